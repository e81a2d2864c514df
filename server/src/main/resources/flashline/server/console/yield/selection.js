/** @file The filters that choose cycles. They live in the address, so a view can be shared. */
/** @import { Parameters } from "../lib/address.js" */
/** @import { Choice, Entries } from "../ui/fields.js" */
import { stationNames } from "../floor/snapshot.js";
import { go, withQuery } from "../lib/address.js";
import { minute } from "../lib/format.js";
import { html, keyed, nothing } from "../lib/html.js";
import { input, select, withEntries } from "../ui/fields.js";

const HOUR_MILLIS = 3_600_000;

/** @type {Record<string, { text: string, hours?: number }>} */
const RANGES = {
  "1h": { text: "Last hour", hours: 1 },
  "8h": { text: "Last 8 hours", hours: 8 },
  "24h": { text: "Last 24 hours", hours: 24 },
  "7d": { text: "Last 7 days", hours: 7 * 24 },
  "30d": { text: "Last 30 days", hours: 30 * 24 },
  all: { text: "All time" },
  custom: { text: "From, to" },
};

/** @type {Record<string, string>} */
const FILTERS = {
  job: "Job",
  part: "Part",
  lot: "Lot",
  workOrder: "Work order",
  recipe: "Recipe",
  revision: "Revision",
  station: "Station",
  socket: "Socket",
  imageSha256: "Image SHA-256",
};

/** A filter that means nothing without another. */
const NEEDS = /** @type {Record<string, string>} */ ({ revision: "recipe", socket: "station" });

export class Selection {
  #page;
  /** @type {Entries} */
  #given;

  /**
   * @param {string} page its address without a query
   * @param {URLSearchParams} query
   * @param {string} usualRange
   */
  constructor(page, query, usualRange) {
    this.#page = page;
    const range = query.has("from") || query.has("to") ? "custom" : usualRange;
    this.#given = { range, ...Object.fromEntries(query) };
  }

  /** @param {string} name */
  get(name) {
    return /** @type {string | undefined} */ (this.#given[name]);
  }

  /** The API's parameters as of now, since a range such as the last hour moves on. */
  parameters() {
    const { range, from, to } = this.#given;
    const hours = RANGES[range]?.hours;
    const times = hours ? { from: new Date(Date.now() - hours * HOUR_MILLIS).toISOString() } : {};
    return { ...this.#filters(), ...(range === "custom" ? { from, to } : times) };
  }

  /** @param {Parameters} changes */
  addressWith(changes) {
    return withQuery(this.#page, { ...this.#given, ...changes });
  }

  /** @param {string} page another one that takes a selection */
  addressOf(page) {
    const { range, from, to } = this.#given;
    return withQuery(page, { range, from, to, ...this.#filters() });
  }

  /**
   * @param {string[]} usual the filters that are offered even if the address has none of them
   * @param {unknown} [more] further controls, which go into the address as well
   */
  form(usual, more) {
    const shown = Object.keys(FILTERS).filter(
      (name) => usual.includes(name) || this.get(name) || this.get(NEEDS[name]),
    );
    const apply = withEntries((entries) => this.#apply(entries));
    const isNarrowed = Object.values(this.#filters()).some(Boolean);
    return html`<form class="card filters" aria-label="Filters" @change=${apply} @submit=${apply}>
      ${this.#timeFields()} ${shown.map((name) => this.#field(name))} ${more}
      ${isNarrowed ? html`<a class="button quiet" href=${this.#page}>Clear</a>` : nothing}
      <button hidden>Apply</button>
    </form>`;
  }

  #filters() {
    return Object.fromEntries(Object.keys(FILTERS).map((name) => [name, this.get(name)]));
  }

  #timeFields() {
    /** @type {Choice[]} */
    const ranges = Object.entries(RANGES).map(([key, { text }]) => [key, text]);
    const { range, from, to } = this.#given;
    const type = "datetime-local";
    return html`${select("Time", "range", ranges, { value: range in RANGES ? range : "all" })}
    ${
      range === "custom"
        ? html`${input("From", "from", { type, value: localTime(from) })}
          ${input("To", "to", { type, value: localTime(to) })}`
        : nothing
    }`;
  }

  /** @param {string} name */
  #field(name) {
    const suggestions = name === "station" ? stationNames() : undefined;
    const field = input(FILTERS[name], name, {
      value: this.get(name),
      placeholder: "Any",
      suggestions,
    });
    return keyed(name, field);
  }

  /** @param {Entries} entries */
  #apply(entries) {
    // A year that is being typed counts as changed at each digit, from 0002 on.
    if ([entries.from, entries.to].some((time) => time?.startsWith("0"))) {
      return;
    }
    const changes = Object.fromEntries(
      Object.entries(entries).map(([name, value]) => [name, value.trim()]),
    );
    for (const [name, needed] of Object.entries(NEEDS)) {
      changes[name] = changes[needed] && changes[name];
    }
    for (const name of ["from", "to"]) {
      const isGiven = changes.range === "custom" && changes[name];
      changes[name] = isGiven ? new Date(changes[name]).toISOString() : "";
    }
    go(this.addressWith(changes));
  }
}

/** @param {string | undefined} instant */
function localTime(instant) {
  return instant && !Number.isNaN(Date.parse(instant)) ? minute(instant).replace(" ", "T") : "";
}
