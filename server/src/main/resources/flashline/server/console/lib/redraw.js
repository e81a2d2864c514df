/** @file Draws the page again after state has changed, once for any number of changes. */

let draw = () => {};
let isDue = false;

/** @param {() => void} listener */
export function onRedraw(listener) {
  draw = listener;
}

export function redraw() {
  if (isDue) {
    return;
  }
  isDue = true;
  queueMicrotask(() => {
    isDue = false;
    draw();
  });
}

/**
 * Runs a task once what is being drawn is in the document.
 * @param {() => void} task
 */
export function afterRedraw(task) {
  setTimeout(task);
}
