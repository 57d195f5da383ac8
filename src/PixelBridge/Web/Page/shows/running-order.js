import { button, el, setOptions } from "../ui/dom.js";
import { field } from "../ui/field.js";
import { icon } from "../ui/icons.js";
import { shows } from "./state.js";

/**
 * The shows of a playlist, to add to, move and take out. One may stand in it several times.
 * @param {string[]} names
 */
export function runningOrder(names) {
  const list = el("ol.items.running-order", { "aria-label": "Order" }, ...names.map(entry));
  const stored = el("select");
  const playable = shows.value?.files.filter(file => file.fault === null) ?? [];
  setOptions(stored, playable.map(file => [file.name, file.name]));
  const add = button("", "Add", () => list.append(entry(stored.value)));
  add.disabled = playable.length === 0;

  return {
    node: el("div.stack", list, el("div.beside", field("Show to add", stored).node, add)),
    read: () => [...list.querySelectorAll("li")].map(item => item.dataset.name ?? ""),
  };
}

/** @param {string} name */
function entry(name) {
  const node = el("li", { "data-name": name });

  // The neighbour is what moves, since an element that is moved loses the focus.
  node.append(
    el("span.grow", name),
    iconButton("up", `Move ${name} up`, () => node.after(node.previousElementSibling ?? "")),
    iconButton("down", `Move ${name} down`, () => node.before(node.nextElementSibling ?? "")),
    iconButton("close", `Take ${name} out`, () => node.remove()));
  return node;
}

/**
 * @param {Parameters<typeof icon>[0]} picture
 * @param {string} label
 * @param {() => unknown} onClick
 */
function iconButton(picture, label, onClick) {
  const node = button(".quiet", icon(picture), onClick);
  node.setAttribute("aria-label", label);
  return node;
}
