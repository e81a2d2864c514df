/** @file The serials of a job that are on no good chip, with neighbours of one fate joined. */
/** @import { ListPage, SerialUse } from "../lib/types.js" */
import { path } from "../lib/address.js";
import { get } from "../lib/api.js";

const PAGE_SIZE = 1000;

/**
 * @param {string} job
 * @param {AbortSignal} signal
 */
export async function readSerialRuns(job, signal) {
  /** @type {{ first: SerialUse, last: SerialUse, length: number }[]} */
  const runs = [];
  for await (const use of serialsOf(job, signal)) {
    const run = runs.at(-1);
    if (run?.last.fate === use.fate) {
      run.last = use;
      run.length++;
    } else {
      runs.push({ first: use, last: use, length: 1 });
    }
  }
  return runs.filter((run) => run.first.fate !== "on-good-chip");
}

/**
 * @param {string} job
 * @param {AbortSignal} signal
 */
async function* serialsOf(job, signal) {
  /** @type {string | null} */
  let cursor = null;
  do {
    signal.throwIfAborted();
    /** @type {ListPage<SerialUse>} */
    const page = await get(path`/jobs/${job}/serials`, { cursor, limit: PAGE_SIZE });
    yield* page.items;
    cursor = page.next;
  } while (cursor !== null);
}
