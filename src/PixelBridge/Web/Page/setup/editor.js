/** @import { Check, Chip } from "openapi" */
/** @import { Schema } from "./schema.js" */
import { plan, session } from "../bridge/state.js";
import { el } from "../ui/dom.js";
import { panel } from "../ui/panel.js";
import { watchAll } from "../ui/signal.js";
import { bridgeForm, hatForm, inputsForm, showsForm, suppliesForm } from "./bridge-form.js";
import { check, reshapes } from "./draft.js";
import { focusOn } from "./entries.js";
import { Form } from "./form.js";
import { describeWiring, headerDrawing } from "./header/drawing.js";
import { draftOutputs, nameAt, opened, ticked } from "./outputs/selection.js";
import { outputsTable } from "./outputs/table.js";

/**
 * Draws the draft as a table and forms, with the header beside them, and draws it anew when its shape changes.
 * @param {() => [Schema, Chip[]] | undefined} reference What the bridge says of its settings and chips, once that is read.
 */
export function editor(reference) {
  const outputs = el("div.stack", el("p.muted", "Loading…"));
  const others = el("fieldset.stack", { "aria-label": "Settings" });
  const header = el("div.stack.tight");

  /** @type {Form | undefined} */
  let form;

  /**
   * Mistakes name outputs by place, so those from before a reshape would stand beside the wrong ones.
   * @type {Check | undefined}
   */
  let checkOfThisShape;

  function draw() {
    const known = reference();
    if (!known) {
      return;
    }

    form = new Form(...known);
    redraw(outputs, [form.mistakes([]), outputsTable(form, { toggle, showField }), el("fieldset", hatForm(form))]);
    redraw(others, [inputsForm(form), showsForm(form), suppliesForm(form), bridgeForm(form)]);
    form.follow(() => header.replaceChildren(...headerWithWiring(known[1])));
    if (checkOfThisShape) {
      form.show(checkOfThisShape);
    }
    lockUnlessSignedIn();
  }

  function lockUnlessSignedIn() {
    for (const fieldset of [...outputs.querySelectorAll("fieldset"), others]) {
      fieldset.disabled = !session.value?.signedIn;
    }
  }

  /** @param {number} index */
  function toggle(index) {
    opened.value = opened.value === index ? null : index;
    draw();
    const opener = `[data-key="Outputs:${index}"]`;
    focusOn(opener);
    outputs.querySelector(opener)?.scrollIntoView({ block: opened.value === null ? "nearest" : "start" });
  }

  /** @param {string} key */
  function showField(key) {
    const [, index] = /^Outputs:(\d+)/.exec(key) ?? [];
    if (index !== undefined && opened.value !== Number(index)) {
      toggle(Number(index));
    }
    form?.focus(key);
  }

  reshapes.watch(() => {
    checkOfThisShape = undefined;
    draw();
  });
  check.watch(answer => {
    checkOfThisShape = answer;
    form?.show(answer);
  });
  watchAll([ticked, plan], () => form?.update());
  session.watch(lockUnlessSignedIn);
  return { outputs, others, header: panel("Header", header), showField };
}

/** @param {Chip[]} chips */
function headerWithWiring(chips) {
  const index = opened.value;
  const wiring = index === null
    ? el("p.hint", "Open an output to see where its wires go.")
    : el("p", `${nameAt(index)}: ${describeWiring(draftOutputs()[index], chips)}`);
  return [wiring, headerDrawing(index, chips)];
}

/**
 * Replaces the fields, keeping the open folds and the focus.
 * @param {HTMLElement} parent
 * @param {HTMLElement[]} parts
 */
function redraw(parent, parts) {
  const keyOf = (/** @type {Element | null} */ node) => node?.getAttribute("data-key");
  const unfolded = [...parent.querySelectorAll("details[open]")].map(keyOf);
  const focused = parent.contains(document.activeElement) && keyOf(document.activeElement);
  const scrolled = scrollY;

  parent.replaceChildren(...parts);
  for (const fold of parent.querySelectorAll("details")) {
    fold.open = unfolded.includes(keyOf(fold));
  }
  scrollTo(0, scrolled);
  if (focused) {
    focusOn(`[data-key="${focused}"]`);
  }
}
