// The dialog in which a teacher names an exercise, and learns what saving it will do.

import { find, make } from "./dom.js";
import { showNearby } from "./nearby.js";

const dialog = find("naming", "dialog");
const field = find("exercise-name", "input");

/** The names of the exercises that the teacher has unticked. @type {Set<string>} */
export const leftOut = new Set();

export const isNaming = () => dialog.open;
export const chosenName = () => field.value.trim();
export const closeNaming = () => dialog.close();

/** @param {() => void} changed is called when the name or a tick changes @param {() => void} confirmed */
export function wireNaming(changed, confirmed) {
  dialog.addEventListener("input", changed);
  // Not by a form, which a course's frame may forbid.
  dialog.addEventListener("keydown", (event) => {
    const isInAField = event.target instanceof HTMLInputElement;
    if (event.key !== "Enter" || event.isComposing || !isInAField) return;
    event.preventDefault(); // or it would go on to the control that gets the focus back
    confirmed();
  });
  find("confirm-save").addEventListener("click", confirmed);
  find("cancel-save").addEventListener("click", closeNaming);
}

/** @param {string} suggestion @param {string[]} others the names that the file has */
export function openNaming(suggestion, others) {
  field.value = suggestion;
  leftOut.clear();
  find("going-along").replaceChildren();
  find("exercise-names").replaceChildren(...others.map((value) => make("option", { value })));
  showNearby(dialog);
  field.select();
}

/** List these exercises, each with a tick that lets it go along. @param {string[]} names */
export function listExercises(names) {
  const box = find("going-along");
  const shown = [...box.querySelectorAll("input")].map(({ value }) => value);
  if (JSON.stringify(shown) === JSON.stringify(names)) return; // or a tick would lose the focus
  const rows = names.map((name) => {
    const tick = make("input", { type: "checkbox", value: name, checked: !leftOut.has(name) });
    tick.addEventListener("input", () => (tick.checked ? leftOut.delete(name) : leftOut.add(name)));
    return make("label", {}, tick, ` ${name}`);
  });
  box.replaceChildren(...rows);
}

/** @param {string} text @param {"fine" | "replaces" | "impossible"} kind */
export function sayBeforeSaving(text, kind) {
  find("before-saving").textContent = text;
  find("before-saving").className = kind === "fine" ? "" : "warning";
  find("confirm-save", "button").disabled = kind === "impossible";
  showNearby(dialog);
}
