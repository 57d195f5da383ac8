import { accessView } from "./access/view.js";
import { followBridge } from "./bridge/state.js";
import { followCard } from "./card/state.js";
import { trialBanner } from "./card/trial.js";
import { cardView } from "./card/view.js";
import { diagnosisView } from "./diagnosis/view.js";
import { liveView } from "./live/view.js";
import { setupView } from "./setup/view.js";
import { connectionBanner, grandMasterBanner, overrideBanner } from "./shell/banners.js";
import { topBar } from "./shell/top-bar.js";
import { viewport } from "./shell/viewport.js";
import { showsView } from "./shows/view.js";
import { testView } from "./testing/view.js";
import { el } from "./ui/dom.js";
import { toasts } from "./ui/toast.js";

document.body.append(
  el("header.top", topBar(), connectionBanner(), trialBanner(), grandMasterBanner(), overrideBanner()),
  viewport({
    live: liveView(),
    diagnosis: diagnosisView(),
    setup: setupView(),
    test: testView(),
    shows: showsView(),
    card: cardView(),
    access: accessView(),
  }),
  toasts);

followBridge();
followCard();
