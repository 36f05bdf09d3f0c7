// The sliders and their number fields.

import { find, make } from "./dom.js";
import { ignoreSwipes } from "./gestures.js";

/** @type {Content["sliders"]} */
let sliders = [];
/** The values that have been set since the deck was last typed or chosen. @type {Record<string, number>} */
let settled = {};
/** Those that are still being typed. A typo takes back only its own. @type {Record<string, number>} */
let unsettled = {};
/** The fields that hold no number. They keep their text until it is mended. @type {Set<string>} */
const typos = new Set();
/** A field that has been cleared, or has only the start of a number. That is no error yet. */
const UNFINISHED = /^[\s+\-\u2212.,]*$/;

export const moves = () => ({ ...settled, ...unsettled });

export function forgetMoves() {
  [settled, unsettled] = [{}, {}];
  typos.clear();
}

/** @param {string} name */
function settle(name) {
  if (name in unsettled) settled[name] = unsettled[name];
  delete unsettled[name];
}

/** With a comma or a point, whatever the browser's language. NaN if it is no number.
 * @param {string} text @param {string} name of its input @returns {number} */
function numberIn(text, name) {
  if (name === "epsu" && /%\s*$/.test(text)) {
    return Number((numberIn(text.replace(/%\s*$/, ""), "") / 100).toPrecision(10));
  }
  const plain = text
    .trim()
    .replace(",", ".")
    .replace(/[\u2010-\u2015\u2212]/, "-");
  const number = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(plain) ? Number(plain) : NaN;
  return Number.isFinite(number) ? number : NaN;
}

/** @param {string} name */
const fieldOf = (name) => find(`${name}-number`, "input");

/** @param {Content["sliders"]} all @param {() => void} moved is called after each change
 * @param {() => () => void} mark as for ignoreSwipes */
export function layOutSliders(all, moved, mark) {
  sliders = all;
  const rows = all.map(({ name, label, unit, low, high, step }) => {
    const limits = { min: `${low}`, max: `${high}`, step: `${step}` };
    const range = make("input", { type: "range", id: name, autocomplete: "off", ...limits });
    // A field of the type "number" drops any letter that the browser's language does not expect.
    const text = { type: "text", inputMode: "decimal", autocomplete: "off", ariaLabel: label };
    const field = make("input", { id: `${name}-number`, ...text });
    ignoreSwipes(range, mark);
    range.addEventListener("input", () => {
      field.value = range.value;
      settled[name] = range.valueAsNumber;
      delete unsettled[name];
      typos.delete(name);
      moved();
    });
    field.addEventListener("change", () => settle(name));
    field.addEventListener("blur", () => {
      if (UNFINISHED.test(field.value) && typos.delete(name)) moved(); // its value comes back
    });
    field.addEventListener("beforeinput", () => {
      const replacesAll = field.selectionStart === 0 && field.selectionEnd === field.value.length;
      if (replacesAll) settle(name);
    });
    field.addEventListener("input", () => {
      const value = numberIn(field.value, name);
      if (Number.isNaN(value)) {
        delete unsettled[name];
        typos.add(name);
      } else {
        unsettled[name] = value;
        typos.delete(name);
        range.value = `${value}`;
      }
      moved();
    });
    // A field clips a long number, so paper gets it as text.
    const printed = make("b", { id: `${name}-printed`, className: "on-paper" });
    const small = make("small", {}, ` ${name.toUpperCase()}${unit && `, ${unit}`}`);
    const caption = make("label", { htmlFor: name }, label, small);
    return make("div", { className: "slider" }, caption, range, field, printed);
  });
  find("sliders").replaceChildren(...rows);
  setSliders({}, {});
}

/** @param {Record<string, number>} movable @param {Record<string, number>} varied by a study */
export function setSliders(movable, varied) {
  const values = { ...varied, ...movable };
  for (const { name } of sliders) {
    const [range, field] = [find(name, "input"), fieldOf(name)];
    range.disabled = field.disabled = !(name in movable);
    if (name in values) range.value = `${values[name]}`;
    find(`${name}-printed`).textContent = `${values[name] ?? ""}`;
    if (field.disabled) typos.delete(name);
    // What is being typed, such as "0,0" or "-", must not be tidied up.
    const differs = numberIn(field.value, name) !== values[name];
    if (differs && !typos.has(name)) field.value = `${values[name] ?? ""}`;
  }
}

/** An error for each field that holds no number. */
export function mistyped() {
  return sliders.flatMap(({ name, label }) => {
    const field = fieldOf(name);
    const example = find(name, "input").value;
    const wrong = typos.has(name) && !UNFINISHED.test(field.value);
    field.ariaInvalid = `${wrong}`;
    const text = `${label}: "${field.value}" is not a number. Write one such as ${example}.`;
    return wrong ? [{ line: null, text }] : [];
  });
}
