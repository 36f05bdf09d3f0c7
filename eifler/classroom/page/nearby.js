// Puts a message or a dialog beside the control in use. In a tall frame, the page cannot know
// which part of it is in sight; but that control is.

import { find } from "./dom.js";

const [GAP, LEAST_WIDTH, WIDTH, LEAST_HEIGHT, HEIGHT] = [8, 320, 560, 64, 360]; // px

/** @type {Element} */
let control = find("preset");

/** Take note of the control that this event comes from. @param {Event} event */
export function noteControl({ target }) {
  if (target instanceof Element && target.matches("input, select, textarea, button, a")) {
    control = target.closest(".slider, .row, fieldset") ?? target;
  }
}

/** Make a change, and scroll so that the slider in use stays where it is. But a result that is
 * in sight stays in sight, unless an error has made it stale. @param {() => void} change */
export function withControlInPlace(change) {
  const before = control.getBoundingClientRect().top;
  const results = ["headline", "figures"].map((id) => find(id).getBoundingClientRect());
  const isStale = document.body.classList.contains("stale");
  const inSight = isStale ? undefined : results.find(({ bottom }) => bottom > 0);
  change();
  const shift = control.getBoundingClientRect().top - before;
  if (control.matches(".slider")) scrollBy(0, Math.min(shift, Math.max(inSight?.top ?? shift, 0)));
}

/** Show a lasting note where it is in sight, and moves no slider that is in use. @param {HTMLElement} note */
export function showBesideControl(note) {
  if (!note.hidden) return;
  if (control.matches(".slider")) control.after(note);
  else if (control.matches("textarea")) control.before(note);
  note.hidden = false;
}

/** The rectangle around the slider in use and the sliders that this text names; or that of any other control. @param {string} text */
function keptClear(text) {
  const words = text.split(/\W+/);
  const named = [...document.querySelectorAll(".slider")].filter((row) =>
    words.includes(row.querySelector("input")?.id.toUpperCase() ?? ""),
  );
  const rows = control.matches(".slider") ? [control, ...named] : [control];
  const boxes = rows.map((row) => row.getBoundingClientRect());
  return {
    top: Math.min(...boxes.map(({ top }) => top)),
    bottom: Math.max(...boxes.map(({ bottom }) => bottom)),
    right: boxes[0].right,
  };
}

/** To the right of the control if there is room, or else above or below it. @param {HTMLElement} box */
export function placeNearby(box) {
  const used = keptClear(box.textContent ?? "");
  const { clientWidth, clientHeight } = document.documentElement;
  const [toTheRight, above, below] = [
    clientWidth - used.right - 2 * GAP,
    used.top - 2 * GAP,
    clientHeight - used.bottom - 2 * GAP,
  ];
  const beside = toTheRight >= LEAST_WIDTH;
  const room = beside ? clientHeight - 2 * GAP : Math.max(above, below, LEAST_HEIGHT);
  box.style.left = `${beside ? used.right + GAP : GAP}px`;
  box.style.width = `${Math.min(beside ? toTheRight : clientWidth - 2 * GAP, WIDTH)}px`;
  box.style.maxHeight = `${Math.min(room, HEIGHT)}px`;

  const height = box.offsetHeight;
  let top = used.bottom + GAP;
  if (beside) top = (used.top + used.bottom - height) / 2;
  else if (height <= above + 1 || above > below) top = used.top - GAP - height; // clear of a keyboard
  box.style.top = `${Math.max(Math.min(top, clientHeight - GAP - height), GAP)}px`;
}

/** Open a dialog beside the control in use. @param {HTMLDialogElement} dialog */
export function showNearby(dialog) {
  placeNearby(dialog); // before it takes the focus, or the browser would scroll to it
  if (!dialog.open) dialog.showModal();
  placeNearby(dialog); // now that it has a height
}
