/** @import { Change } from "openapi" */
/** @import { Playback } from "./state.js" */
import { actionButton } from "../bridge/action.js";
import { el, setText } from "../ui/dom.js";
import { panel } from "../ui/panel.js";
import { changePlayback, playback } from "./state.js";

export function idlePanel() {
  const text = el("p.grow");
  const message = "There is no idle show now. The outputs that played it hold their look instead.";
  const switchOff = actionButton("", "Switch off", () => changePlayback(message, withoutIdle));

  playback.watch(({ idle, outputs }) => {
    const players = outputs.filter(output => output.atStart || output.atLoss).length;
    const where = players === outputs.length ? "" : ` on ${players} of ${outputs.length} outputs`;
    switchOff.hidden = idle === "";
    text.classList.toggle("hint", idle === "");
    setText(text, idle === ""
      ? "Tap Make idle on a show or a playlist, and it loops whenever there is no console."
      : `${idle} loops${where} when there is no console.`);
  });
  return panel("Idle show", el("div.row.with-button", text, switchOff));
}

/** @param {string} name Of a show or a playlist. */
export function makeIdle(name) {
  const message = `${name} is the idle show. Every output is now set to play it at start-up and when the signal is lost.`;
  return changePlayback(message, ({ outputs }) => [
    { key: "Playback:Idle", value: name },
    ...outputs.flatMap((_, index) => ["OnStart", "OnLoss"].map(key => ({ key: `Outputs:${index}:${key}`, value: "Show" }))),
  ]);
}

/**
 * @param {Playback} current
 * @returns {Change[]}
 */
export function withoutIdle({ outputs }) {
  const keys = outputs.flatMap(({ atStart, atLoss }, index) => [
    ...atStart ? [`Outputs:${index}:OnStart`] : [],
    ...atLoss ? [`Outputs:${index}:OnLoss`] : [],
  ]);
  return ["Playback:Idle", ...keys].map(key => ({ key, value: null }));
}
