/** @file Starts the console: finds out who is there, and keeps the page in step with the address. */
import { readAddress, takeTokenFromAddress } from "./lib/address.js";
import { html, render } from "./lib/html.js";
import { onRedraw, redraw } from "./lib/redraw.js";
import { onSessionChange, resumeSession, session } from "./lib/session.js";
import { openPage } from "./routes.js";
import { shell } from "./shell/shell.js";
import { signInPage } from "./shell/sign-in.js";
import { closeDialogs } from "./ui/dialog.js";
import { toasts } from "./ui/toasts.js";
import { startWatchingFloor } from "./floor/snapshot.js";

const root = /** @type {HTMLElement} */ (document.getElementById("console"));
let pageLife = new AbortController();
let sessionLife = new AbortController();
/** @type {import("./routes.js").Page["view"]} */
let view = () => html`<p class="splash" role="status">Connecting to the coordinator…</p>`;

function showAddress() {
  pageLife.abort();
  pageLife = new AbortController();
  closeDialogs();
  const address = readAddress();
  const page = session.identity ? openPage(address, pageLife.signal) : signInPage();
  view = session.identity ? () => shell(address, page) : page.view;
  document.title = `${page.title} · Flashline`;
  redraw();
}

function followSession() {
  sessionLife.abort();
  sessionLife = new AbortController();
  if (session.identity) {
    startWatchingFloor(sessionLife.signal);
  }
  showAddress();
}

function followAddress() {
  const token = takeTokenFromAddress();
  if (token === null) {
    showAddress();
  } else {
    resumeSession(token);
  }
}

onRedraw(() => render(html`${view()}${toasts()}`, root));
onSessionChange(followSession);
addEventListener("hashchange", followAddress);
redraw();
resumeSession(takeTokenFromAddress());
