/** @import { Form } from "./form.js" */
import { plan } from "../bridge/state.js";
import { el } from "../ui/dom.js";
import { panel } from "../ui/panel.js";
import { entries } from "./entries.js";

const merge = { key: "Merge", label: "Merge", choices: { Htp: "HTP: highest", Ltp: "LTP: latest" } };
const port = { key: "Port", label: "UDP port" };

/** @param {Form} form */
export function inputsForm(form) {
  /**
   * @param {string} key
   * @param {string} title
   * @param {Parameters<Form["fields"]>[1]} specs
   */
  const protocol = (key, title, specs) => form.fold(["Inputs"], title, form.mistakes(["Inputs", key]),
    form.fields(["Inputs", key], [{ key: "Enabled", label: `Listen for ${title}`, whole: true }, ...specs]));

  const interfaces = plan.value?.interfaces
    .map(each => each.addresses[0] ? `${each.name} (${each.addresses[0]})` : each.name)
    .join(", ");
  return panel("Inputs",
    form.fields(["Inputs"], [
      { key: "Interfaces", label: "Network interfaces", blank: "All", hint: `Any of ${interfaces}.`, wide: true },
    ]),
    el("div.folds",
      protocol("ArtNet", "Art-Net", [
        { key: "UniverseOffset", label: "Universe offset", hint: "1 if the desk counts from 0." },
        merge,
        port,
        { key: "LongName", label: "Long name", blank: "Automatic" },
        { key: "PortsPerReply", label: "Ports per reply", hint: "4 for a desk older than Art-Net 4." },
        { key: "Rdm", label: "Answer RDM", hint: "Consoles list each output as a fixture." },
        { key: "AllowProgramming", label: "Let consoles rename and re-address", hint: "Art-Net asks them for no password." },
        { key: "AllowIpProgramming", label: "Let consoles set the IP address", hint: "Only on the card, and with no password." },
      ]),
      protocol("Sacn", "sACN", [
        merge,
        port,
        { key: "OnSyncLoss", label: "When sync stops", choices: { Follow: "Freeze if the sender asks", Continue: "Carry on" }, wide: true },
        { key: "PerAddressPriority", label: "Obey per-address priority" },
        { key: "IPv6", label: "Listen on IPv6 too" },
      ]),
      protocol("Ddp", "DDP", [{ key: "BaseOffset", label: "Base offset" }, port]),
      protocol("MultiSync", "FPP MultiSync", [port]),
      cuesFold(form)));
}

/** @param {Form} form */
const cuesFold = form => form.fold(["Playback"], "Start shows from a console", form.fields(["Playback"], [
  { key: "Cues", label: "Cues", blank: "None", separator: "/", hint: "Shows and playlists with / between them, from cue 1.", whole: true },
  { key: "Dmx:Universe", label: "Cue universe", blank: "Off", hint: "Best one that no output uses.", leadsGroup: true },
  { key: "Dmx:Channel", label: "Cue channel" },
  { key: "Dmx:LevelsPerCue", label: "Levels per cue", hint: "With 10, levels 10 to 19 are cue 1." },
  { key: "ArtTrigger", label: "Obey ArtTrigger", hint: "Art-Net asks for no password." },
]));

/** @param {Form} form */
export const showsForm = form => panel("Stored shows", form.fields(["Playback"], [
  { key: "Idle", label: "Idle show", blank: "None", hint: "Outputs set to Show at start-up or signal loss loop it.", wide: true },
  { key: "FirstChannel", label: "First channel", hint: "The show's channel for the first output. The others follow on.", wide: true },
]));

/** @param {Form} form */
export const hatForm = form => panel("Up to 24 strings (experimental)",
  el("p.hint", "An output's Device may be a GPIO, or a port of a hat, for one string of one-wire pixels. "
    + "The display port drives these, and must be switched on for their pins: Diagnosis tells how."),
  form.fields([], [{ key: "Hat", label: "Hat", blank: "None", wide: true }]));

/** @param {Form} form */
export const suppliesForm = form => panel("Power supplies",
  el("p.hint", "Outputs that name the same supply share its limit, and its relay."),
  entries(form, ["Supplies"], {
    noun: "Supply",
    fresh: () => ({}),
    draw: supply => form.fields(supply, [
      { key: "Name", label: "Name" },
      { key: "MaxMilliamps", label: "Limit (mA)" },
      { key: "Relay:Gpio", label: "Relay GPIO", blank: "No relay", leadsGroup: true },
      { key: "Relay:OffAfterSeconds", label: "Off after dark for (s)" },
      { key: "Relay:WarmUpMilliseconds", label: "Warm-up (ms)", hint: "Light waits this long for the supply." },
      { key: "Relay:ActiveLow", label: "A low level switches it on" },
    ]),
  }));

/** @param {Form} form */
export const bridgeForm = form => panel("Bridge", form.fields([], [
  { key: "Name", label: "Bridge name", blank: "The host name", hint: "Consoles list it under this name.", wide: true },
  { key: "StatusLed", label: "Status LED", blank: "None", hint: "A GPIO number.", wide: true },
  { key: "Web:AllowedHosts", label: "Other host names", blank: "None", hint: "By which browsers may reach this page.", wide: true },
  { key: "Web:LockViewing", label: "Viewing needs the password too", whole: true },
]));
