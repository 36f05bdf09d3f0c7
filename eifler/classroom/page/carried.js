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
  return { entries, exercise, oldMark: markOf(content.start || exercise.deck) };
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

/**
 * The file's entries with one more exercise, which replaces that of the same name.
 * @param {Entry[]} entries
 * @param {string} deck
 * @param {string} title what Python calls this deck. One of the file's own keeps its name
 * @param {string} saved the deck with its method, load and pin
 */
export function withExercise(entries, deck, title, saved) {
  const name = entries.find((entry) => entry.deck === deck)?.name ?? savedName(title);
  const exercise = { name, deck, saved };
  const replaces = entries.some((entry) => entry.name === name);
  const all = replaces
    ? entries.map((entry) => (entry.name === name ? exercise : entry))
    : [...entries, exercise];
  return { all, exercise, replaces };
}

/** Whether a teacher has saved this entry. Up to version 1.4, only its name says so. @param {Entry} entry */
export const isAnExercise = (entry) => Boolean(entry.saved) || /^Saved[: ]/.test(entry.name);

/** The marks of all the file's decks. @param {Carried} carried */
export const marksOf = (carried) => carried.entries.map(({ deck }) => markOf(deck));

/** The marks of the decks that the reader of this address knows. @param {string} text @param {Carried} carried */
export function marksKnownTo(text, carried) {
  const stored = new URLSearchParams(text);
  const known = stored.get("known");
  if (known !== null) return known.split(".");
  // Version 1.4 marked only the file's exercise. A link does not say what its reader knows.
  const isOfAnotherFile = (stored.get("seen") ?? carried.oldMark) !== carried.oldMark;
  const unknown = isOfAnotherFile ? markOf(carried.exercise.deck) : "";
  return marksOf(carried).filter((mark) => mark !== unknown);
}

/** The entries whose decks are new to the reader; the file's exercise comes first. @param {Carried} carried @param {string[]} known */
export function newEntries(carried, known) {
  return [carried.exercise, ...carried.entries].filter(({ deck }) => !known.includes(markOf(deck)));
}

/** A few letters that change when the text does. @param {string} text */
function markOf(text) {
  let sum = 0;
  for (let i = 0; i < text.length; i++) sum = (31 * sum + text.charCodeAt(i)) % 2 ** 32;
  return sum.toString(36);
}
