/** @import { Card } from "openapi" */
/** @import { Child } from "../ui/dom.js" */
import { actionForm } from "../bridge/action.js";
import { el } from "../ui/dom.js";
import { card } from "./state.js";

/**
 * @param {string} verb
 * @param {string} hint
 * @param {Child[]} content
 * @param {() => Promise<void>} submit
 */
export const cardForm = (verb, hint, content, submit) => actionForm(verb, content, el("div.submit", el("p.hint", hint)), submit);

/**
 * Fills a form only when its own part of the card changes, so that a reading does not wipe what is being typed.
 * @param {(state: Card) => unknown} partOf
 * @param {(state: Card) => void} fill
 */
export function fillOnChange(partOf, fill) {
  let filled = "";
  card.watch(state => {
    const part = JSON.stringify(partOf(state));
    if (part !== filled) {
      filled = part;
      fill(state);
    }
  });
}
