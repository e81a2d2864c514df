/** @file A job's order. Each change shows what the job would do, before anything is created. */
/** @import { JobPlan, Part, Revision } from "../lib/types.js" */
/** @import { Choice, Entries } from "../ui/fields.js" */
import { go, path } from "../lib/address.js";
import { get, post } from "../lib/api.js";
import { html, keyed, nothing } from "../lib/html.js";
import { Task } from "../lib/task.js";
import { RecipeEditor } from "../recipes/editor.js";
import { checkedForm } from "../ui/checked-form.js";
import { input, listIn, select, wholeNumber } from "../ui/fields.js";
import { card } from "../ui/layout.js";
import { planView } from "./plan.js";
import { SerialListChooser } from "./serial-list.js";

export class JobForm {
  /** A second click, or a second try after a lost answer, makes no second job. */
  #idempotencyKey = crypto.getRandomValues(new Uint32Array(4)).join("-");
  /** @type {Task<JobPlan>} */
  #plan = new Task();
  #creation = new Task();
  #serialList = new SerialListChooser(() => this.#check());
  #savedRecipeTakesList = false;
  #recipes;
  #editor;
  #preset;
  #entries;

  /**
   * @param {Revision[]} recipes
   * @param {Part[]} parts
   * @param {Entries} preset may name a recipe and its revision
   */
  constructor(recipes, parts, preset) {
    this.#recipes = recipes;
    this.#editor = new RecipeEditor(parts, undefined, () => this.#check());
    this.#preset = preset;
    this.#entries = preset;
    this.#check();
  }

  view() {
    return checkedForm({
      fields: [
        card("Order", this.#orderFields()),
        this.#entries.recipe ? nothing : this.#editor.view(this.#entries),
        this.#takesList() ? card("Serial list", this.#serialList.view()) : nothing,
      ],
      check: this.#plan,
      checkView: (plan) => planView(plan, Boolean(this.#entries.quantity)),
      advice: this.#takesList()
        ? "Choose the serial list to see what the job would do."
        : "Choose a recipe, or an image and a part, to see the block map and the checksums.",
      submission: this.#creation,
      submitText: "Create job",
      submitNote: "The job starts at once.",
      onChange: (entries) => this.#change(entries),
      onSubmit: (entries) => this.#create(entries),
    });
  }

  #orderFields() {
    const names = this.#recipes.map((latest) => latest.recipe.name);
    /** @type {Choice[]} */
    const recipes = [["", "None: start from an image"], ...names];
    const { recipe } = this.#entries;
    const revision = input("Revision", "revision", {
      type: "number",
      value: recipe === this.#preset.recipe ? this.#preset.revision : "",
      placeholder: "The latest that may run",
    });
    return html`<div class="fields">
      ${select("Recipe", "recipe", recipes, { value: this.#preset.recipe })}
      ${recipe ? keyed(recipe, revision) : nothing}
      ${input("Good chips to make", "quantity", { type: "number", required: true })}
      ${input("Work order", "workOrder")} ${input("Lot of the blank chips", "lot")}
      ${input("Priority", "priority", { type: "number", placeholder: "0", hint: "Higher goes first." })}
      ${input("Stations", "stations", { placeholder: "Any", hint: "Names, with commas between." })}
    </div>`;
  }

  /** @param {Entries} entries */
  #change(entries) {
    const keepsRecipe = entries.recipe === (this.#entries.recipe ?? "");
    this.#entries = keepsRecipe ? entries : { ...entries, revision: "" };
    this.#check();
  }

  #takesList() {
    return this.#entries.recipe ? this.#savedRecipeTakesList : this.#entries.serials === "list";
  }

  #check() {
    this.#plan.run(async () => {
      await this.#lookAtSavedRecipe();
      const hasRecipe = this.#entries.recipe || this.#editor.isComplete(this.#entries);
      if (!hasRecipe || (this.#takesList() && !this.#serialList.serials)) {
        return undefined;
      }
      const order = this.#order();
      return post("/job-plans", { ...order, quantity: order.quantity ?? 1 });
    });
  }

  async #lookAtSavedRecipe() {
    const { recipe, revision } = this.#entries;
    if (recipe) {
      /** @type {Revision[]} */
      const revisions = (await get(path`/recipes/${recipe}/revisions`)).items;
      const candidates = revisions.filter(({ number }) => !revision || number === Number(revision));
      this.#savedRecipeTakesList = candidates[0]?.recipe.serial?.counter === null;
    }
  }

  /** @param {Entries} entries */
  #create(entries) {
    this.#entries = entries;
    this.#creation.run(async () => {
      if (this.#takesList() && !this.#serialList.serials) {
        throw new Error("These serials come from a list. Choose its file.");
      }
      const job = await post("/jobs", this.#order(), { "Idempotency-Key": this.#idempotencyKey });
      go(path`#/jobs/${job.id}`);
    });
  }

  #order() {
    const { recipe, revision, quantity, workOrder, lot, priority, stations } = this.#entries;
    const source = recipe
      ? { recipe, revision: wholeNumber("revision", revision) }
      : { oneOff: this.#editor.recipe(this.#entries) };
    return {
      ...source,
      quantity: wholeNumber("quantity", quantity),
      workOrder,
      lot,
      priority: wholeNumber("priority", priority),
      stations: listIn(stations),
      serials: this.#takesList() ? this.#serialList.serials : [],
    };
  }
}
