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
    const others = outputs.filter(output => output.OnStart !== "show" || output.OnLoss !== "show").length;
    const exceptions = others === 0 ? "" : ` Set-up chooses otherwise for start-up or loss on ${others} of ${outputs.length} outputs.`;
    switchOff.hidden = idle === "";
    text.classList.toggle("hint", idle === "");
    setText(text, idle === ""
      ? "Tap Make idle on a show or a playlist, and it loops whenever there is no console."
      : `${idle} loops when there is no console.${exceptions}`);
  });
  return panel("Idle show", el("div.row.with-button", text, switchOff));
}

/**
 * Keeps what the user has chosen: a look such as Fade, and which outputs play the idle show once any does.
 * @param {string} name Of a show or a playlist.
 */
export function makeIdle(name) {
  return changePlayback(`${name} is the idle show.`, current => {
    const keys = keysSetTo("show", current).length === 0 ? keysSetTo("hold", current) : [];
    return [{ key: "Playback:Idle", value: name }, ...keys.map(key => ({ key, value: "Show" }))];
  });
}

/**
 * @param {Playback} current
 * @returns {Change[]}
 */
export const withoutIdle = current => ["Playback:Idle", ...keysSetTo("show", current)].map(key => ({ key, value: null }));

/**
 * The outputs' OnStart and OnLoss keys that have this value.
 * @param {string} choice
 * @param {Playback} current
 */
function keysSetTo(choice, { outputs }) {
  return outputs.flatMap((output, index) =>
    Object.entries(output).filter(([, value]) => value === choice).map(([key]) => `Outputs:${index}:${key}`));
}
