/** @import { Playlist } from "./state.js" */
import { act, actionButton } from "../bridge/action.js";
import * as api from "../bridge/api.js";
import { status } from "../bridge/state.js";
import { button, el } from "../ui/dom.js";
import { keyedList } from "../ui/keyed-list.js";
import { panel } from "../ui/panel.js";
import { watchAll } from "../ui/signal.js";
import { counted } from "../ui/words.js";
import { editPlaylist } from "./playlist-dialog.js";
import { showRow } from "./row.js";
import { playback, shows } from "./state.js";
import { clockTime } from "./words.js";

export function playlistsPanel() {
  const list = el("ul.items.show-list");
  const showPlaylists = keyedList(list, (/** @type {Playlist} */ playlist) => playlist.name, playlistRow);
  const add = button("", "New playlist", () => act(() => editPlaylist()));
  const node = panel("Playlists", el("div.row", el("p.hint.grow", "Shows that play one after another."), add), list);

  watchAll([shows, playback, status], () => {
    const playlists = playback.value?.playlists ?? [];
    node.hidden = playlists.length === 0 && !shows.value?.files.length;
    showPlaylists(playlists);
  });
  return node;
}

/** @param {Playlist} first */
function playlistRow(first) {
  const { name } = first;
  let latest = first;
  const play = actionButton("", "Play", () => api.playShow({ name }));
  const row = showRow(name, [play], button("", "Edit", () => act(() => editPlaylist(latest))));

  /** @param {Playlist} playlist */
  function update(playlist) {
    latest = playlist;
    const lengthOf = (/** @type {string} */ show) => shows.value?.files.find(file => file.name === show)?.seconds ?? 0;
    const seconds = playlist.shows.reduce((sum, show) => sum + lengthOf(show), 0);
    const unplayable = new Set(shows.value ? playlist.shows.filter(show => lengthOf(show) === 0) : []);
    row.show({
      text: [counted(playlist.shows.length, "show"), clockTime(seconds), playlist.loops ? "loops" : "plays once"].join(" · "),
      fault: unplayable.size > 0 ? `Missing or damaged: ${[...unplayable].join(", ")}` : "",
      canPlay: seconds > 0,
    });
  }
  return { node: row.node, update };
}
