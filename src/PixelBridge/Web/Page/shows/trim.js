/** @import { ShowFile } from "openapi" */
import { actionForm } from "../bridge/action.js";
import * as api from "../bridge/api.js";
import { explain } from "../bridge/request.js";
import { confirmed, openDialog } from "../ui/dialog.js";
import { el, setText } from "../ui/dom.js";
import { field } from "../ui/field.js";
import { toast } from "../ui/toast.js";
import { isFile, refresh } from "./state.js";

// Many phones offer only a decimal comma.
const SECONDS = /^\d+([.,]\d+)?$/;

/**
 * Saves a part of a show, and suggests the part that loops. Closing the dialog ends both.
 * @param {ShowFile} file
 */
export function openTrim({ name, seconds }) {
  const closed = new AbortController();
  const from = el("input", { inputmode: "decimal", autocomplete: "off", value: 0 });
  const to = el("input", { inputmode: "decimal", autocomplete: "off", value: seconds ?? 0 });
  const newName = name.replace(/\.fseq$/i, "-loop.fseq");
  const saveAs = el("input", { autocomplete: "off", autocapitalize: "off", required: true, value: newName });
  const advice = el("p.muted", { role: "status" }, "Looking for where it repeats…");
  const fields = el("div.fields", field("From (s)", from).node, field("To (s)", to).node);

  async function suggest() {
    const { fromSeconds, toSeconds } = await api.findLoop(name, closed.signal);
    if (fromSeconds === null || toSeconds === null) {
      return `It lasts ${seconds} s, and nothing in it moves, so any part of it loops.`;
    }
    if (from.value === from.defaultValue && to.value === to.defaultValue) {
      from.value = `${fromSeconds}`;
      to.value = `${toSeconds}`;
    }
    return `It lasts ${seconds} s, and loops best from ${fromSeconds} s to ${toSeconds} s.`;
  }

  async function save() {
    const [fromSeconds, toSeconds] = [secondsIn(from), secondsIn(to)];
    if (fromSeconds === undefined || toSeconds === undefined) {
      return "Type both times in seconds, such as 12.5.";
    }

    const typed = saveAs.value.trim();
    const target = isFile(typed) ? typed : `${typed}.fseq`;
    if (target !== name || await confirmed(`Replace ${name}?`, "What is cut off cannot be brought back.", "Replace")) {
      await api.trimShow({ name, fromSeconds, toSeconds, saveAs: target }, closed.signal);
      await refresh();
      dialog.close("saved");
      toast("good", `${target} is stored.`);
    }
    return "";
  }

  const dialog = openDialog(`Trim ${name}`, actionForm("Save", [advice, fields, field("Save as", saveAs).node], el("div.actions"), save));
  dialog.closed.then(() => closed.abort());
  suggest().catch(explain).then(text => setText(advice, text));
}

/** @param {HTMLInputElement} input */
function secondsIn(input) {
  const typed = input.value.trim();
  return SECONDS.test(typed) ? Number(typed.replace(",", ".")) : undefined;
}
