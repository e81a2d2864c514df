/** @file A job on paper: what was ordered, what came of it, and where each serial went. */
/** @import { Job, SerialUse } from "../lib/types.js" */
/** @import { Page, Visit } from "../routes.js" */
/** @import { Column } from "../ui/table.js" */
import { path } from "../lib/address.js";
import { get } from "../lib/api.js";
import { count, label, time, timeZone } from "../lib/format.js";
import { html, nothing } from "../lib/html.js";
import { Resource } from "../lib/resource.js";
import { session } from "../lib/session.js";
import { imageFacts } from "../recipes/preview.js";
import { icon } from "../ui/icons.js";
import { card, code, pageHead } from "../ui/layout.js";
import { notice, whenLoaded } from "../ui/states.js";
import { table } from "../ui/table.js";
import { breakdown } from "../yield/breakdown.js";
import { yieldFigures } from "../yield/figures.js";
import { pareto } from "../yield/pareto.js";
import { hasEnded, jobBadges, orderFacts } from "./summary.js";
import { readSerialRuns } from "./serial-runs.js";
import { serialAccount } from "./serials.js";

/** @type {Column<{ first: SerialUse, last: SerialUse, length: number }>[]} */
const RUN_COLUMNS = [
  { heading: "Fate", cell: (run) => label(run.first.fate), style: "nowrap" },
  { heading: "From", cell: (run) => code(run.first.serial) },
  { heading: "To", cell: (run) => code(run.last.serial) },
  { heading: "Serials", cell: (run) => count(run.length), style: "number" },
];

/**
 * @param {Visit} visit
 * @returns {Page}
 */
export function jobReportPage({ subject: id, signal }) {
  const report = new Resource(signal, () => gather(id));
  const exceptions = new Resource(signal, () => readSerialRuns(id, signal));
  const body = (/** @type {Awaited<ReturnType<typeof gather>>} */ contents) => {
    const { job, preview, stations, failures, serials, madeAt } = contents;
    const runs = () => whenLoaded(exceptions, serialRuns);
    return html`<article class="report stack">
      ${head(job, madeAt, exceptions.value !== undefined)} ${caveats(job)} ${yieldFigures(stations)}
      <div class="columns">
        ${card("Order", orderFacts(job))} ${card("Image", imageFacts(preview))}
      </div>
      ${card("Stations", breakdown("station", stations.groups))}
      ${card("Failures", pareto(failures.items))}
      ${
        preview.recipe.serial
          ? [
              card("Serial accounting", serialAccount(serials)),
              card("Serials that are on no good chip", runs()),
            ]
          : card("Serial accounting", html`<p class="muted">This job writes no serials.</p>`)
      }
      <footer class="signatures"><span>Checked by</span><span>Date</span></footer>
    </article>`;
  };
  return { title: `Job ${id} report`, view: () => html`${whenLoaded(report, body)}` };
}

/**
 * The job is read first: if it had ended, the rest is final too.
 * @param {string} id
 */
async function gather(id) {
  /** @type {Job} */
  const job = await get(path`/jobs/${id}`);
  const [preview, stations, failures, serials] = await Promise.all([
    get(path`/jobs/${id}/preview`),
    get("/yield", { job: id, by: "station" }),
    get("/yield/failures", { job: id }),
    get(path`/jobs/${id}/serial-totals`),
  ]);
  return { job, preview, stations, failures, serials, madeAt: new Date().toISOString() };
}

/**
 * @param {Job} job
 * @param {string} madeAt
 * @param {boolean} isWhole
 */
function head(job, madeAt, isWhole) {
  return pageHead({
    title: `Report of job ${job.id}`,
    parent: [`Job ${job.id}`, path`#/jobs/${job.id}`],
    badges: jobBadges(job),
    note: `Made by ${session.identity?.name} at ${time(madeAt)}. Times are in ${timeZone()}.`,
    actions: html`<button class="primary" ?disabled=${!isWhole} @click=${() => print()}>
      ${icon("print")}Print
    </button>`,
  });
}

/** @param {Job} job */
function caveats(job) {
  const isFinal = hasEnded(job) && job.granted === 0;
  return [
    isFinal ? nothing : notice("warn", "Results may still arrive, so this report is not final."),
    job.simulated
      ? notice("warn", "This job has simulated cycles, which made no real chip.")
      : nothing,
  ];
}

/** @param {Awaited<ReturnType<typeof readSerialRuns>>} runs */
function serialRuns(runs) {
  return runs.length === 0
    ? html`<p class="muted">None. Every serial is on a good chip.</p>`
    : table(RUN_COLUMNS, runs);
}
