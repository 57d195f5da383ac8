/** @import { Saved } from "openapi" */
/** @import { Child } from "../ui/dom.js" */
import { askToSignIn } from "../access/sign-in.js";
import { button, el, setText } from "../ui/dom.js";
import { toast } from "../ui/toast.js";
import * as api from "./api.js";
import { explain, hasStatus } from "./request.js";
import { session } from "./state.js";

/**
 * Makes a change on the bridge: asks for the password if it is needed, and tells of a failure.
 * @param {() => unknown} work
 * @param {(message: string) => void} [tell]
 */
export async function act(work, tell = message => toast("error", message)) {
  try {
    await runWithSession(work);
  } catch (error) {
    tell(explain(error));
  }
}

/**
 * Tries once more if the session turns out to have ended.
 * @param {() => unknown} work
 */
async function runWithSession(work) {
  try {
    await runIfSignedIn(work);
  } catch (error) {
    if (!hasStatus(error, 401)) {
      throw error;
    }
    session.value = await api.getSession();
    await runIfSignedIn(work);
  }
}

/** @param {() => unknown} work */
async function runIfSignedIn(work) {
  if (session.value?.signedIn || await askToSignIn()) {
    await work();
  }
}

/**
 * A button for {@link act} that ignores a second tap while the first is at work. It is not disabled, which would drop the focus.
 * @param {string} selector
 * @param {Parameters<typeof button>[1]} label
 * @param {Parameters<typeof act>} action
 */
export function actionButton(selector, label, ...action) {
  const node = button(selector, label, async () => {
    if (!node.hasAttribute("aria-busy")) {
      node.setAttribute("aria-busy", "true");
      await act(...action).finally(() => node.removeAttribute("aria-busy"));
    }
  });
  return node;
}

/**
 * A form for {@link act}. A refusal shows above its button, and leaves what was typed.
 * @param {string} verb
 * @param {Child[]} content
 * @param {HTMLElement} footer The button is added to it.
 * @param {() => Promise<string | void>} submit It may give a mistake of its own.
 */
export function actionForm(verb, content, footer, submit) {
  const mistake = el("p.mistake", { role: "alert" });
  const send = footer.appendChild(el("button.primary", { type: "submit" }, verb));
  const node = el("form.stack", ...content, mistake, footer);
  const tell = (/** @type {string | void} */ message) => setText(mistake, message ?? "");
  node.addEventListener("submit", async event => {
    event.preventDefault();
    if (!send.hasAttribute("aria-busy")) {
      send.setAttribute("aria-busy", "true");
      tell("");
      await act(async () => tell(await submit()), tell).finally(() => send.removeAttribute("aria-busy"));
    }
  });
  return node;
}

/**
 * Tells of saved settings, with a way back that cannot undo somebody else's later change.
 * @param {string} message
 * @param {Saved} saved
 */
export function announceSaved(message, saved) {
  const undo = actionButton("", "Undo", async () => {
    await api.revertSettings(saved.revision);
    toast("good", "Undone.");
  });
  toast("good", message, saved.changed ? undo : undefined);
}
