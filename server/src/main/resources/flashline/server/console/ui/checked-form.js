/** @file A form beside a check of what it would make, which follows each change. */
/** @import { Task } from "../lib/task.js" */
/** @import { Entries } from "./fields.js" */
import { html } from "../lib/html.js";
import { withEntries } from "./fields.js";
import { card } from "./layout.js";
import { emptyState, loadingState, notice } from "./states.js";

/**
 * @template T
 * @param {object} form
 * @param {unknown} form.fields
 * @param {Task<T>} form.check
 * @param {(value: T) => unknown} form.checkView
 * @param {string} form.advice shown while there is nothing to check
 * @param {Task<unknown>} form.submission
 * @param {string} form.submitText
 * @param {string} form.submitNote
 * @param {(entries: Entries) => void} form.onChange
 * @param {(entries: Entries) => void} form.onSubmit
 */
export function checkedForm(form) {
  const { check, submission } = form;
  const outcome = () => {
    if (check.error) {
      return notice("bad", check.error);
    }
    if (check.value !== undefined) {
      return form.checkView(check.value);
    }
    return check.isBusy
      ? loadingState()
      : emptyState("recipes", "Nothing to check yet", form.advice);
  };
  const change = (/** @type {Entries} */ entries) => {
    submission.error = "";
    form.onChange(entries);
  };
  return html`<form
    class="stack"
    @change=${withEntries(change)}
    @submit=${withEntries(form.onSubmit)}
    @keydown=${checkOnEnter}
  >
    <div class="columns">
      <div class="stack">${form.fields}</div>
      <div class="check" aria-busy=${check.isBusy}>${card("Check", outcome())}</div>
    </div>
    <footer class="form-foot">
      <div class="grow">
        ${submission.error ? notice("bad", submission.error) : html`<p class="muted">${form.submitNote}</p>`}
      </div>
      <button class="primary" ?disabled=${submission.isBusy}>${form.submitText}</button>
    </footer>
  </form>`;
}

/**
 * A scanner ends a work order with Enter, and that must not start a job that nobody has checked.
 * @param {KeyboardEvent} event
 */
function checkOnEnter(event) {
  const { key, target } = event;
  if (key === "Enter" && target instanceof HTMLInputElement && target.type !== "file") {
    event.preventDefault();
    target.dispatchEvent(new Event("change", { bubbles: true }));
  }
}
