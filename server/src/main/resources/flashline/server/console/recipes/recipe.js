/** @file One revision of a recipe, its approval, and the other revisions. */
/** @import { Preview, Recipe, Revision } from "../lib/types.js" */
/** @import { Page, Visit } from "../routes.js" */
/** @import { Column } from "../ui/table.js" */
import { newJobButton } from "../jobs/summary.js";
import { path, withQuery } from "../lib/address.js";
import { get, post } from "../lib/api.js";
import { label, minute, percent } from "../lib/format.js";
import { html, nothing } from "../lib/html.js";
import { Resource } from "../lib/resource.js";
import { may, session } from "../lib/session.js";
import { ask } from "../ui/dialog.js";
import { badge, card, code, facts, pageHead } from "../ui/layout.js";
import { recipeLink } from "../ui/links.js";
import { whenLoaded } from "../ui/states.js";
import { table } from "../ui/table.js";
import { imageFacts, imagePreview } from "./preview.js";

/** @type {Column<Revision>[]} */
const COLUMNS = [
  {
    heading: "Revision",
    cell: ({ recipe, number }) => recipeLink({ recipe: recipe.name, revision: number }),
  },
  { heading: "Image", cell: ({ recipe }) => recipe.image.file },
  { heading: "Chip SHA-256", cell: ({ imageSha256 }) => code(`${imageSha256.slice(0, 12)}…`) },
  { heading: "Saved", cell: (row) => `${minute(row.createdAt)} by ${row.createdBy}` },
  {
    heading: "Approved",
    cell: (row) => row.approvedBy && `${minute(row.approvedAt)} by ${row.approvedBy}`,
  },
];

/**
 * @param {Visit} visit
 * @returns {Page}
 */
export function recipePage({ subject: name, query, signal }) {
  /** @type {Preview} */
  let preview;
  let previewed = 0;
  const revisions = new Resource(
    signal,
    async () => {
      const { all, chosen } = await readRevisions(name, query);
      if (chosen.number !== previewed) {
        preview = await get(path`/recipes/${name}/revisions/${chosen.number}/preview`);
        previewed = chosen.number;
      }
      return { all, chosen, preview };
    },
    5000,
  );
  return { title: name, view: () => html`${whenLoaded(revisions, body)}` };
}

/**
 * @param {string} name
 * @param {URLSearchParams} query may choose a revision other than the latest
 */
export async function readRevisions(name, query) {
  /** @type {Revision[]} */
  const all = (await get(path`/recipes/${name}/revisions`)).items;
  const wanted = query.get("revision");
  const chosen = all.find(({ number }) => wanted === null || String(number) === wanted);
  if (!chosen) {
    throw new Error(`Recipe '${name}' has no revision ${wanted}.`);
  }
  return { all, chosen };
}

/** @param {Revision} revision */
export function approvalBadge({ approvedBy }) {
  return approvedBy === null ? badge("warn", "not-approved") : badge("good", "approved");
}

/** @param {Recipe} recipe */
export function serialSource({ serial }) {
  if (serial === null) {
    return "None";
  }
  return serial.counter === null ? "From a list" : code(serial.counter.format);
}

/** @param {{ all: Revision[], chosen: Revision, preview: Preview }} shown */
function body({ all, chosen, preview }) {
  return html`${pageHead({
      title: `${chosen.recipe.name}, revision ${chosen.number}`,
      parent: ["Recipes", "#/recipes"],
      badges: approvalBadge(chosen),
      actions: may("engineer") ? actions(chosen, preview) : nothing,
    })}
    <div class="columns">
      ${card("Settings", settings(chosen.recipe))} ${card("Image", imagePreview(preview))}
    </div>
    ${card("Revisions", table(COLUMNS, all))}`;
}

/**
 * @param {Revision} revision
 * @param {Preview} preview
 */
function actions(revision, preview) {
  const { name } = revision.recipe;
  const isMine = revision.createdBy === session.identity?.name;
  const approval = isMine
    ? html`<span class="muted">Someone else must approve it.</span>`
    : html`<button @click=${() => approve(revision, preview)}>Approve</button>`;
  const revise = withQuery(path`#/recipes/${name}/revise`, { revision: revision.number });
  return html`${revision.approvedBy === null ? approval : nothing}
    <a class="button" href=${revise}>New revision</a>
    ${newJobButton({ recipe: name, revision: revision.number })}`;
}

/**
 * @param {Revision} revision
 * @param {Preview} preview
 */
function approve({ recipe, number }, preview) {
  ask({
    title: `Approve ${recipe.name}, revision ${number}?`,
    body: html`<p>Compare these with the firmware's release. The approval bears your name.</p>
      ${imageFacts(preview)}`,
    confirm: "Approve",
    change: () => post(path`/recipes/${recipe.name}/revisions/${number}/approve`),
    success: "The revision is approved.",
  });
}

/** @param {Recipe} recipe */
function settings(recipe) {
  const { base, offset, fill, swapBytes, half } = recipe.image.placement;
  const listed = (/** @type {unknown[]} */ entries) => entries.join(", ") || "None";
  const order = swapBytes ? "Each pair swapped" : "As in the file";
  return facts({
    Part: recipe.part,
    "Alternate parts": listed(recipe.alternates),
    Placement: html`Base ${code(base)}, offset ${code(offset)}, fill ${code(fill)}`,
    Bytes: half ? `${label(half)} bytes only` : order,
    Erase: label(recipe.erase),
    "Protected chips": label(recipe.whenProtected),
    "Preserved blocks": listed(recipe.preserveBlocks),
    "Blocks to protect": listed(recipe.protectBlocks),
    "Yield floor": recipe.yieldFloor === null ? "None" : percent(recipe.yieldFloor),
    Serials: serialSource(recipe),
    ...serialFacts(recipe),
  });
}

/** @param {Recipe} recipe */
function serialFacts({ serial }) {
  if (serial === null) {
    return {};
  }
  const { address, encoding, length, swapBytes, overwriteImage, counter } = serial;
  const manner = [
    encoding,
    length && `${length} bytes`,
    swapBytes && "each pair swapped",
    overwriteImage && "over the image",
  ];
  const counting = counter && [
    `From ${counter.start ?? 1} in steps of ${counter.step}`,
    counter.last !== null && `up to ${counter.last}`,
    counter.checkDigit && `${counter.checkDigit} check digit`,
    counter.pool && `pool ${counter.pool}`,
  ];
  return {
    "Serial field": html`${code(address)}, ${manner.filter(Boolean).join(", ")}`,
    Counter: counting?.filter(Boolean).join(", "),
  };
}
