import { Signal } from "../ui/signal.js";

export const tabs = { live: "Live", diagnosis: "Diagnosis", setup: "Set-up", test: "Test", shows: "Shows", card: "Card", access: "Access" };

/** @typedef {keyof typeof tabs} Tab */

export const tabNames = /** @type {Tab[]} */ (Object.keys(tabs));

const addressed = () => tabNames.find(tab => location.hash === `#${tab}`) ?? "live";

/** Follows the address, so that links, bookmarks and the back button work. */
export const currentTab = new Signal(addressed());

addEventListener("hashchange", () => {
  currentTab.value = addressed();
});
