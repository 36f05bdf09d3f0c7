// Keeps the reader's work for a reload. Its home is the address. The tab's storage has what the
// address does not hold: the last moments of typing, and all of it in a frame.

import { keepForTheFrame, keptForTheFrame } from "./frames.js";

const PAUSE = 150; // ms; browsers limit how often the address may change
const SLOW_RELOAD = 60_000; // ms that a reload may have to wait for the website
const isFramed = self !== top;
let timer = 0;

/** The storage has one item for each address. */
const key = () => `eifler page ${location.pathname}${location.hash}`;

/** Whether a browser has let us do this. Some frames and previews forbid it. @param {() => void} action */
function succeeds(action) {
  try {
    action();
    return true;
  } catch {
    return false;
  }
}

/** Whether the reader has come by a link or an address, and not by a reload or by going back. */
function isNewVisit() {
  const [arrival] = performance.getEntriesByType("navigation");
  return /** @type {PerformanceNavigationTiming} */ (arrival)?.type === "navigate";
}

/** What was kept for this address, or else the address's own text. */
export function whatWasKept() {
  /** @type {Kept} */
  let kept = { text: location.hash.slice(1), further: [] };
  // A link opens as itself. But to a frame, a reload of the course's page is a new visit too.
  if (isFramed) succeeds(() => (kept = keptForTheFrame()));
  else if (!isNewVisit()) succeeds(() => (kept.text = sessionStorage.getItem(key()) ?? kept.text));
  return kept;
}

/** Keep this text, but leave the address as it is. Returns whether it is kept. @param {string} text */
export const keepInTheTab = (text) =>
  succeeds(() => (isFramed ? keepForTheFrame(text) : sessionStorage.setItem(key(), text)));

/** @param {string} item */
const forget = (item) => succeeds(() => sessionStorage.removeItem(item));

/** Whether a reload will find the reader's work. */
export function canKeep() {
  if (succeeds(() => sessionStorage.getItem(key()))) return true;
  return !isFramed && succeeds(() => history.replaceState(null, "", location.href));
}

/** @param {string} text */
export function keep(text) {
  const isStored = keepInTheTab(text);
  // A reload of the course's page opens the frame at its first address again.
  if (isFramed && isStored) return;
  clearTimeout(timer);
  timer = window.setTimeout(() => {
    const before = key();
    if (!succeeds(() => history.replaceState(null, "", `#${text}`))) return;
    forget(key());
    // A reload that is already under way will open the address as it was before.
    setTimeout(() => forget(before), SLOW_RELOAD);
  }, PAUSE);
}
