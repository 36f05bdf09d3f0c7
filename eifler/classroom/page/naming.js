// The dialog in which a teacher names an exercise, and learns what saving it will do.

import { find, make } from "./dom.js";
import { showNearby } from "./nearby.js";

const dialog = find("naming", "dialog");
const field = find("exercise-name", "input");

export const isNaming = () => dialog.open;
export const chosenName = () => field.value.trim();
export const closeNaming = () => dialog.close();

/** @param {() => void} changed is called when the name changes @param {() => void} confirmed */
export function wireNaming(changed, confirmed) {
  field.addEventListener("input", changed);
  // Not by a form, which a course's frame may forbid.
  field.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || event.isComposing) return;
    event.preventDefault(); // or it would go on to the control that gets the focus back
    confirmed();
  });
  find("confirm-save").addEventListener("click", confirmed);
  find("cancel-save").addEventListener("click", closeNaming);
}

/** @param {string} suggestion @param {string[]} others the names that the file has */
export function openNaming(suggestion, others) {
  field.value = suggestion;
  find("exercise-names").replaceChildren(...others.map((value) => make("option", { value })));
  showNearby(dialog);
  field.select();
}

/** @param {string} text @param {"fine" | "replaces" | "impossible"} kind */
export function sayBeforeSaving(text, kind) {
  find("before-saving").textContent = text;
  find("before-saving").className = kind === "fine" ? "" : "warning";
  find("confirm-save", "button").disabled = kind === "impossible";
  showNearby(dialog);
}
