// Keeps the reader's work for a reload. Its home is the address. The tab's storage has what the
// address does not hold: the last moments of typing, and all of it in a frame.

const PAUSE = 150; // ms; browsers limit how often the address may change
const isFramed = self !== top;
let timer = 0;

/** The storage has one item for each address, so a link always opens as itself. */
const key = () => `eifler ${isFramed ? "frame" : "page"} ${location.pathname}${location.hash}`;

/** Whether a browser has let us do this. Some frames and previews forbid it. @param {() => void} action */
function succeeds(action) {
  try {
    action();
    return true;
  } catch {
    return false;
  }
}

/** The text that was kept for this address, or else the address's own. */
export function keptText() {
  let text = location.hash.slice(1);
  succeeds(() => (text = sessionStorage.getItem(key()) ?? text));
  return text;
}

/** Keep this text, but leave the address as it is. Returns whether it is kept. @param {string} text */
export const keepInTheTab = (text) => succeeds(() => sessionStorage.setItem(key(), text));

/** Keep this text. @param {string} text @param {() => void} warn is called if a reload would lose it */
export function keep(text, warn) {
  const isStored = keepInTheTab(text);
  // A reload of the course's page opens the frame at its first address again.
  if (isFramed && isStored) return;
  if (isFramed) warn();
  clearTimeout(timer);
  timer = window.setTimeout(() => {
    const before = key();
    if (succeeds(() => history.replaceState(null, "", `#${text}`))) {
      succeeds(() => [before, key()].forEach((each) => sessionStorage.removeItem(each)));
    } else if (!isStored) warn();
  }, PAUSE);
}
