/** @file Templates. A value that is put into one is always text, never markup. */
export { html, nothing, render } from "/vendor/lit-html/lit-html.js";
export { keyed } from "/vendor/lit-html/directives/keyed.js";
export { repeat } from "/vendor/lit-html/directives/repeat.js";
