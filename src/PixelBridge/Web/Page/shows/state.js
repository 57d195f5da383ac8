/** @import { Change, Shows } from "openapi" */
/** @import { Value } from "../setup/json.js" */
import { announceSaved } from "../bridge/action.js";
import * as api from "../bridge/api.js";
import { ignoreRefusal, poll } from "../bridge/poll.js";
import { explain } from "../bridge/request.js";
import { canRead, plan } from "../bridge/state.js";
import { isGroup, listAt, valueAt } from "../setup/json.js";
import { currentTab } from "../shell/tabs.js";
import { pending, Signal, watchAll } from "../ui/signal.js";

/** @typedef {{ name: string, shows: string[], loops: boolean }} Playlist */

/**
 * What the settings file says about shows.
 * @typedef {object} Playback
 * @property {string} idle Empty when there is none.
 * @property {Playlist[]} playlists
 * @property {string[]} cues
 * @property {{ OnStart: string, OnLoss: string }[]} outputs What each shows without a sender, in small letters.
 */

const REFRESH_MS = 3000;

/** @type {Signal<Shows | null>} */
export const shows = pending();

/** Why the list cannot be read. Empty when it can. */
export const listFault = new Signal("");

/** @type {Signal<Playback | null>} */
export const playback = pending();

let newestRead = 0;

export function followShows() {
  const isWanted = () => currentTab.value === "shows" && canRead();
  watchAll([currentTab, plan], () => isWanted() && refresh());
  poll(REFRESH_MS, async () => {
    if (isWanted()) {
      await refresh();
    }
  });
}

export async function refresh() {
  const thisRead = ++newestRead;
  const [list, settings] = await Promise.allSettled([api.listShows(), api.getSettings()]);
  if (thisRead !== newestRead) {
    return;
  }

  if (settings.status === "fulfilled") {
    playback.value = playbackOf(settings.value.body.PixelBridge);
  } else {
    ignoreRefusal(settings.reason);
  }
  if (list.status === "fulfilled") {
    shows.value = list.value;
  }
  listFault.value = list.status === "fulfilled" ? "" : explain(list.reason);
}

/**
 * Saves changes that are worked out from the settings as they are now, and so cannot undo somebody else's.
 * @param {string} message
 * @param {(current: Playback) => Change[]} changesTo
 */
export async function changePlayback(message, changesTo) {
  const { body, revision } = await api.getSettings();
  const saved = await api.patchSettings(changesTo(playbackOf(body.PixelBridge)), revision);
  await refresh();
  announceSaved(message, saved);
}

/** @param {string} name */
export const isFile = name => name.toLowerCase().endsWith(".fseq");

/**
 * Capitals count in a file's name, and not in a playlist's.
 * @param {string} a
 * @param {string} b
 */
export const isSameName = (a, b) => isFile(a) ? a === b : a.toLowerCase() === b.toLowerCase();

/**
 * @param {Value} settings
 * @returns {Playback}
 */
function playbackOf(settings) {
  /** @type {(value: Value, byDefault: string) => string} */
  const word = (value, byDefault) => String(value ?? "").toLowerCase() || byDefault;
  return {
    idle: String(valueAt(settings, ["Playback", "Idle"]) ?? ""),
    playlists: listAt(settings, ["Playback", "Playlists"]).filter(isGroup).map(playlist => ({
      name: String(playlist.Name),
      shows: listAt(playlist, ["Shows"]).map(String),
      loops: word(playlist.Loop, "true") !== "false",
    })),
    cues: listAt(settings, ["Playback", "Cues"]).map(String),
    outputs: listAt(settings, ["Outputs"]).map(output => ({
      OnStart: word(valueAt(output, ["OnStart"]), "hold"),
      OnLoss: word(valueAt(output, ["OnLoss"]), "hold"),
    })),
  };
}
