// The beam's main results and pictures, beside those of a pinned one.

import { draw } from "./charts.js";
import { find, make } from "./dom.js";

/** @typedef {{view?: View | null, capacity?: Panel | null}} Shown */
/** @type {Shown} */
const shown = {};
/** @type {Shown} */
const pinned = {};
/** @type {Medium} */
let medium = "screen";

/** @param {View} view @param {View | null} ofPin */
export function showView(view, ofPin) {
  [shown.view, pinned.view] = [view, ofPin];
  if (!ofPin) pinned.capacity = null;
  find("headline").textContent = view.headline;
  find("strip").replaceChildren(...view.strip.map((line) => make("p", {}, line)));
  find("pinned").textContent = ofPin ? [ofPin.headline, ...ofPin.notes].join(" ") : "";
  find("state").textContent = view.state;
  find("miscount").hidden = view.method !== "1982";
  find("notes").replaceChildren(...view.notes.map((note) => make("li", {}, note)));
  const beams = find("beam", "select");
  beams.replaceChildren(...view.beams.map((name) => make("option", {}, name)));
  beams.selectedIndex = view.chosen;
  find("series").hidden = view.beams.length < 2;
  redraw();
}

/** Take the pin away at once. Python sends no pictures while the deck has an error. */
export function hidePin() {
  if (!pinned.view) return;
  [pinned.view, pinned.capacity] = [null, null];
  find("pinned").textContent = "";
  redraw();
}

/** @param {Panel | null} panel @param {Panel | null} ofPin */
export function showCapacity(panel, ofPin) {
  [shown.capacity, pinned.capacity] = [panel, ofPin];
  draw(find("capacity"), medium, panel, ofPin);
}

/** @param {Medium} next */
export function drawFor(next) {
  medium = next;
  redraw();
}

export function redraw() {
  const figures = Object.entries(shown.view?.figures ?? {}).map(([name, value]) =>
    make(
      "div",
      {},
      make("dt", {}, name),
      make("dd", {}, value),
      make("dd", { className: "pinned" }, pinned.view?.figures[name] ?? ""),
    ),
  );
  find("figures").replaceChildren(...figures);
  for (const figure of document.querySelectorAll("figure")) {
    if (figure.id === "capacity") draw(figure, medium, shown.capacity, pinned.capacity);
    else draw(figure, medium, shown.view?.panels[figure.id], pinned.view?.panels[figure.id]);
  }
}
