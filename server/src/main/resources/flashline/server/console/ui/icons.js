/** @file Line drawings on a grid of 24. Each socket state has a shape of its own. */
import { html } from "../lib/html.js";

const CIRCLE = "M12 3a9 9 0 1 0 0 18a9 9 0 1 0 0-18";

const PATHS = {
  floor: "M4 4h6v6H4zM14 4h6v6h-6zM4 14h6v6H4zM14 14h6v6h-6z",
  jobs: "M4 6h16M4 12h16M4 18h9",
  recipes: "M7 4h10v16H7zM3 8h4M3 12h4M3 16h4M17 8h4M17 12h4M17 16h4",
  yield: "M4 4v16h16M8 15l4-5l3 3l5-7",
  trace: "M10.5 4a6.5 6.5 0 1 0 0 13a6.5 6.5 0 1 0 0-13M15.5 15.5L20 20",
  recall: "M9 5L4 10l5 5M4 10h11a5 5 0 0 1 0 10h-3",
  alarms: "M4 17h16l-2-3V10a6 6 0 0 0-12 0v4zM10 21h4",
  person: "M12 4a4 4 0 1 0 0 8a4 4 0 1 0 0-8M4 21a8 6 0 0 1 16 0",
  key: "M8 11a4.5 4.5 0 1 0 0 9a4.5 4.5 0 1 0 0-9M11.5 12.5L20 4M16 8l3 3",
  leave: "M10 4H5v16h5M10 12h10M16 8l4 4l-4 4",
  warning: "M12 4L2.5 20h19zM12 10v4M12 17v.1",
  plus: "M12 5v14M5 12h14",
  upload: "M12 15V4M7 9l5-5l5 5M4 16v4h16v-4",
  download: "M12 4v11M7 10l5 5l5-5M4 16v4h16v-4",
  print: "M7 9V4h10v5M7 17H4V9h16v8h-3M7 14h10v6H7z",
  idle: "M8 12h8",
  load: "M12 4v11M7 10l5 5l5-5M5 20h14",
  loaded: "M8 5l11 7l-11 7z",
  busy: "M6 4h12M6 20h12M8 4c0 6 8 10 8 16M16 4c0 6-8 10-8 16",
  pass: "M4.5 12.5l5 5l10-11",
  reject: "M6 6l12 12M18 6L6 18",
  disabled: `${CIRCLE}M6 6l12 12`,
  offline: "M4 4l16 16M3 10a13 13 0 0 1 3-2M11 6.5a13 13 0 0 1 10 3.5M7 14a8 8 0 0 1 4-2M12 18v.1",
};

/** @typedef {keyof typeof PATHS} IconName */

/** @param {IconName} name */
export function icon(name) {
  return html`<svg class="icon" viewBox="0 0 24 24" aria-hidden="true">
    <path d=${PATHS[name]} />
  </svg>`;
}
