/** @import { Shows } from "openapi" */
import { act } from "../bridge/action.js";
import * as api from "../bridge/api.js";
import { explain } from "../bridge/request.js";
import { confirmed } from "../ui/dialog.js";
import { button, el, setText } from "../ui/dom.js";
import { isFile, refresh, shows } from "./state.js";
import { size } from "./words.js";

/** Sends the chosen files one after another. Each has a row until it is stored, and a refusal stays until it is dismissed. */
export function uploader() {
  // With no "accept": an iPhone greys out every file whose ending it does not know.
  const picker = el("input", { type: "file", multiple: true, hidden: true });
  const progress = el("ul.items.uploads", { "aria-label": "Uploads" });
  let queue = Promise.resolve();
  let unfinished = 0;

  /** @param {File} file */
  function enqueue(file) {
    const row = uploadRow(file);
    progress.append(row.node);
    unfinished++;
    queue = queue.then(row.send).catch(reportError).finally(() => unfinished--);
  }

  picker.addEventListener("change", async () => {
    const files = [...picker.files ?? []];
    picker.value = "";
    await act(async () => {
      // A session that has ended shows here. In the middle of an upload it would look like a broken connection.
      await api.listTokens();
      if (await mayReplace(files)) {
        files.forEach(enqueue);
      }
    });
  });
  addEventListener("beforeunload", event => unfinished > 0 && event.preventDefault());
  return { choose: el("span", button(".primary", "Upload shows", () => picker.click()), picker), progress };
}

/** @param {File[]} files */
async function mayReplace(files) {
  const taken = files.map(file => file.name).filter(name => shows.value?.files.some(stored => stored.name === name));
  return taken.length === 0 || await confirmed("Replace what is stored?", `The bridge already has ${taken.join(", ")}.`, "Replace");
}

/** @param {File} file */
function uploadRow(file) {
  const cancelled = new AbortController();
  const bar = el("progress", { "aria-label": `Upload of ${file.name}`, max: 1, value: 0 });
  const stage = el("p.hint", "Waiting");
  const mistake = el("p.mistake", { role: "alert" });
  const leave = button("", "Cancel", () => {
    cancelled.abort();
    node.remove();
  });
  const node = el("li", el("div.grow", el("h3", file.name), bar, stage, mistake), leave);

  /** @param {number} share */
  function showProgress(share) {
    bar.value = share;
    setText(stage, share < 1 ? `${Math.floor(share * 100)}% of ${size(file.size)}` : "The bridge is checking every frame…");
  }

  /** @param {string} message */
  function showRefusal(message) {
    bar.hidden = true;
    stage.hidden = true;
    setText(mistake, message);
    setText(leave, "Dismiss");
  }

  async function send() {
    try {
      const objection = objectionTo(file, await api.listShows());
      if (objection) {
        showRefusal(objection);
      } else {
        await api.uploadShow(file, showProgress, cancelled.signal);
        await refresh();
        node.remove();
      }
    } catch (error) {
      showRefusal(explain(error));
    }
  }
  return { node, send };
}

/**
 * The bridge checks these too, but a browser that is still sending a large file may not hear the refusal.
 * @param {File} file
 * @param {Shows} stored
 */
function objectionTo(file, { files, roomBytes, largestBytes, mostFiles }) {
  /** @type {[holds: boolean, string][]} */
  const objections = [
    [!isFile(file.name), "This is no show. Choose the .fseq file that xLights saves with the sequence."],
    [file.size > largestBytes, `It is larger than ${size(largestBytes)}. Save it from xLights with zstd compression, or in parts.`],
    [file.size > roomBytes, `It needs ${size(file.size)}, and there is room for ${size(roomBytes)}. Delete a show first.`],
    [files.filter(each => each.name !== file.name).length >= mostFiles, `The bridge stores ${mostFiles} shows at most. Delete some first.`],
  ];
  return objections.find(([holds]) => holds)?.[1];
}
