// Only a deliberate act changes a deck.

const LEAST_MOVE = 16; // px, from which a touch is no tap
const COMING_TO_REST = 150; // ms after the page has scrolled, in which a tap only stops it
let dragging = false;
let lastScrolls = [-Infinity, -Infinity]; // one event is a jump, and two are a page in motion

export const isDragging = () => dragging;

addEventListener("scroll", ({ timeStamp }) => (lastScrolls = [lastScrolls[1], timeStamp]));

/** A finger that scrolls the page, or stops it, may land on a slider. It must change nothing.
 * @param {HTMLInputElement} slider which has no listener of its own yet
 * @param {() => () => void} mark notes the state, and returns what brings it back */
export function ignoreSwipes(slider, mark) {
  /** @type {Touching | null} */
  let touch = null;

  /** @param {Touching} it */
  function letThrough(it) {
    it.kind = "drag";
    it.undo = mark();
    if (slider.value !== it.value) slider.dispatchEvent(new Event("input", { bubbles: true }));
  }

  /** @param {Touching} it */
  function takeBack(it) {
    if (it.kind === "drag") it.undo?.();
    it.kind = "swipe";
    slider.value = it.value;
  }

  slider.addEventListener("pointerdown", ({ pointerType, screenX: x, screenY: y, timeStamp }) => {
    const stopsThePage = timeStamp - lastScrolls[0] < COMING_TO_REST;
    touch = { kind: "undecided", x, y, lastY: y, reach: 0, value: slider.value, stopsThePage };
    if (pointerType === "mouse") touch = null;
  });
  // In a frame we hear nothing of the course's page, but the browser marks a touch that stops it.
  /** @param {TouchEvent} event */
  const noteAStop = (event) => touch && (touch.stopsThePage ||= !event.cancelable);
  slider.addEventListener("touchstart", noteAStop, { passive: false });
  slider.addEventListener("pointermove", ({ screenX, screenY }) => {
    if (!touch || touch.isLifted) return;
    const upwards = Math.abs(screenY - touch.y);
    touch.reach = Math.max(touch.reach, Math.abs(screenX - touch.x));
    if (upwards > Math.max(touch.reach, LEAST_MOVE)) takeBack(touch);
    else if (touch.kind === "undecided" && touch.reach > LEAST_MOVE) letThrough(touch);
    // After a start to the side, the browser itself no longer scrolls.
    if (touch.kind === "swipe") scrollBy(0, touch.lastY - screenY);
    touch.lastY = screenY;
  });
  slider.addEventListener("pointerup", () => {
    if (touch?.kind !== "undecided") return;
    if (touch.stopsThePage) takeBack(touch);
    else letThrough(touch);
  });
  slider.addEventListener("pointercancel", () => touch && !touch.isLifted && takeBack(touch)); // the browser scrolls
  // A pen need not send touchend, and it goes on moving while it hovers.
  for (const end of ["pointerup", "pointercancel"]) {
    addEventListener(end, () => touch && (touch.isLifted = true));
  }
  for (const end of ["touchend", "touchcancel", "keydown"]) {
    slider.addEventListener(end, () => (touch = null));
  }
  slider.addEventListener("input", (event) => {
    if (!touch || touch.kind === "drag") return;
    event.stopImmediatePropagation();
    if (touch.kind === "swipe") slider.value = touch.value;
  });
}

/** @param {() => void} released is called at the end of each drag */
export function watchDrags(released) {
  addEventListener("pointerdown", ({ target }) => {
    dragging ||= target instanceof HTMLInputElement && target.type === "range";
  });
  for (const end of ["pointerup", "pointercancel", "blur"]) {
    addEventListener(end, () => {
      if (!dragging) return;
      dragging = false;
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
