/** @file Numbers, times and words as people read them. Times are in the browser's zone. */

export const NONE = "–";

const LOCALE = "en-US";
const WHOLE = new Intl.NumberFormat(LOCALE, { maximumFractionDigits: 0 });
const THREE_DIGITS = new Intl.NumberFormat(LOCALE, { maximumSignificantDigits: 3 });

/** @param {number | null} value */
export function count(value) {
  return value === null ? NONE : WHOLE.format(value);
}

/**
 * @param {number} value
 * @param {string} noun
 */
export function plural(value, noun) {
  return `${count(value)} ${noun}${value === 1 ? "" : "s"}`;
}

/**
 * Only all is 100% and only none is 0%, however the rest would round.
 * @param {number | null} share
 */
export function percent(share) {
  if (share === null) {
    return NONE;
  }
  if (share === 0 || share === 1) {
    return `${share * 100}%`;
  }
  return `${Math.min(Math.max(share * 100, 0.1), 99.9).toFixed(1)}%`;
}

/** @param {number | null} seconds */
export function duration(seconds) {
  if (seconds === null) {
    return NONE;
  }
  if (seconds < 59.5) {
    return `${Math.round(seconds)} s`;
  }
  const minutes = Math.round(seconds / 60);
  const hours = Math.floor(minutes / 60);
  if (hours >= 24) {
    return `${Math.floor(hours / 24)} d ${hours % 24} h`;
  }
  return hours === 0 ? `${minutes} min` : `${hours} h ${minutes % 60} min`;
}

/** @param {number | null} seconds */
export function timeLeft(seconds) {
  return seconds === null ? "" : `${duration(seconds)} left`;
}

/** @param {number} value */
export function micros(value) {
  if (value < 1000) {
    return `${value} µs`;
  }
  return value < 1e6
    ? `${THREE_DIGITS.format(value / 1e3)} ms`
    : `${THREE_DIGITS.format(value / 1e6)} s`;
}

/** @param {number} value */
export function bytes(value) {
  if (value < 1024) {
    return plural(value, "byte");
  }
  const [size, unit] = value < 2 ** 20 ? [value / 1024, "KiB"] : [value / 2 ** 20, "MiB"];
  return `${Number(size.toFixed(1))} ${unit}`;
}

/** @param {number} value */
export function hex(value) {
  return `0x${value.toString(16).toUpperCase()}`;
}

/**
 * Such as 2026-03-02 06:00:00, which no reader takes for another day.
 * @param {string | null} instant
 */
export function time(instant) {
  if (instant === null) {
    return NONE;
  }
  const date = new Date(instant);
  const shifted = new Date(date.getTime() - date.getTimezoneOffset() * 60_000);
  return shifted.toISOString().slice(0, 19).replace("T", " ");
}

/** @param {string | null} instant */
export function minute(instant) {
  return time(instant).slice(0, 16);
}

export function timeZone() {
  return Intl.DateTimeFormat().resolvedOptions().timeZone;
}

/**
 * An API word such as verify-failed, as "Verify failed".
 * @param {string} word
 */
export function label(word) {
  return word.charAt(0).toUpperCase() + word.slice(1).replaceAll("-", " ");
}

/** Orders names as people count, with bench-2 before bench-10. */
export const byName = new Intl.Collator(LOCALE, { numeric: true }).compare;

/** @param {number[]} values */
export function sum(values) {
  return values.reduce((total, value) => total + value, 0);
}
