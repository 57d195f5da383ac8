import { status } from "../bridge/state.js";
import { nowPlayingPanel } from "../shows/now-playing.js";
import { el, setText } from "../ui/dom.js";
import { notice } from "../ui/panel.js";
import { channelMonitor } from "./channel-monitor.js";
import { firstSteps } from "./first-steps.js";
import { outputCards, outputOverview } from "./outputs.js";
import { relaysPanel } from "./relays.js";
import { rigPanel } from "./rig-panel.js";
import { sendersPanel, unpatchedPanel } from "./senders.js";

export function liveView() {
  // The grand master comes first, so that nothing which comes and goes can move it under a finger.
  return el("div.stack.from-bridge",
    rigPanel(),
    nowPlayingPanel("while playing"),
    gravestFinding(),
    outputOverview(),
    el("div.columns",
      el("div.stack", firstSteps(), outputCards(), sendersPanel(), unpatchedPanel()),
      el("div.stack", relaysPanel(), channelMonitor())));
}

function gravestFinding() {
  const text = el("span");
  const node = notice("warning", text, el("a.button", { href: "#diagnosis" }, "See the cure"));
  status.watch(({ findings }) => {
    const [gravest, ...others] = findings.filter(finding => finding.severity !== "info");
    node.hidden = !gravest;
    if (gravest) {
      node.className = `notice ${gravest.severity}`;
      setText(text, others.length > 0 ? `${gravest.message} (And ${others.length} more.)` : gravest.message);
    }
  });
  return node;
}
