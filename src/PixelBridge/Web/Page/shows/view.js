import { el } from "../ui/dom.js";
import { panel } from "../ui/panel.js";
import { table } from "../ui/table.js";
import { filesPanel } from "./files.js";
import { idlePanel } from "./idle.js";
import { nowPlayingPanel } from "./now-playing.js";
import { playlistsPanel } from "./playlists.js";
import { recordingPanel } from "./recording.js";
import { followShows, playback } from "./state.js";

export function showsView() {
  followShows();
  return el("div.stack.shows.from-bridge",
    nowPlayingPanel("always"),
    el("div.columns",
      el("div.stack", recordingPanel(), filesPanel()),
      el("div.stack", idlePanel(), playlistsPanel(), consolePanel())));
}

function consolePanel() {
  const cues = table("Cues", ["Cue", "Plays"]);
  playback.watch(settings => cues.show(settings.cues.map((name, index) => [`${index + 1}`, name])));
  const hint = "A DMX channel or ArtTrigger can start shows, or they can follow an FPP player. "
    + "Set that in Set-up, where you also choose the channel of a show that the first output begins with.";
  return panel("Consoles and players",
    cues.node,
    el("div.row.with-button", el("p.hint.grow", hint), el("a.button", { href: "#setup" }, "Open Set-up")));
}
