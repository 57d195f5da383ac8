/** @import { Playing } from "openapi" */
import { actionButton } from "../bridge/action.js";
import * as api from "../bridge/api.js";
import { status } from "../bridge/state.js";
import { el, setText } from "../ui/dom.js";
import { toast } from "../ui/toast.js";
import { clockTime } from "./words.js";

/** @type {Record<Playing["startedBy"], string>} */
const starters = {
  idle: "The idle show",
  web: "Started by the page or the API",
  dmx: "Started by the cue channel",
  "art-trigger": "Started by ArtTrigger",
  "multi-sync": "Following an FPP player",
};

/**
 * What plays, and how far it has come.
 * @param {"always" | "while playing"} shown On the Shows tab it keeps its place, so that no button moves under a finger.
 */
export function nowPlayingPanel(shown) {
  const title = el("h2");
  const time = el("span.time");
  const bar = el("progress", { "aria-label": "Position", max: 1, value: 0 });
  const details = el("p.hint");
  const stop = actionButton("", "Stop", stopShow);
  const node = el("section.panel.now-playing", { "aria-label": "Now playing" }, title, time, stop, bar, details);

  status.watch(({ playing }) => {
    node.hidden = playing === null && shown !== "always";
    node.classList.toggle("warning", playing?.shown === false);
    stop.disabled = playing === null;
    bar.value = playing?.lengthSeconds ? playing.positionSeconds / playing.lengthSeconds : 0;
    setText(title, playing?.name ?? "No show is playing");
    setText(time, playing ? `${clockTime(playing.positionSeconds)} / ${clockTime(playing.lengthSeconds)}` : "");
    setText(details, playing ? detailsOf(playing) : "A show plays on every output that has no console.");
  });
  return node;
}

async function stopShow() {
  const wasIdle = status.value?.playing?.startedBy === "idle";
  await api.stopShow();
  if (wasIdle) {
    toast("good", "The idle show is stopped. It returns after another show, or when a console has come and gone.");
  }
}

/** @param {Playing} playing */
function detailsOf({ playlist, startedBy, loops, shown }) {
  const facts = [shown ? starters[startedBy] : "Hidden: every output has a console", loops && "loops", playlist && `in ${playlist}`];
  return facts.filter(Boolean).join(" · ");
}
