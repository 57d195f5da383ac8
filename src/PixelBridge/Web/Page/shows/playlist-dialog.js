/** @import { Change } from "openapi" */
/** @import { Playback, Playlist } from "./state.js" */
import { act, actionForm } from "../bridge/action.js";
import { RequestError } from "../bridge/request.js";
import { confirmed, openDialog } from "../ui/dialog.js";
import { button, el } from "../ui/dom.js";
import { field } from "../ui/field.js";
import { withoutIdle } from "./idle.js";
import { runningOrder } from "./running-order.js";
import { changePlayback, isSameName, playback } from "./state.js";

/** @param {Playlist} [before] Absent for a new one. */
export function editPlaylist(before) {
  const name = el("input", { autocomplete: "off", required: true, value: before?.name });
  const loops = el("input", { type: "checkbox", checked: before?.loops ?? true });
  const order = runningOrder(before?.shows ?? []);

  async function save() {
    const after = { name: name.value.trim(), shows: order.read(), loops: loops.checked };
    if (after.shows.length === 0) {
      return "Add a show to it first.";
    }

    try {
      await changePlayback(`The playlist ${after.name} is saved.`, current => changesToSave(current, before, after));
    } catch (error) {
      if (error instanceof RequestError && error.mistakes.length > 0) {
        return error.mistakes.map(mistake => mistake.message).join("\n");
      }
      throw error;
    }
    dialog.close("saved");
    return "";
  }

  const remove = before && button(".danger", "Remove playlist", () => {
    dialog.close("");
    act(() => removePlaylist(before.name));
  });
  const content = [field("Name", name).node, order.node, field("Begin again after the last show", loops).node];
  const dialog = openDialog(before ? `Edit ${before.name}` : "New playlist", actionForm("Save", content, el("div.actions", remove), save));
}

/**
 * A new name goes wherever the old one was used.
 * @param {Playback} current
 * @param {Playlist | undefined} before
 * @param {Playlist} after
 * @returns {Change[]}
 */
function changesToSave({ idle, playlists, cues }, before, after) {
  const isOldName = (/** @type {string} */ name) => before !== undefined && isSameName(before.name, name);
  const place = playlists.findIndex(playlist => isOldName(playlist.name));
  const uses = [
    ...isOldName(idle) ? ["Playback:Idle"] : [],
    ...cues.flatMap((cue, index) => isOldName(cue) ? [`Playback:Cues:${index}`] : []),
  ];
  const value = { Name: after.name, Shows: after.shows, Loop: after.loops };
  return [
    { key: `Playback:Playlists:${place < 0 ? playlists.length : place}`, value },
    ...uses.map(key => ({ key, value: after.name })),
  ];
}

/** @param {string} name */
async function removePlaylist(name) {
  const isIdle = isSameName(name, playback.value?.idle ?? "");
  if (isIdle && !await confirmed(`Remove ${name}?`, "It is the idle show, so there will be none. Its shows stay.", "Remove")) {
    return;
  }

  await changePlayback(`The playlist ${name} is removed. Its shows stay.`, current => {
    const place = current.playlists.findIndex(playlist => isSameName(name, playlist.name));
    const cue = current.cues.findIndex(each => isSameName(name, each));
    if (place < 0) {
      throw new RequestError(404, `The playlist ${name} is gone already.`);
    }

    // Taking the cue out too would shift the console's numbers.
    if (cue >= 0) {
      throw new RequestError(409, `${name} is cue ${cue + 1}. Change the cues in Set-up first.`);
    }
    return [{ key: `Playback:Playlists:${place}`, value: null }, ...isSameName(name, current.idle) ? withoutIdle(current) : []];
  });
}
