// The bar with the errors of the deck and of the number fields.

import { find, make } from "./dom.js";

/** @param {Problem[]} errors */
export function showErrors(errors) {
  document.body.classList.toggle("stale", errors.length > 0);
  const items = errors.map(({ line, text }) =>
    make("li", {}, line ? make("button", { onclick: () => selectLine(line) }, text) : text),
  );
  find("errors").replaceChildren(...items);
  uncoverFocus();
}

/** Scroll so that the bar does not hide the field in which the user types. */
export function uncoverFocus() {
  const field = document.activeElement;
  if (!document.body.classList.contains("stale")) return;
  if (!field?.matches("main input[type=text], main textarea")) return;
  const { top, bottom } = field.getBoundingClientRect();
  const covered = bottom + 8 - find("trouble").getBoundingClientRect().top;
  if (covered > 0 && top < innerHeight) scrollBy(0, covered);
}

/** @param {number} line */
function selectLine(line) {
  const deck = find("deck", "textarea");
  const lines = deck.value.split("\n");
  const end = lines.slice(0, line).join("\n").length;
  deck.focus();
  deck.setSelectionRange(end - (lines[line - 1]?.length ?? 0), end);
}
