/** @import { OutputStatus } from "openapi" */
/** @import { Tone } from "../ui/panel.js" */
import { patterns } from "../ui/words.js";

/** @type {Record<OutputStatus["state"], [Tone, string]>} */
const states = {
  failed: ["error", "Failed"],
  unusable: ["error", "Unusable"],
  lost: ["warning", "Signal lost"],
  waiting: ["idle", "Waiting"],
  live: ["good", "Live"],
};

/**
 * An override takes the place of a state that is no trouble. A show is meant to play without a sender, so it is none.
 * @param {OutputStatus} output
 * @returns {[Tone, string]}
 */
export function stateOf({ state, override, playsShow }) {
  const isTrouble = state !== "live" && state !== "waiting" && !playsShow;
  if (override !== null && !isTrouble) {
    return ["warning", patterns[override]];
  }
  return playsShow ? ["info", "Show"] : states[state];
}

/**
 * Whether nothing reaches it: no sender's look, show or override.
 * @param {OutputStatus} output
 */
export const isDead = ({ state, fault, override, playsShow }) => fault !== null || (state !== "live" && override === null && !playsShow);

/** @param {OutputStatus} output */
export const limitOf = ({ powerGain }) => powerGain < 1 ? `Limited to ${Math.floor(powerGain * 100)}%` : "";
