/** @import { ShowFile } from "openapi" */
/** @import { Playback } from "./state.js" */
import { act, actionButton } from "../bridge/action.js";
import * as api from "../bridge/api.js";
import { status } from "../bridge/state.js";
import { confirmed, openDialog } from "../ui/dialog.js";
import { button, el, setText } from "../ui/dom.js";
import { keyedList } from "../ui/keyed-list.js";
import { panel } from "../ui/panel.js";
import { watchAll } from "../ui/signal.js";
import { showRow } from "./row.js";
import { listFault, playback, refresh, shows } from "./state.js";
import { openTrim } from "./trim.js";
import { uploader } from "./uploads.js";
import { describe, size } from "./words.js";

export function filesPanel() {
  const room = el("p.hint.grow");
  const fault = el("p.mistake");
  const none = el("p.muted", "No shows are stored yet. Upload .fseq files from xLights, or record the console.");
  const list = el("ul.items.show-list");
  const showFiles = keyedList(list, (/** @type {ShowFile} */ file) => file.name, fileRow);
  const { choose, progress } = uploader();

  listFault.watch(message => setText(fault, message && `The list of shows cannot be read. ${message}`));
  watchAll([shows, playback, status], () => {
    none.hidden = shows.value?.files.length !== 0;
    showFiles(shows.value?.files ?? []);
  });
  shows.watch(({ roomBytes, diskBytes }) => setText(room, `${size(roomBytes)} free of ${size(diskBytes)}`));
  return panel("Stored shows", el("div.row", room, choose), progress, fault, none, list);
}

/** @param {ShowFile} first */
function fileRow(first) {
  const { name } = first;
  let latest = first;
  const play = actionButton("", "Play", () => api.playShow({ name, loop: false }));
  const loop = actionButton("", "Loop", () => api.playShow({ name, loop: true }));
  const row = showRow(name, [play, loop], button("", "More", () => openMore(latest)));

  /** @param {ShowFile} file */
  function update(file) {
    latest = file;
    row.show({ text: describe(file), fault: file.fault ?? "", canPlay: file.fault === null });
  }
  return { node: row.node, update };
}

/** @param {ShowFile} file */
async function openMore(file) {
  const download = el("a.button", { href: `api/${api.showPath(file.name)}`, download: file.name }, "Download");
  const trim = file.fault === null && button("", "Trim", () => dialog.close("trim"));
  const remove = button(".danger", "Delete", () => dialog.close("delete"));
  const dialog = openDialog(file.name, el("p.muted", describe(file)), el("div.choices", download, trim, remove));

  const choice = await dialog.closed;
  if (choice === "trim") {
    await act(() => openTrim(file));
  } else if (choice === "delete" && await confirmed(`Delete ${file.name}?`, consequenceOfDeleting(file.name), "Delete")) {
    await act(() => api.deleteShow(file.name).finally(refresh));
  }
}

/** @param {string} name */
function consequenceOfDeleting(name) {
  const uses = playback.value ? usesOf(name, playback.value) : [];
  const warning = `It is ${new Intl.ListFormat("en-GB").format(uses)}, and will be missing there. `;
  return `${uses.length > 0 ? warning : ""}This cannot be undone.`;
}

/**
 * @param {string} name
 * @param {Playback} settings
 */
const usesOf = (name, { idle, playlists, cues }) => [
  ...idle === name ? ["the idle show"] : [],
  ...playlists.filter(playlist => playlist.shows.includes(name)).map(playlist => `in the playlist ${playlist.name}`),
  ...cues.flatMap((cue, index) => cue === name ? [`cue ${index + 1}`] : []),
];
