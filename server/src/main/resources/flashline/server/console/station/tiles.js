/** @file A bench's large tiles. Each says its state by word, shape and colour. */
/** @import { SocketState, SocketStatus, Station } from "../lib/types.js" */
import { STATE_WORDS, isOutOfService, stateOf } from "../floor/sockets.js";
import { path } from "../lib/address.js";
import { post } from "../lib/api.js";
import { label } from "../lib/format.js";
import { html, nothing } from "../lib/html.js";
import { may } from "../lib/session.js";
import { icon } from "../ui/icons.js";
import { simulatedMark } from "../ui/layout.js";
import { act } from "../ui/toasts.js";

/** @type {Record<SocketState, string>} */
const ADVICE = {
  load: "Put a chip in.",
  loaded: "Do not touch the chip.",
  busy: "Do not touch the chip.",
  pass: "Move the chip to the good tray.",
  reject: "Take the chip out, or reseat it for a retest.",
  idle: "There is no work for it.",
  disabled: "Do not use it until an engineer enables it.",
  offline: "It does not answer.",
};

/**
 * @param {Station} station
 * @param {boolean} isCurrent if not, no tile may go on saying pass
 */
export function socketTiles(station, isCurrent) {
  const shown = isCurrent ? station : { ...station, online: false };
  return html`<div class="sockets">${shown.sockets.map((status) => tile(shown, status))}</div>`;
}

/**
 * The keys 1 to 9 start those sockets.
 * @param {Station} station
 * @param {KeyboardEvent} event
 */
export function startByKey(station, event) {
  const hasModifier = event.ctrlKey || event.altKey || event.metaKey;
  if (hasModifier || event.repeat || document.querySelector("dialog")) {
    return;
  }
  const status = station.sockets.find(({ socket }) => String(socket) === event.key);
  if (status && takesOrders(station, status) && stateOf(station, status) === "load") {
    order(station, status, "start");
  }
}

/**
 * @param {Station} station
 * @param {SocketStatus} status
 */
function tile(station, status) {
  const state = stateOf(station, status);
  const detail = station.online ? (status.detail ?? (status.step && label(status.step))) : null;
  const capabilities = station.capabilities[status.socket - 1];
  return html`<section class="socket" data-state=${state} aria-label="Socket ${status.socket}">
    <header>
      <span class="socket-number">${status.socket}</span>
      ${capabilities && !station.simulated ? simulatedMark(capabilities) : nothing}
    </header>
    <span class="shape">${icon(state)}</span>
    <strong>${STATE_WORDS[state]}</strong>
    <p>${detail ?? ADVICE[state]}</p>
    <div class="row">${takesOrders(station, status) ? buttons(station, status) : nothing}</div>
  </section>`;
}

/**
 * @param {Station} station
 * @param {SocketStatus} status
 */
function takesOrders(station, { socket }) {
  return may("operator") && !isOutOfService(station, socket);
}

/**
 * After a result, Start is for the next chip. The station refuses it while the last is still in.
 * @param {Station} station
 * @param {SocketStatus} status
 */
function buttons(station, status) {
  const start = () => order(station, status, "start");
  const retest = () => order(station, status, "retest");
  const state = stateOf(station, status);
  if (state === "load") {
    return html`<button class="primary" @click=${start}>Start</button>`;
  }
  const isLoadedByHand = station.capabilities[status.socket - 1]?.feederPart === null;
  if (!isLoadedByHand || (state !== "pass" && state !== "reject")) {
    return nothing;
  }
  return html`${state === "reject" ? html`<button @click=${retest}>Retest</button>` : nothing}
    <button @click=${start}>Start next</button>`;
}

/**
 * @param {Station} station
 * @param {SocketStatus} status
 * @param {"start" | "retest"} verb
 */
function order({ name }, { socket }, verb) {
  return act(() => post(path`/stations/${name}/sockets/${socket}/${verb}`));
}
