/** @file From what was typed into a recipe's fields to the recipe. An empty field is the default. */
/** @import { ImageFile } from "../lib/types.js" */
/** @import { Entries } from "../ui/fields.js" */
import { listIn, wholeNumber } from "../ui/fields.js";

/**
 * @param {Entries} entries
 * @param {ImageFile} image
 */
export function recipeIn(entries, { file, fileSha256 }) {
  return {
    name: given(entries.name),
    part: entries.part,
    width: given(entries.width),
    alternates: listIn(entries.alternates),
    image: {
      file,
      fileSha256,
      read: { format: given(entries.format), acceptMissingEnd: Boolean(entries.acceptMissingEnd) },
      placement: placementIn(entries),
    },
    serial: entries.serials ? serialRuleIn(entries) : null,
    erase: given(entries.erase),
    preserveBlocks: blocksIn(entries.preserveBlocks),
    protectBlocks: blocksIn(entries.protectBlocks),
    whenProtected: given(entries.whenProtected),
    expectedChecksum: expectedChecksumIn(entries),
    yieldFloor: shareIn(entries.yieldFloor),
  };
}

/** @param {string | undefined} text */
function given(text) {
  return text?.trim() || null;
}

/** @param {Entries} entries */
function placementIn({ base, offset, fill, swapBytes, half }) {
  return {
    base: given(base),
    offset: given(offset),
    fill: given(fill),
    swapBytes: Boolean(swapBytes),
    half: given(half),
  };
}

/** @param {Entries} entries */
function serialRuleIn(entries) {
  return {
    address: given(entries.serialAddress),
    length: wholeNumber("serial's length", entries.serialLength),
    encoding: given(entries.encoding),
    swapBytes: Boolean(entries.serialSwapBytes),
    overwriteImage: Boolean(entries.overwriteImage),
    counter: entries.serials === "counter" ? counterIn(entries) : null,
  };
}

/** @param {Entries} entries */
function counterIn({ serialFormat, start, step, last, checkDigit, pool }) {
  return {
    format: serialFormat || null,
    start: wholeNumber("first number", start),
    step: wholeNumber("step", step),
    last: wholeNumber("last number", last),
    checkDigit: given(checkDigit),
    pool: given(pool),
  };
}

/** @param {string | undefined} text */
function blocksIn(text) {
  return listIn(text).map((entry) => wholeNumber("number of a block", entry));
}

/** @param {Entries} entries */
function expectedChecksumIn({ sha256, crc32, byteSum }) {
  const expected = { sha256: given(sha256), crc32: given(crc32), byteSum: given(byteSum) };
  return Object.values(expected).some(Boolean) ? expected : null;
}

/** @param {string | undefined} text a percentage */
function shareIn(text) {
  const typed = given(text);
  if (typed === null) {
    return null;
  }
  const percentage = Number(typed.replace(",", ".").replace(/(\d)\s*%$/, "$1"));
  if (!(percentage >= 0 && percentage <= 100)) {
    throw new Error(`The yield floor must be a percentage from 0 to 100, not '${typed}'.`);
  }
  return Number((percentage / 100).toPrecision(12));
}
