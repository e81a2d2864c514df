/** @file A control for each key of a recipe. entries.js reads them back. */
/** @import { Part, Recipe, SerialCounter, SerialRule } from "../lib/types.js" */
/** @import { Choice, Entries } from "../ui/fields.js" */
import { html, nothing } from "../lib/html.js";
import { checkbox, input, select } from "../ui/fields.js";

export const FORMAT_NAMES = /** @type {Record<string, string>} */ ({
  binary: "Raw binary",
  "intel-hex": "Intel HEX",
  "s-record": "Motorola S-record",
  "ti-txt": "TI-TXT",
  elf: "ELF",
});

/** @type {Record<string, Choice[]>} */
const CHOICES = {
  width: [["", "The part's widest"], "x8", "x16"],
  format: [["", "By content"], ...Object.entries(FORMAT_NAMES)],
  half: [
    ["", "Every byte"],
    ["even", "Even bytes"],
    ["odd", "Odd bytes"],
  ],
  erase: [
    ["if-needed", "Blocks that are not blank"],
    ["always", "Every block"],
    ["never", "Never: reject a used chip"],
  ],
  whenProtected: [
    ["reject", "Reject it"],
    ["unprotect", "Unprotect it"],
    ["temporary-unprotect", "Unprotect it while writing"],
  ],
  serials: [
    ["", "No serials"],
    ["counter", "A counter"],
    ["list", "A list, given with the job"],
  ],
  encoding: [
    ["text", "Text"],
    ["big-endian", "Big-endian number"],
    ["little-endian", "Little-endian number"],
  ],
  checkDigit: [
    ["", "None"],
    ["luhn", "Luhn (IMEI)"],
    ["gs1", "GS1 (EAN, GTIN)"],
  ],
};

/**
 * @param {string} label
 * @param {string} name
 * @param {string | null | undefined} value
 */
function choice(label, name, value) {
  return select(label, name, CHOICES[name], { value });
}

/**
 * @param {Part[]} parts
 * @param {Recipe} [recipe]
 */
export function partFields(parts, recipe) {
  /** @type {Choice[]} */
  const names = [["", "Choose a part"], ...parts.map((part) => part.name)];
  return html`<div class="fields">
    ${select("Part", "part", names, { value: recipe?.part, required: true })}
    ${choice("Bus width", "width", recipe?.width)}
  </div>`;
}

/** @param {Recipe} [recipe] */
export function placementFields(recipe) {
  const { read, placement } = recipe?.image ?? {};
  const baseHint = "The file's address of the chip's start.";
  return html`<div class="fields">
    ${input("Base", "base", { value: placement?.base, placeholder: "0x0", hint: baseHint })}
    ${input("Offset in the chip", "offset", { value: placement?.offset, placeholder: "0x0" })}
    ${input("Fill", "fill", { value: placement?.fill, placeholder: "0xFF" })}
    ${choice("Bytes to keep", "half", placement?.half)}
    ${choice("File format", "format", read?.format)}
    ${checkbox("Swap each pair of bytes", "swapBytes", placement?.swapBytes)}
    ${checkbox("Accept a file with no end record", "acceptMissingEnd", read?.acceptMissingEnd)}
  </div>`;
}

/** @param {Recipe} [recipe] */
export function checkFields(recipe) {
  const expected = recipe?.expectedChecksum;
  const floor = recipe?.yieldFloor ?? null;
  const list = (/** @type {unknown[] | undefined} */ entries) => ({
    value: entries?.join(", "),
    placeholder: "None",
  });
  return html`<div class="fields">
    ${choice("Erase", "erase", recipe?.erase)}
    ${choice("If a chip arrives protected", "whenProtected", recipe?.whenProtected)}
    ${input("Blocks to preserve", "preserveBlocks", list(recipe?.preserveBlocks))}
    ${input("Blocks to protect", "protectBlocks", list(recipe?.protectBlocks))}
    ${input("Alternate parts", "alternates", list(recipe?.alternates))}
    ${input("Hold the job below this yield, in %", "yieldFloor", {
      value: floor === null ? null : Number((floor * 100).toPrecision(12)),
      placeholder: "Never",
    })}
    ${input("Expected CRC-32", "crc32", { value: expected?.crc32, placeholder: "0x…" })}
    ${input("Expected byte sum", "byteSum", { value: expected?.byteSum, placeholder: "0x…" })}
    ${input("Expected SHA-256", "sha256", { value: expected?.sha256 })}
  </div>`;
}

/**
 * @param {Recipe | undefined} recipe
 * @param {Entries} entries
 */
export function serialFields(recipe, entries) {
  const rule = recipe?.serial;
  const source = entries.serials ?? sourceOf(rule);
  return html`<div class="fields">
    ${choice("Serials come from", "serials", sourceOf(rule))} ${source ? ruleFields(rule) : nothing}
    ${source === "counter" ? counterFields(rule?.counter) : nothing}
    ${
      source
        ? html`${checkbox("Swap each pair of the serial's bytes", "serialSwapBytes", rule?.swapBytes)}
          ${checkbox("Write over a placeholder in the image", "overwriteImage", rule?.overwriteImage)}`
        : nothing
    }
  </div>`;
}

/** @param {SerialRule | null | undefined} rule */
function sourceOf(rule) {
  if (!rule) {
    return "";
  }
  return rule.counter ? "counter" : "list";
}

/** @param {SerialRule | null | undefined} rule */
function ruleFields(rule) {
  const address = { value: rule?.address, placeholder: "Such as 0x3FF00", required: true };
  const length = { value: rule?.length, placeholder: "That of the first serial" };
  return html`${input("Address in the chip", "serialAddress", address)}
  ${choice("Written as", "encoding", rule?.encoding)}
  ${input("Length in bytes", "serialLength", length)}`;
}

/** @param {SerialCounter | null | undefined} counter */
function counterFields(counter) {
  const format = { value: counter?.format, placeholder: "%d", hint: "Such as SN-%06d." };
  const pool = { value: counter?.pool, hint: "Recipes that name one pool share a count." };
  return html`${input("Serial format", "serialFormat", format)}
  ${input("First number", "start", { value: counter?.start, placeholder: "1" })}
  ${input("Step", "step", { value: counter?.step, placeholder: "1" })}
  ${input("Last number", "last", { value: counter?.last, placeholder: "What the field holds" })}
  ${choice("Check digit", "checkDigit", counter?.checkDigit)} ${input("Pool", "pool", pool)}`;
}
