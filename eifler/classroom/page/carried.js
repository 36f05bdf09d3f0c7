// What the file carries: its presets and saved exercises. Only saving changes that.

import { linkTo, markOf, markOfText } from "./entry.js";

/** The entry with which the file opens. @param {Carried} carried */
export const openingOf = ({ entries, opens }) =>
  entries.find(({ name }) => name === opens) ?? entries[0];

/** @param {string} title */
export const savedName = (title) => (title ? `Saved: ${title}` : "Saved exercise");

/** An entry's name as the teacher has typed it. @param {Entry} entry */
export const typedName = (entry) => entry.name.replace(/^Saved: /, "");

/** A name that replaces nothing. @param {Entry[]} entries */
export function freeName(entries) {
  const taken = entries.map(typedName);
  let number = 1;
  while (taken.includes(`Task ${number}`)) number++;
  return `Task ${number}`;
}

/**
 * What a file would carry with one more exercise, which replaces the entry of the same name.
 * @param {Carried} carried
 * @param {BeamWithPin} beam
 * @param {string} title the name that the teacher has typed
 * @param {Set<string>} leftOut the names of exercises that shall not go along
 * @returns {Saving}
 */
export function withExercise({ entries }, beam, title, leftOut) {
  const namesake = entries.find((entry) => [entry.name, typedName(entry)].includes(title));
  /** @type {Entry} */
  const exercise = { ...beam, name: namesake?.name ?? savedName(title), kind: "exercise" };
  const all = namesake
    ? entries.map((entry) => (entry === namesake ? exercise : entry))
    : [...entries, exercise];
  const staying = all.filter((entry) => entry === exercise || !leftOut.has(entry.name));
  return {
    carried: { entries: staying, opens: exercise.name },
    replaces: Boolean(namesake && linkTo(namesake) !== linkTo(exercise)),
    earlier: all.filter((entry) => entry !== exercise && entry.kind === "exercise"),
  };
}

/** @param {Carried} carried */
export const markOfTheOpening = (carried) => `_${markOfText(openingOf(carried).name)}`;

/** The marks of all the file's entries, and of which one opens. @param {Carried} carried */
export const marksOf = (carried) => [...carried.entries.map(markOf), markOfTheOpening(carried)];

/** The entries that the reader does not know as they are. The one that opens comes first, and
 * is new too if the file used to open with another. @param {Carried} carried @param {string[]} known */
export function newEntries(carried, known) {
  const changed = carried.entries.filter((entry) => !known.includes(markOf(entry)));
  const opening = openingOf(carried);
  const opensAnew = changed.includes(opening) || !known.includes(markOfTheOpening(carried));
  return opensAnew ? [opening, ...changed] : changed;
}
