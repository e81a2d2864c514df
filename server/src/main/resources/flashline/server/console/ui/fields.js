/** @file Labelled form controls. Each keeps what is typed into it while the page is redrawn. */
import { html, nothing } from "../lib/html.js";
import { icon } from "./icons.js";

/**
 * @typedef {Record<string, string>} Entries what a form holds, by the names of its controls
 * @typedef {string | [value: string, text: string]} Choice
 */

/**
 * @typedef {object} InputOptions
 * @property {string | number | null} [value]
 * @property {string} [type]
 * @property {string} [hint]
 * @property {string} [placeholder]
 * @property {string} [autocomplete]
 * @property {boolean} [required]
 * @property {boolean} [readonly]
 * @property {string[]} [suggestions]
 */

/**
 * @param {string} label
 * @param {string} name
 * @param {InputOptions} [options]
 */
export function input(label, name, options = {}) {
  const { value, type, hint, placeholder, autocomplete, required, readonly, suggestions } = options;
  const listId = `${name}-suggestions`;
  const control = html`<input
      name=${name}
      type=${type ?? "text"}
      .value=${String(value ?? "")}
      placeholder=${placeholder ?? nothing}
      autocomplete=${autocomplete ?? "off"}
      autocapitalize="off"
      spellcheck="false"
      list=${suggestions ? listId : nothing}
      ?required=${required}
      ?readonly=${readonly}
    />
    ${
      suggestions &&
      html`<datalist id=${listId}>
        ${suggestions.map((text) => html`<option value=${text}></option>`)}
      </datalist>`
    }`;
  return field(label, control, hint);
}

/**
 * @param {string} label
 * @param {string} name
 * @param {Choice[]} choices
 * @param {{ value?: string | null, hint?: string, required?: boolean }} [options]
 */
export function select(label, name, choices, { value: chosen, hint, required } = {}) {
  const options = choices
    .map((choice) => (typeof choice === "string" ? [choice, choice] : choice))
    .map(
      ([value, text]) =>
        html`<option value=${value} .selected=${value === chosen}>${text}</option>`,
    );
  const control = html`<select name=${name} ?required=${required}>
    ${options}
  </select>`;
  return field(label, control, hint);
}

/**
 * @param {string} label
 * @param {string} name
 */
export function checkbox(label, name, checked = false) {
  return html`<label class="checkbox">
    <input type="checkbox" name=${name} .checked=${checked} />${label}
  </label>`;
}

/**
 * A place to choose or drop a file.
 * @param {string} name
 * @param {unknown} title
 * @param {unknown} hint
 * @param {(file: File) => unknown} onFile
 */
export function fileDrop(name, title, hint, onFile) {
  const take = (/** @type {Event} */ event) => {
    const chooser = /** @type {HTMLInputElement} */ (event.target);
    const [file] = chooser.files ?? [];
    event.stopPropagation();
    // A file that was rebuilt under the same name must be taken again.
    chooser.value = "";
    if (file) {
      onFile(file);
    }
  };
  return html`<label class="file-drop">
    <input type="file" name=${name} @change=${take} />
    ${icon("upload")}
    <span><strong>${title}</strong><small>${hint}</small></span>
  </label>`;
}

/**
 * @param {string} label
 * @param {unknown} control
 * @param {string} [hint]
 */
function field(label, control, hint) {
  return html`<label class="field">
    <span>${label}</span>${control}${hint && html`<small>${hint}</small>`}
  </label>`;
}

/**
 * A listener for an event of a form, which gives what the form holds to a handler.
 * @param {(entries: Entries) => unknown} handler
 */
export function withEntries(handler) {
  return (/** @type {Event} */ event) => {
    event.preventDefault();
    handler(entriesOf(/** @type {HTMLFormElement} */ (event.currentTarget)));
  };
}

/**
 * @param {HTMLFormElement} form
 * @returns {Entries}
 */
function entriesOf(form) {
  const texts = [...new FormData(form)].filter(([, value]) => typeof value === "string");
  return Object.fromEntries(/** @type {[string, string][]} */ (texts));
}

/**
 * @param {string} what the field's name in a sentence
 * @param {string | undefined} text
 * @returns {number | null} null for an empty field
 */
export function wholeNumber(what, text = "") {
  if (text.trim() === "") {
    return null;
  }
  if (!/^-?\d{1,15}$/.test(text.trim())) {
    throw new Error(`The ${what} must be a whole number of up to 15 digits, not '${text}'.`);
  }
  return Number(text);
}

/** @param {string | undefined} text entries with commas or spaces between them */
export function listIn(text = "") {
  return text.split(/[\s,;]+/).filter((entry) => entry !== "");
}
