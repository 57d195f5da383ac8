/** @import { Child } from "../ui/dom.js" */
import { act } from "../bridge/action.js";
import { el, setText } from "../ui/dom.js";

/**
 * A dialog's form. A refusal shows above its buttons, and leaves what was typed.
 * @param {Child[]} content
 * @param {Child} otherButton
 * @param {() => Promise<string | void>} save It may give a mistake of its own.
 */
export function dialogForm(content, otherButton, save) {
  const mistake = el("p.mistake", { role: "alert" });
  const send = el("button.primary", { type: "submit" }, "Save");
  const node = el("form.stack", ...content, mistake, el("div.actions", otherButton, send));
  const tell = (/** @type {string | void} */ message) => setText(mistake, message ?? "");
  node.addEventListener("submit", async event => {
    event.preventDefault();
    if (!send.hasAttribute("aria-busy")) {
      send.setAttribute("aria-busy", "true");
      tell("");
      await act(async () => tell(await save()), tell).finally(() => send.removeAttribute("aria-busy"));
    }
  });
  return node;
}
