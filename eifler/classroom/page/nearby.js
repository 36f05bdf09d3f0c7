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

/** Let a sticky strip stop at the edge of the screen, also in a frame that reaches above it.
 * @param {HTMLElement} strip @param {HTMLElement} area within which it sticks */
export function keepInSight(strip, area) {
  if (self === top) return;
  /** @param {IntersectionObserverEntry[]} changes */
  function follow(changes) {
    const { intersectionRect: inSight, boundingClientRect: whole } = changes[changes.length - 1];
    strip.style.top = `${inSight.top > whole.top + 1 ? inSight.top : 0}px`;
  }
  const threshold = Array.from({ length: 201 }, (_, step) => step / 200);
  new IntersectionObserver(follow, { threshold }).observe(area);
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
