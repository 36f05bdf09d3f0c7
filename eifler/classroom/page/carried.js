// What the file carries: its presets and saved exercises. Nothing that a reader does changes it.

import { storedIn } from "./address.js";

/** @param {Content} content @returns {Carried} */
export function carriedBy(content) {
  /** @type {Entry[]} */
  const entries = content.presets.map(([name, deck, saved]) => ({ name, deck, saved }));
  const start = storedIn(content.start);
  const exercise = start ? entryFor(start.deck, entries) : entries[0];
  if (start) exercise.saved ??= content.start;
  for (const { deck } of start?.others ?? []) entryFor(deck, entries);
  return { entries, exercise, opening: markOf(content.start || exercise.deck) };
}

/** The entry with this deck. Up to version 1.4 the last exercise had none, so it is added.
 * @param {string} deck @param {Entry[]} entries */
function entryFor(deck, entries) {
  const known = entries.find((entry) => entry.deck === deck);
  if (known) return known;
  const title = savedName(deck.match(/^[ \t]*[!#]+[ \t]*(\S.*)/m)?.[1].trim() ?? "");
  /** @type {Entry} */
  const entry = { name: title, deck };
  for (let number = 2; entries.some(({ name }) => name === entry.name); number++) {
    entry.name = `${title} (${number})`;
  }
  entries.push(entry);
  return entry;
}

/** @param {string} title */
const savedName = (title) => (title ? `Saved: ${title}` : "Saved exercise");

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
 * The file's entries with one more exercise, which replaces that of the same name.
 * @param {Entry[]} entries
 * @param {string} title the name that the teacher has typed
 * @param {string} deck
 * @param {string} saved the deck with its method, load and pin
 */
export function withExercise(entries, title, deck, saved) {
  const namesake = entries.find((entry) => [entry.name, typedName(entry)].includes(title));
  const exercise = { name: namesake?.name ?? savedName(title), deck, saved };
  const all = namesake
    ? entries.map((entry) => (entry === namesake ? exercise : entry))
    : [...entries, exercise];
  const replaces = Boolean(namesake && (isAnExercise(namesake) || namesake.deck !== deck));
  const earlier = all.filter((entry) => entry !== exercise && isAnExercise(entry));
  return { all, exercise, replaces, earlier };
}

/** Whether a teacher has saved this entry. Up to version 1.4, only its name says so. @param {Entry} entry */
const isAnExercise = (entry) => Boolean(entry.saved) || /^Saved[: ]/.test(entry.name);

/** The marks of all the file's decks, and of how it opens. @param {Carried} carried */
export const marksOf = (carried) => [
  ...carried.entries.map(({ deck }) => markOf(deck)),
  `_${carried.opening}`,
];

/** The marks of what the reader of this address knows. @param {string} text @param {Carried} carried */
export function marksKnownTo(text, carried) {
  const stored = new URLSearchParams(text);
  const known = stored.get("known");
  // Up to version 1.5, they did not say how the file opened.
  if (known !== null)
    return (known.includes("_") ? known : `${known}._${carried.opening}`).split(".");
  // Version 1.4 marked only that. A link does not say what its reader knows.
  const seen = stored.get("seen") ?? carried.opening;
  return [...marksOf(carried).slice(0, -1), `_${seen}`];
}

/** Whether the reader has not yet been shown this deck. @param {Entry} entry @param {string[]} known */
export const hasANewDeck = (entry, known) => !known.includes(markOf(entry.deck));

/** The entries that are new to the reader. The file's exercise comes first, and is new too if the
 * file used to open with another, or with another method or pin. @param {Carried} carried @param {string[]} known */
export function newEntries(carried, known) {
  const opensAnew = !known.includes(`_${carried.opening}`);
  const withNewDecks = carried.entries.filter((entry) => hasANewDeck(entry, known));
  return opensAnew ? [carried.exercise, ...withNewDecks] : withNewDecks;
}

/** A few letters that change when the text does. @param {string} text */
function markOf(text) {
  let sum = 0;
  for (let i = 0; i < text.length; i++) sum = (31 * sum + text.charCodeAt(i)) % 2 ** 32;
  return sum.toString(36);
}
