/** @file The choice of a job's serial list, which the coordinator reads as the command does. */
import { plural } from "../lib/format.js";
import { html } from "../lib/html.js";
import { Task } from "../lib/task.js";
import { fileDrop, input } from "../ui/fields.js";
import { notice } from "../ui/states.js";
import { readSerialList } from "./serials.js";

export class SerialListChooser {
  /** @type {Task<string[]>} */
  #reading = new Task();
  /** @type {File | undefined} */
  #file;
  #column = "";
  #onRead;

  /** @param {() => void} onRead */
  constructor(onRead) {
    this.#onRead = onRead;
  }

  /** Nothing while another file is being read, so that no job gets the list before. */
  get serials() {
    return this.#reading.isBusy ? undefined : this.#reading.value;
  }

  view() {
    const title = this.#file?.name ?? "Choose or drop a serial list";
    const setColumn = (/** @type {Event} */ event) => {
      this.#column = /** @type {HTMLInputElement} */ (event.target).value;
      this.#read(this.#file);
    };
    return html`<div class="stack">
      ${fileDrop("serialList", title, this.#summary(), (file) => this.#read(file))}
      ${notice("bad", this.#reading.error)}
      <div class="fields" @change=${setColumn}>
        ${input("Column", "column", { placeholder: "Found by itself", hint: "A heading or a number." })}
      </div>
    </div>`;
  }

  #summary() {
    const { serials } = this;
    if (serials) {
      return `${plural(serials.length, "serial")}, from ${serials[0]} to ${serials.at(-1)}`;
    }
    return this.#reading.isBusy ? "Reading…" : "Text with one serial a line, or CSV";
  }

  /** @param {File | undefined} file */
  async #read(file) {
    this.#file = file;
    if (file) {
      await this.#reading.run(() => readSerialList(file, this.#column));
      this.#onRead();
    }
  }
}
