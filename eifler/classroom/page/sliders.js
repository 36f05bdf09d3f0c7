// The sliders and their number fields.

import { find, make } from "./dom.js";

/** @type {Content["sliders"]} */
let sliders = [];

/** With a comma or a point, whatever the browser's language. NaN if it is no number. @param {string} text */
function numberIn(text) {
  const plain = text
    .trim()
    .replace(",", ".")
    .replace(/[\u2010-\u2015\u2212]/, "-");
  const number = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(plain) ? Number(plain) : NaN;
  return Number.isFinite(number) ? number : NaN;
}

/** @param {string} name */
const fieldOf = (name) => find(`${name}-number`, "input");

/**
 * @param {Content["sliders"]} all
 * @param {{beginTyping: () => void, move: (name: string, value: number) => void}} listeners
 * move is given NaN for a mistyped number, which undoes what was typed since beginTyping.
 */
export function layOutSliders(all, { beginTyping, move }) {
  sliders = all;
  const rows = all.map(({ name, label, unit, low, high, step }) => {
    const limits = { min: `${low}`, max: `${high}`, step: `${step}` };
    const range = make("input", { type: "range", id: name, autocomplete: "off", ...limits });
    // A field of the type "number" drops any letter that the browser's language does not expect.
    const text = { type: "text", inputMode: "decimal", autocomplete: "off", ariaLabel: label };
    const field = make("input", { id: `${name}-number`, ...text });
    range.addEventListener("input", () => {
      field.value = range.value;
      move(name, range.valueAsNumber);
    });
    field.addEventListener("focus", beginTyping);
    field.addEventListener("change", beginTyping);
    field.addEventListener("beforeinput", () => {
      const replacesAll = field.selectionStart === 0 && field.selectionEnd === field.value.length;
      if (replacesAll && field.value) beginTyping();
    });
    field.addEventListener("input", () => {
      const value = numberIn(field.value);
      if (!Number.isNaN(value)) range.value = `${value}`;
      move(name, value);
    });
    // A field clips a long number, so paper gets it as text.
    const printed = make("b", { id: `${name}-printed`, className: "on-paper" });
    const small = make("small", {}, ` ${name.toUpperCase()}${unit && `, ${unit}`}`);
    const caption = make("label", { htmlFor: name }, label, small);
    return make("div", { className: "slider" }, caption, range, field, printed);
  });
  find("sliders").replaceChildren(...rows);
  setSliders({});
}

/** @param {Record<string, number>} values */
export function setSliders(values) {
  for (const { name } of sliders) {
    const [range, field] = [find(name, "input"), fieldOf(name)];
    range.disabled = field.disabled = !(name in values);
    if (name in values) range.value = `${values[name]}`;
    find(`${name}-printed`).textContent = `${values[name] ?? ""}`;
    // What is being typed, such as "0,0" or "-", must not be tidied up.
    const typed = numberIn(field.value);
    const unfinished = Number.isNaN(typed) && field === document.activeElement;
    if (typed !== values[name] && !unfinished) field.value = `${values[name] ?? ""}`;
  }
}

/** An error for each field that holds no number. */
export function mistyped() {
  return sliders.flatMap(({ name, label }) => {
    const field = fieldOf(name);
    const wrong = !field.disabled && Number.isNaN(numberIn(field.value));
    field.ariaInvalid = `${wrong}`;
    const text = `${label}: "${field.value}" is not a number. Write one such as 32.5 or 32,5.`;
    return wrong ? [{ line: null, text }] : [];
  });
}
