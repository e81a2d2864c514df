/** @file The fields of a recipe and its uploaded image, for a saved recipe or a one-off job. */
/** @import { ImageFile, Part, Recipe } from "../lib/types.js" */
/** @import { Entries } from "../ui/fields.js" */
import { post } from "../lib/api.js";
import { html } from "../lib/html.js";
import { Task } from "../lib/task.js";
import { fileDrop } from "../ui/fields.js";
import { card } from "../ui/layout.js";
import { notice } from "../ui/states.js";
import { recipeIn } from "./entries.js";
import { checkFields, partFields, placementFields, serialFields } from "./fields.js";

const FORMATS = "Intel HEX, Motorola S-record, TI-TXT, ELF or raw binary";

export class RecipeEditor {
  /** @type {Task<ImageFile>} */
  #upload = new Task();
  #parts;
  #original;
  #onUpload;

  /**
   * @param {Part[]} parts
   * @param {Recipe | undefined} original the recipe to begin from
   * @param {() => void} onUpload
   */
  constructor(parts, original, onUpload) {
    this.#parts = parts;
    this.#original = original;
    this.#onUpload = onUpload;
    this.#upload.value = original?.image;
  }

  /** @param {Entries} entries */
  view(entries) {
    const title = this.#upload.value?.file ?? "Choose or drop a firmware file";
    const hint = this.#upload.isBusy ? "Uploading…" : FORMATS;
    const image = html`<div class="stack">
      ${fileDrop("image", title, hint, (file) => this.#take(file))}
      ${notice("bad", this.#upload.error)} ${partFields(this.#parts, this.#original)}
      <details>
        <summary>Reading and placement</summary>
        ${placementFields(this.#original)}
      </details>
      <details>
        <summary>Erasing, protection and checks</summary>
        ${checkFields(this.#original)}
      </details>
    </div>`;
    return [card("Image and part", image), card("Serials", serialFields(this.#original, entries))];
  }

  /** @param {Entries} entries */
  isComplete(entries) {
    const lacksSerialAddress = entries.serials && !entries.serialAddress;
    return Boolean(
      this.#upload.value && !this.#upload.isBusy && entries.part && !lacksSerialAddress,
    );
  }

  /** @param {Entries} entries */
  recipe(entries) {
    if (this.#upload.isBusy) {
      throw new Error("Wait until the firmware file is uploaded.");
    }
    if (!this.#upload.value) {
      throw new Error("Choose a firmware file.");
    }
    return recipeIn(entries, this.#upload.value);
  }

  /** @param {File} file */
  async #take(file) {
    await this.#upload.run(async () => {
      const { sha256 } = await post("/uploads", file);
      return { file: file.name, fileSha256: sha256 };
    });
    this.#onUpload();
  }
}
