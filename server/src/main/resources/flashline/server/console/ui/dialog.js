/** @file Modal dialogs, for what needs a second thought or a few fields. */
/** @import { Entries } from "./fields.js" */
import { messageOf } from "../lib/api.js";
import { html, render } from "../lib/html.js";
import { refreshAll } from "../lib/resource.js";
import { withEntries } from "./fields.js";
import { notice } from "./states.js";
import { toast } from "./toasts.js";

/**
 * @typedef {object} Question
 * @property {string} title
 * @property {unknown} body
 * @property {string} confirm the word on the button
 * @property {(entries: Entries) => Promise<unknown>} change if it fails, the dialog stays and says why
 * @property {string} [success]
 * @property {boolean} [isFinal] whether the change cannot be undone
 */

/** @param {Question} question */
export function ask({ title, body, confirm, change, success, isFinal }) {
  const dialog = open(title, (closable) => form(closable, false, ""));

  /** @param {Entries} entries */
  async function submit(entries) {
    render(form(dialog, true, ""), dialog);
    try {
      await change(entries);
    } catch (error) {
      render(form(dialog, false, messageOf(error)), dialog);
      return;
    }
    dialog.close();
    if (success) {
      toast("good", success);
    }
    await refreshAll();
  }

  /**
   * @param {HTMLDialogElement} closable
   * @param {boolean} isBusy
   * @param {string} error
   */
  function form(closable, isBusy, error) {
    return html`<form class="stack" @submit=${withEntries(submit)}>
      <h2>${title}</h2>
      ${body} ${notice("bad", error)}
      <footer>
        <button type="button" @click=${() => closable.close()}>Go back</button>
        <button class=${isFinal ? "danger" : "primary"} ?disabled=${isBusy}>${confirm}</button>
      </footer>
    </form>`;
  }
}

/**
 * @param {string} title
 * @param {unknown} body
 */
export function tell(title, body) {
  open(
    title,
    (dialog) =>
      html`<div class="stack">
        <h2>${title}</h2>
        ${body}
        <footer><button class="primary" @click=${() => dialog.close()}>Done</button></footer>
      </div>`,
  );
}

export function closeDialogs() {
  document.querySelectorAll("dialog").forEach((dialog) => dialog.close());
}

/**
 * @param {string} title
 * @param {(dialog: HTMLDialogElement) => unknown} content
 */
function open(title, content) {
  const dialog = document.createElement("dialog");
  dialog.ariaLabel = title;
  dialog.addEventListener("close", () => dialog.remove());
  render(content(dialog), dialog);
  document.body.append(dialog);
  dialog.showModal();
  return dialog;
}
