import { signInNotice } from "../access/sign-in.js";
import { isOnline, session } from "../bridge/state.js";
import { el, setText } from "../ui/dom.js";
import { emptyPanel, notice } from "../ui/panel.js";
import { watchAll } from "../ui/signal.js";
import { networkPanel } from "./network.js";
import { pinsPanel } from "./pins.js";
import { restartNotices, restartPanel } from "./restart.js";
import { awaited, canUseCard, card, cardFault, trialEnd } from "./state.js";
import { trialPanel } from "./trial.js";
import { upgradePanel } from "./upgrade.js";

export function cardView() {
  const absent = emptyPanel("card", "idle", "There is no card to set up",
    el("p.muted", "The network, pins and upgrades are set here only on a PixelBridge card. An older card needs a new image."));
  const faultText = el("span");
  const fault = notice("error", faultText);
  const reading = el("p.muted", "Reading the card…");
  const controls = el("fieldset.card-controls", { "aria-label": "Controls" },
    networkPanel(), el("div.stack", pinsPanel(), upgradePanel(), restartPanel()));
  const present = el("div.stack", trialPanel(), restartNotices(), signInNotice(), fault, reading, controls);

  watchAll([session, card, cardFault, trialEnd, awaited, isOnline], () => {
    const hasCard = session.value?.cardControls === true;
    document.body.classList.toggle("has-card", hasCard);
    absent.hidden = hasCard;
    present.hidden = !hasCard;

    // While the bridge is out of reach, the banner says so.
    fault.hidden = cardFault.value === "" || !canUseCard() || !isOnline.value;
    setText(faultText, cardFault.value);
    reading.hidden = !canUseCard() || card.value !== null || cardFault.value !== "";

    const isRestarting = awaited.value.kind !== "" && !awaited.value.isBack;
    controls.hidden = !canUseCard() || card.value === null;
    controls.disabled = trialEnd.value > 0 || isRestarting || Boolean(card.value?.upgradeTrial);
  });
  return el("div.card-view", absent, present);
}
