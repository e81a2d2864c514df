/** @file The page for ordering a job. */
/** @import { Page, Visit } from "../routes.js" */
import { html } from "../lib/html.js";
import { Resource, allItems } from "../lib/resource.js";
import { readParts } from "../recipes/parts.js";
import { pageHead } from "../ui/layout.js";
import { whenLoaded } from "../ui/states.js";
import { JobForm } from "./job-form.js";

/**
 * @param {Visit} visit
 * @returns {Page}
 */
export function newJobPage({ query, signal }) {
  const form = new Resource(signal, async () => {
    const [recipes, parts] = await Promise.all([allItems("/recipes"), readParts()]);
    return new JobForm(recipes, parts, Object.fromEntries(query));
  });
  return {
    title: "New job",
    view: () =>
      html`${pageHead({ title: "New job", parent: ["Jobs", "#/jobs"] })}
      ${whenLoaded(form, (loaded) => loaded.view())}`,
  };
}
