/** @file Links to the pages of jobs, stations, recipes and chips. */
import { path, withQuery } from "../lib/address.js";
import { NONE } from "../lib/format.js";
import { html } from "../lib/html.js";

/** @param {number} id */
export function jobLink(id) {
  return html`<a class="nowrap" href=${path`#/jobs/${id}`}>Job ${id}</a>`;
}

/**
 * @param {string} name
 * @param {number | null} [socket]
 */
export function stationLink(name, socket = null) {
  const text = socket === null ? name : `${name} socket ${socket}`;
  return html`<a href=${path`#/stations/${name}`}>${text}</a>`;
}

/** @param {{ recipe: ?string, revision: ?number }} user a job or a cycle */
export function recipeLink({ recipe, revision }) {
  if (recipe === null) {
    return html`<span class="muted">One-off</span>`;
  }
  const address = withQuery(path`#/recipes/${recipe}`, { revision });
  return html`<a href=${address}>${recipe} r${revision}</a>`;
}

/** @param {string | null} text a security code or a serial */
export function traceLink(text) {
  return text === null
    ? NONE
    : html`<a href=${withQuery("#/trace", { q: text })}><code>${text}</code></a>`;
}
