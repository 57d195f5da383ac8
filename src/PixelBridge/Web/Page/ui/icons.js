const paths = {
  live: "M3 12h4l3-7 4 14 3-7h4",
  diagnosis: "M11 4a7 7 0 1 0 0 14 7 7 0 0 0 0-14m5 12 5 5M11 8v3.5m0 2.5v.01",
  setup: "M6 4v9m0 4v3M12 4v3m0 4v9m6-16v8m0 4v4M3.5 15h5m1-6h5m1 5h5",
  test: "M9 18h6m-5 3h4M9 15c0-2-3-3-3-6a6 6 0 0 1 12 0c0 3-3 4-3 6z",
  shows: "M7 4v16l13-8z",
  card: "M9 3h10v18H5V7zm1 4v3m3-4v4m3-4v4",
  access: "M5 11h14v10H5zm3 0V7a4 4 0 0 1 8 0v4m-4 4v2",
  good: "M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18m-4 9.5 3 3 5-6",
  up: "m6 15 6-6 6 6",
  down: "m6 9 6 6 6-6",
  close: "m6 6 12 12M18 6 6 18",
};

/** @param {keyof typeof paths} name */
export function icon(name) {
  const namespace = "http://www.w3.org/2000/svg";
  const svg = document.createElementNS(namespace, "svg");
  svg.setAttribute("class", "icon");
  svg.setAttribute("viewBox", "0 0 24 24");
  svg.setAttribute("aria-hidden", "true");
  svg.appendChild(document.createElementNS(namespace, "path")).setAttribute("d", paths[name]);
  return svg;
}
