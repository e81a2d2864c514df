/** @file The wear of a bench's sockets, and taking them in and out of service. */
/** @import { Resource } from "../lib/resource.js" */
/** @import { ListPage, SocketWear, Station } from "../lib/types.js" */
/** @import { Column } from "../ui/table.js" */
import { path, withQuery } from "../lib/address.js";
import { post } from "../lib/api.js";
import { count, minute } from "../lib/format.js";
import { html, nothing } from "../lib/html.js";
import { may } from "../lib/session.js";
import { ask } from "../ui/dialog.js";
import { input, wholeNumber } from "../ui/fields.js";
import { badge, bar, card } from "../ui/layout.js";
import { whenLoaded } from "../ui/states.js";
import { table } from "../ui/table.js";
import { act } from "../ui/toasts.js";

/**
 * @param {Station} station
 * @param {Resource<ListPage<SocketWear>>} wear
 */
export function serviceCard(station, wear) {
  /** @type {Column<SocketWear>[]} */
  const columns = [
    { heading: "Socket", cell: (row) => row.socket },
    { heading: "Service", cell: (row) => standing(station, row) },
    { heading: "Insertions", cell: insertions, style: "wide" },
    { heading: "Replaced", cell: (row) => minute(row.replacedAt), style: "nowrap optional" },
    { heading: "", cell: (row) => buttons(station, row), style: "buttons" },
  ];
  return card(
    "Socket service",
    whenLoaded(wear, ({ items }) => table(columns, items)),
    html`<span>Agent ${station.agentVersion}</span>
      <a href=${withQuery("#/yield", { station: station.name })}>Yield of this station</a>`,
  );
}

/**
 * @param {Station} station
 * @param {SocketWear} wear
 */
function standing(station, wear) {
  if (station.disabledSockets.includes(wear.socket)) {
    return badge("warn", "out-of-service");
  }
  return isDue(wear) ? badge("warn", "service-due") : badge("plain", "in-service");
}

/** @param {SocketWear} wear */
function isDue(wear) {
  return wear.insertions >= wear.serviceLimit;
}

/** @param {SocketWear} wear */
function insertions(wear) {
  return html`<div class="meter">
    ${bar(wear.insertions / wear.serviceLimit, isDue(wear) ? "warn" : "info")}
    <span>${count(wear.insertions)} of ${count(wear.serviceLimit)}</span>
  </div>`;
}

/**
 * @param {Station} station
 * @param {SocketWear} wear
 */
function buttons({ name, disabledSockets }, { socket, serviceLimit }) {
  const address = path`/stations/${name}/sockets/${socket}`;
  const title = `${name} socket ${socket}`;
  const isDisabled = disabledSockets.includes(socket);
  const verb = isDisabled ? "enable" : "disable";
  const toggle = () => act(() => post(`${address}/${verb}`), `${title} is ${verb}d.`);
  return [
    may(isDisabled ? "engineer" : "operator")
      ? html`<button @click=${toggle}>${isDisabled ? "Enable" : "Disable"}</button> `
      : nothing,
    may("engineer")
      ? html`<button @click=${() => replace(address, title)}>Replace</button>
          <button @click=${() => setLimit(address, title, serviceLimit)}>Limit</button>`
      : nothing,
  ];
}

/**
 * @param {string} address
 * @param {string} title
 */
function replace(address, title) {
  ask({
    title: `Has ${title} been replaced?`,
    body: html`<p>Its count of insertions begins again at zero.</p>`,
    confirm: "Record replacement",
    change: () => post(`${address}/replace`),
    success: "The replacement is recorded.",
  });
}

/**
 * @param {string} address
 * @param {string} title
 * @param {number} value
 */
function setLimit(address, title, value) {
  ask({
    title: `Service limit of ${title}`,
    body: input("Insertions", "limit", { type: "number", value, required: true }),
    confirm: "Set limit",
    change: ({ limit }) =>
      post(`${address}/service-limit`, { insertions: wholeNumber("limit", limit) }),
    success: "The service limit is set.",
  });
}
