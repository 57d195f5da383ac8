/** @import { Status } from "openapi" */
/** @import { Tone } from "../ui/panel.js" */
import { actionButton } from "../bridge/action.js";
import * as api from "../bridge/api.js";
import { isOnline, session, status } from "../bridge/state.js";
import { el, setText } from "../ui/dom.js";
import { icon } from "../ui/icons.js";
import { badge } from "../ui/panel.js";
import { watchAll } from "../ui/signal.js";
import { currentTab, tabNames, tabs } from "./tabs.js";

export function topBar() {
  const title = el("h1", "PixelBridge");
  const state = badge();

  // It never toggles: a nervous second tap must not bring the lights back.
  const blackout = actionButton("", "Blackout", () => api.putOverride({ pattern: "blackout" }));

  watchAll([status, isOnline, session], () => {
    const shown = session.value?.canView ? status.value : null;
    setText(title, shown?.name ?? "PixelBridge");
    blackout.hidden = !shown?.outputs.length;
    state.show(...summary());
  });
  const logo = el("img", { src: "logo.svg", alt: "", width: 30, height: 30 });
  return el("div.bar", el("div.brand", logo, title), navigation(), state.node, blackout);
}

/** @returns {[Tone, string]} */
function summary() {
  if (!isOnline.value) {
    return ["error", "Offline"];
  }
  if (!session.value?.canView || !status.value) {
    return ["idle", session.value?.canView === false ? "Locked" : "Connecting"];
  }

  return worstOf(status.value);
}

/**
 * @param {Status} reading
 * @returns {[Tone, string]}
 */
function worstOf({ healthy, outputs, findings, grandMaster }) {
  const failed = outputs.filter(output => output.fault !== null).length;
  const lost = outputs.filter(output => output.state === "lost" && !output.playsShow).length;
  const live = outputs.filter(output => output.state === "live").length;
  const waiting = outputs.filter(output => output.state === "waiting" && !output.playsShow).length;

  /** @type {[holds: boolean, Tone, string][]} */
  const worstFirst = [
    [!healthy, "error", "Fault"],
    [failed > 0, "error", `${failed} failed`],
    [findings.some(finding => finding.severity === "error"), "error", "Fault"],
    [lost > 0, "warning", live > 0 ? `${lost} lost` : "Signal lost"],
    [waiting > 0 && live > 0, "warning", `${waiting} waiting`],
    [outputs.some(output => output.override !== null), "warning", "Override"],
    [grandMaster < 100, "warning", `Master ${grandMaster}%`],
    [live > 0, "good", "Live"],
    [outputs.some(output => output.playsShow), "info", "Show"],
  ];
  const worst = worstFirst.find(([holds]) => holds);
  return worst ? [worst[1], worst[2]] : ["idle", "No signal"];
}

function navigation() {
  const count = el("span", { hidden: true });
  watchAll([status, session], () => {
    const faults = status.value?.findings.filter(finding => finding.severity !== "info") ?? [];
    count.hidden = faults.length === 0 || !session.value?.canView;
    count.className = `count ${faults[0]?.severity ?? ""}`;
    setText(count, `${faults.length}`);
  });

  return el("nav.tabs", ...tabNames.map(tab => {
    const link = el("a", { href: `#${tab}` }, icon(tab), tabs[tab], tab === "diagnosis" && count);
    currentTab.watch(current => {
      if (current === tab) {
        link.setAttribute("aria-current", "page");
      } else {
        link.removeAttribute("aria-current");
      }
    });
    return link;
  }));
}
