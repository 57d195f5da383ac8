import { plan, status } from "../bridge/state.js";
import { el, setText } from "../ui/dom.js";
import { panel } from "../ui/panel.js";
import { universes } from "../ui/words.js";

/** The way from a dark strip to a show. It leaves once a console has been heard, and while a stored show plays. */
export function firstSteps() {
  const sending = el("p.muted");
  const setUp = el("a.button", { href: "#setup" }, "Open Set-up");
  const test = el("a.button", { href: "#test" }, "Open Test");
  const node = panel("First steps", el("ol.items.steps",
    step("Describe the strip", el("p.muted", "Its device, chip, length and universe."), setUp),
    step("Light it without a console", el("p.muted", "Guides find its colour order and length."), test),
    step("Send from the console", sending)));

  plan.watch(({ outputs, interfaces }) => {
    const addresses = interfaces.flatMap(each => each.addresses).filter(address => !address.startsWith("127."));
    const patched = outputs.flatMap(output => output.runs.map(run => run.universe));
    const where = patched.length > 0 ? `, on ${universes(patched)}` : "";
    setUp.classList.toggle("primary", outputs.length === 0);
    setText(sending, `Art-Net, sACN or DDP to ${addresses.join(" or ") || location.hostname}${where}.`);
  });
  status.watch(({ outputs }) => {
    node.hidden = outputs.some(output => output.playsShow || (output.state !== "waiting" && output.framesIn > 0));
  });
  return node;
}

/**
 * @param {string} title
 * @param {HTMLElement} text
 * @param {HTMLElement} [link]
 */
const step = (title, text, link) => el("li", el("div.grow", el("h3", title), text), link);
