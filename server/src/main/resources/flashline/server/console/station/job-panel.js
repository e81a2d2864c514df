/** @file The job that a bench works on, and the change to another. */
/** @import { JobProgress, Station } from "../lib/types.js" */
import { floorSnapshot } from "../floor/snapshot.js";
import { jobAt } from "../floor/sockets.js";
import { jobBadges, jobProgress } from "../jobs/summary.js";
import { path } from "../lib/address.js";
import { post } from "../lib/api.js";
import { count, timeLeft } from "../lib/format.js";
import { html, nothing } from "../lib/html.js";
import { may } from "../lib/session.js";
import { ask } from "../ui/dialog.js";
import { facts } from "../ui/layout.js";
import { jobLink } from "../ui/links.js";
import { loadingState } from "../ui/states.js";

/** @param {Station} station */
export function jobPanel(station) {
  const open = floorSnapshot().value?.jobs;
  if (!open) {
    return html`<div class="card">${loadingState()}</div>`;
  }
  const current = jobAt(station);
  const others = open.filter((job) => job !== current && isOffered(job, station));
  const canChange = may("operator") && !station.simulated && others.length > 0;
  return html`<section class="card job-panel" aria-label="Job">
    ${current ? currentJob(current) : noJob(canChange)}
    ${
      canChange
        ? html`<div class="row">${others.map((job) => changeButton(station, job, !current))}</div>`
        : nothing
    }
  </section>`;
}

/**
 * @param {JobProgress} job
 * @param {Station} station
 */
function isOffered({ state, stations }, { name }) {
  return state === "running" && (stations.length === 0 || stations.includes(name));
}

/** @param {JobProgress} job */
function currentJob(job) {
  const lot = job.lot && `lot ${job.lot}`;
  const about = [job.recipe ?? job.imageName, job.workOrder, lot].filter(Boolean).join(" · ");
  return html`<div class="row">
      <h2>${jobLink(job.id)} · ${job.part}</h2>
      <span class="muted grow">${about}</span>
      ${jobBadges(job)}
    </div>
    ${jobProgress(job, timeLeft(job.secondsLeft))}`;
}

/** @param {boolean} canChange */
function noJob(canChange) {
  return html`<div>
    <h2>No job</h2>
    <p class="muted">
      ${canChange ? "Choose the job to load this bench for." : "This bench is waiting for work."}
    </p>
  </div>`;
}

/**
 * @param {Station} station
 * @param {JobProgress} job
 * @param {boolean} isWaiting
 */
function changeButton(station, job, isWaiting) {
  return html`<button
    class=${isWaiting ? "primary" : nothing}
    @click=${() => confirm(station, job)}
  >
    Change to job ${job.id} · ${job.part}
  </button>`;
}

/**
 * @param {Station} station
 * @param {JobProgress} job
 */
function confirm({ name }, job) {
  ask({
    title: `Change ${name} to job ${job.id}?`,
    body: html`${facts({
        Part: html`<strong>${job.part}</strong>`,
        Lot: job.lot,
        "Work order": job.workOrder,
        Image: job.imageName,
        "Still to make": count(job.quantity - job.passed),
      })}
      <label class="checkbox">
        <input type="checkbox" name="cleared" required />
        The last job's chips and trays are off the bench, and the blank chips are these.
      </label>`,
    confirm: "Confirm job change",
    change: () => post(path`/stations/${name}/confirm`, { job: job.id }),
    success: `${name} is loaded for job ${job.id}.`,
  });
}
