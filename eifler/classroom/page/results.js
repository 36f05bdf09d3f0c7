// The beam's main results and pictures, beside those of a pinned one.

import { draw } from "./charts.js";
import { find, make } from "./dom.js";

/** @typedef {{view?: View, capacity?: Panel | null}} Shown */
/** @type {Shown} */
const shown = {};
/** @type {Shown | undefined} */
let pinned;
/** @type {Medium} */
let medium = "screen";

/** @param {View} view */
export function showView(view) {
  shown.view = view;
  find("headline").textContent = view.headline;
  find("state").textContent = view.state;
  find("miscount").hidden = view.method !== "1982";
  find("notes").replaceChildren(...view.notes.map((note) => make("li", {}, note)));
  const beams = find("beam", "select");
  beams.replaceChildren(...view.beams.map((name) => make("option", {}, name)));
  beams.selectedIndex = view.chosen;
  find("series").hidden = view.beams.length < 2;
  find("capacity").classList.add("waiting");
  redraw();
}

/** @param {Panel | null} panel */
export function showCapacity(panel) {
  shown.capacity = panel;
  if (pinned && pinned.view === shown.view) pinned.capacity = panel; // pinned while it was computed
  find("capacity").classList.remove("waiting");
  draw(find("capacity"), medium, panel, pinned?.capacity);
}

export function togglePin() {
  pinned = pinned ? undefined : { ...shown };
  find("pin").textContent = pinned ? "Unpin" : "Pin this result";
  find("pinned").textContent = pinned?.view
    ? `Pinned, ${pinned.view.method}: ${pinned.view.headline}`
    : "";
  redraw();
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
      make("dd", { className: "pinned" }, pinned?.view?.figures[name] ?? ""),
    ),
  );
  find("figures").replaceChildren(...figures);
  for (const figure of document.querySelectorAll("figure")) {
    if (figure.id === "capacity") draw(figure, medium, shown.capacity, pinned?.capacity);
    else draw(figure, medium, shown.view?.panels[figure.id], pinned?.view?.panels[figure.id]);
  }
}
