import { actionButton } from "../bridge/action.js";
import * as api from "../bridge/api.js";
import { status } from "../bridge/state.js";
import { el, setText } from "../ui/dom.js";
import { panel } from "../ui/panel.js";
import { refresh } from "./state.js";
import { clockTime, size } from "./words.js";

export function recordingPanel() {
  const text = el("p.grow");
  const start = actionButton("", [el("span.record-dot"), "Record"], () => api.recordShow().finally(refresh));
  const stop = actionButton(".danger", "Stop recording", () => api.stopRecording().finally(refresh));

  status.watch(({ recording }) => {
    start.hidden = recording !== null;
    stop.hidden = recording === null;
    text.classList.toggle("hint", recording === null);
    if (recording === null) {
      setText(text, "Stores what the console sends as a new show.");
    } else if (recording.seconds === 0) {
      setText(text, `${recording.name} begins when the console sends.`);
    } else {
      setText(text, `Recording ${recording.name}: ${clockTime(recording.seconds)}, ${size(recording.bytes)}`);
    }
  });
  return panel("Recording", el("div.row.with-button", text, start, stop));
}
