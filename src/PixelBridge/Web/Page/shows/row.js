/** @import { Child } from "../ui/dom.js" */
import { actionButton } from "../bridge/action.js";
import { status } from "../bridge/state.js";
import { el, setText } from "../ui/dom.js";
import { badge } from "../ui/panel.js";
import { makeIdle } from "./idle.js";
import { isFile, isSameName, playback } from "./state.js";

/**
 * A show or a playlist in its list.
 * @param {string} name
 * @param {HTMLButtonElement[]} starters The buttons that play it.
 * @param {Child} last The button that ends the row.
 */
export function showRow(name, starters, last) {
  const [state, idle] = [badge(), badge()];
  const details = el("p.hint");
  const trouble = el("p.mistake");
  const chooseAsIdle = actionButton("", "Make idle", () => makeIdle(name));
  const node = el("li",
    el("div.grow", el("div.row", el("h3", name), state.node, idle.node), details, trouble),
    el("div.buttons", { role: "group", "aria-label": name }, ...starters, chooseAsIdle, last));
  idle.show("info", "Idle show");

  /** @param {{ text: string, fault: string, canPlay: boolean }} facts */
  function show({ text, fault, canPlay }) {
    const { playing, recording } = status.value ?? {};
    const isRecording = recording?.name === name;
    const isPlaying = isSameName(name, (isFile(name) ? playing?.name : playing?.playlist) ?? "");
    state.show(isRecording ? "error" : "good", isRecording ? "Recording" : "Playing");
    state.node.hidden = !isRecording && !isPlaying;
    idle.node.hidden = !isSameName(name, playback.value?.idle ?? "");
    setText(details, text);
    setText(trouble, isRecording ? "" : fault);
    for (const each of [...starters, chooseAsIdle]) {
      each.disabled = !canPlay;
    }
  }
  return { node, show };
}
