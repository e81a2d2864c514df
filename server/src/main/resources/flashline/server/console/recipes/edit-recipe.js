/** @file Writing a new recipe, or the next revision of one. */
/** @import { Part, Preview, Recipe } from "../lib/types.js" */
/** @import { Page, Visit } from "../routes.js" */
/** @import { Entries } from "../ui/fields.js" */
import { go, path } from "../lib/address.js";
import { post } from "../lib/api.js";
import { html } from "../lib/html.js";
import { afterRedraw } from "../lib/redraw.js";
import { Resource } from "../lib/resource.js";
import { Task } from "../lib/task.js";
import { checkedForm } from "../ui/checked-form.js";
import { input } from "../ui/fields.js";
import { card, pageHead } from "../ui/layout.js";
import { whenLoaded } from "../ui/states.js";
import { RecipeEditor } from "./editor.js";
import { readParts } from "./parts.js";
import { imagePreview } from "./preview.js";
import { readRevisions } from "./recipe.js";

/**
 * @param {Visit} visit
 * @returns {Page}
 */
export function editRecipePage({ subject: name, query, signal }) {
  const form = new Resource(signal, async () => {
    const original = name ? (await readRevisions(name, query)).chosen.recipe : undefined;
    return recipeForm(await readParts(), original);
  });
  const title = name ? `New revision of ${name}` : "New recipe";
  return {
    title,
    view: () =>
      html`${pageHead({ title, parent: ["Recipes", "#/recipes"] })}
      ${whenLoaded(form, (view) => view())}`,
  };
}

/**
 * @param {Part[]} parts
 * @param {Recipe | undefined} original
 */
function recipeForm(parts, original) {
  /** @type {Entries} */
  let entries = {};
  /** @type {Task<Preview>} */
  const preview = new Task();
  const saving = new Task();
  const editor = new RecipeEditor(parts, original, checkAsFilledIn);

  /** @param {Entries} changed */
  function check(changed) {
    entries = changed;
    preview.run(async () =>
      editor.isComplete(entries) ? post("/recipe-previews", editor.recipe(entries)) : undefined,
    );
  }

  /** @param {Entries} submitted */
  function save(submitted) {
    saving.run(async () => {
      const saved = await post("/recipes", editor.recipe(submitted));
      go(path`#/recipes/${saved.recipe.name}`);
    });
  }

  const nameField = input("Recipe name", "name", {
    value: original?.name,
    readonly: original !== undefined,
    required: true,
    hint: "Letters, digits, dots, dashes and underscores. A name in use gets its next revision.",
  });
  afterRedraw(checkAsFilledIn);
  return () =>
    checkedForm({
      fields: [card("Name", nameField), editor.view(entries)],
      check: preview,
      checkView: imagePreview,
      advice: "Choose an image and a part to see the block map and the checksums.",
      submission: saving,
      submitText: "Save recipe",
      submitNote: "A saved revision never changes.",
      onChange: check,
      onSubmit: save,
    });
}

function checkAsFilledIn() {
  document.querySelector("main form")?.dispatchEvent(new Event("change"));
}
