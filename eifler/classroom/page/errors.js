// The box with the errors of the deck and of the number fields.

import { find, make } from "./dom.js";
import { placeNearby } from "./nearby.js";

/** @param {Problem[]} errors */
export function showErrors(errors) {
  document.body.classList.toggle("stale", errors.length > 0);
  const items = errors.map(({ line, text }) =>
    make("li", {}, line ? make("button", { onclick: () => selectLine(line) }, text) : text),
  );
  find("errors").replaceChildren(...items);
  placeErrors();
}

export function placeErrors() {
  if (document.body.classList.contains("stale")) placeNearby(find("trouble"));
}

/** Select a line of the deck, and bring it into view. @param {number} line */
function selectLine(line) {
  const deck = find("deck", "textarea");
  const lines = deck.value.split("\n");
  const end = lines.slice(0, line).join("\n").length;
  deck.focus();
  deck.setSelectionRange(end - (lines[line - 1]?.length ?? 0), end);
  const lineHeight = parseFloat(getComputedStyle(deck).lineHeight);
  deck.scrollTo(0, line * lineHeight - deck.clientHeight / 2);
  deck.scrollIntoView({ block: "nearest" });
  placeErrors();
}
