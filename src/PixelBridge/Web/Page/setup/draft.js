/** @import { Check, PatchRow } from "openapi" */
/** @import { Group, Path, Value } from "./json.js" */
import * as api from "../bridge/api.js";
import { ignoreRefusal } from "../bridge/poll.js";
import { hasStatus } from "../bridge/request.js";
import { isOnline, session } from "../bridge/state.js";
import { pending, Signal, watchAll } from "../ui/signal.js";
import { areSame, isGroup, listAt, withValue } from "./json.js";

/** @typedef {{ body: Group, revision: string }} Stored */

const TYPING_PAUSE_MS = 250;

/**
 * The settings file as it was when editing began.
 * @type {Signal<Stored | null>}
 */
export const stored = pending();

/** The whole of "PixelBridge" with the user's edits. Forms change single keys in it, so what they do not show is kept. */
export const draft = new Signal(/** @type {Value} */ (undefined));

/** Counts the changes that the form's own fields did not make, after which it must be drawn again. */
export const reshapes = new Signal(0);

/** Counts the times that the whole draft gave way to another, in which a place in a list may hold something else. */
export const replacements = new Signal(0);

/**
 * What the bridge says of the draft.
 * @type {Signal<Check | null>}
 */
export const check = pending();

/**
 * The patch of each output that the bridge has checked. An edit makes a new object of its output, so no row is ever stale.
 * @type {WeakMap<Group, PatchRow | undefined>}
 */
export const checkedRows = new WeakMap();

let isHeld = false;

export const isEdited = () => !areSame(stored.value?.body.PixelBridge, draft.value);

const draftFile = () => ({ ...stored.value?.body, PixelBridge: draft.value ?? {} });

/**
 * @param {Path} path
 * @param {Value} value Undefined leaves the key to its default.
 */
export function edit(path, value) {
  draft.value = withValue(draft.value, path, value);
}

/** @param {Parameters<typeof edit>} change */
export function reshape(...change) {
  edit(...change);
  reshapes.value++;
}

/**
 * @param {Stored} file
 * @param {Value} edited
 */
export function startFrom(file, edited = file.body.PixelBridge) {
  const mustRedraw = stored.value === null || !areSame(draft.value, edited);
  stored.value = file;
  draft.value = edited;
  if (mustRedraw) {
    replacements.value++;
    reshapes.value++;
  }
}

/**
 * Keeps the draft as it is while a dialog prepares an edit of it. What another editor saves meanwhile then shows as a conflict.
 * @param {Promise<unknown>} closed
 */
export async function holdUntil(closed) {
  isHeld = true;
  await closed;
  isHeld = false;
}

/** Takes up what is on the bridge now, unless that would lose an edit. */
export async function refresh() {
  const before = stored.value;
  const file = await api.getSettings();
  if (stored.value !== before) {
    await refresh();
  } else if (!isEdited() && !isHeld && file.revision !== before?.revision) {
    startFrom(file);
  }
}

export async function save() {
  const body = draftFile();
  const saved = await api.putSettings(body, stored.value?.revision ?? "");
  stored.value = { body, revision: saved.revision };
  return saved;
}

let timer = 0;
watchAll([draft, reshapes, session, isOnline], () => {
  clearTimeout(timer);
  timer = setTimeout(() => checkDraft().catch(ignoreRefusal), TYPING_PAUSE_MS);
});

export async function checkDraft() {
  const asked = draft.value;
  try {
    const answer = stored.value && session.value?.signedIn ? await api.checkSettings(draftFile()) : null;
    if (answer?.mistakes.length === 0) {
      listAt(asked, ["Outputs"]).filter(isGroup).forEach((output, index) => checkedRows.set(output, answer.outputs[index]));
    }
    if (draft.value === asked) {
      check.value = answer;
    }
  } catch (error) {
    if (!hasStatus(error, 401)) {
      throw error;
    }
    session.value = await api.getSession();
  }
}
