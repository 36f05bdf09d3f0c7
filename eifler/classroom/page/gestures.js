// Only a deliberate act changes a deck, and a slider stays under the finger.

import { find } from "./dom.js";
import { withControlInPlace } from "./nearby.js";

const LEAST_MOVE = 8; // px more sideways than upwards, from which a touch is a drag
let dragging = false;

export const isDragging = () => dragging;

/** A finger that scrolls the page may start on a slider, and must then leave it as it was.
 * @param {HTMLInputElement} slider which has no listener of its own yet */
export function ignoreSwipes(slider) {
  /** @type {{x: number, y: number, value: string, isASwipe: boolean} | null} */
  let held = null; // a touch whose changes are held back

  function letThrough() {
    const hasMoved = slider.value !== held?.value;
    held = null;
    if (hasMoved) slider.dispatchEvent(new Event("input", { bubbles: true }));
  }

  function takeBack() {
    if (!held) return;
    held.isASwipe = true;
    slider.value = held.value;
  }

  slider.addEventListener("pointerdown", ({ pointerType, screenX, screenY }) => {
    const touch = { x: screenX, y: screenY, value: slider.value, isASwipe: false };
    held = pointerType === "mouse" ? null : touch;
  });
  slider.addEventListener("pointermove", ({ screenX, screenY }) => {
    if (!held || held.isASwipe) return;
    const [sideways, upwards] = [Math.abs(screenX - held.x), Math.abs(screenY - held.y)];
    if (sideways > upwards + LEAST_MOVE) letThrough();
  });
  slider.addEventListener("pointerup", () => held && !held.isASwipe && letThrough());
  slider.addEventListener("pointercancel", takeBack); // the browser has begun to scroll
  for (const end of ["touchend", "touchcancel", "keydown"]) {
    slider.addEventListener(end, () => (held = null));
  }
  slider.addEventListener("input", (event) => {
    if (!held) return;
    event.stopImmediatePropagation();
    if (held.isASwipe) takeBack();
  });
}

/** While a slider is dragged, the notes above it keep their room. @param {() => void} released */
export function watchDrags(released) {
  const summary = find("summary");
  addEventListener("pointerdown", ({ target }) => {
    if (!(target instanceof HTMLInputElement && target.type === "range")) return;
    dragging = true;
    summary.style.setProperty("--held-height", `${summary.getBoundingClientRect().height}px`);
  });
  for (const end of ["pointerup", "pointercancel", "blur"]) {
    addEventListener(end, () => {
      if (!dragging) return;
      dragging = false;
      withControlInPlace(() => summary.style.removeProperty("--held-height"));
      released();
    });
  }
}

/** The browser undoes only typing. After any other change, that would undo an older one instead. */
export function undoOnlyTheLastChange() {
  let lastWasTyped = false;
  addEventListener("input", ({ target }) => {
    lastWasTyped = target instanceof Element && target.matches("textarea, .slider [inputmode]");
  });
  addEventListener("beforeinput", (event) => {
    if (event.inputType.startsWith("history") && !lastWasTyped) event.preventDefault();
  });
  addEventListener("keydown", (event) => {
    const undoes = (event.ctrlKey || event.metaKey) && /^[yz]$/i.test(event.key);
    if (undoes && !event.altKey && !lastWasTyped) event.preventDefault();
  });
}
