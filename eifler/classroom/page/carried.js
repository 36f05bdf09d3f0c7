// What the file carries: its presets, and any saved exercise. Nothing that a reader does changes it.

import { storedIn } from "./address.js";

const LONGEST_COMMENT = 60; // letters, in the name of an exercise

/** @param {Content} content @returns {Carried} */
export function carriedBy(content) {
  const entries = content.presets.map(([name, deck]) => ({ name, deck }));
  const saved = storedIn(content.start);
  const exercise = saved ? entryFor(saved.deck, entries) : entries[0];
  for (const { deck } of saved?.others ?? []) entryFor(deck, entries);
  return { entries, exercise, saved, mark: fingerprint(content.start || exercise.deck) };
}

/** The entry with this deck, which is added if there is none. @param {string} deck @param {Entry[]} entries */
function entryFor(deck, entries) {
  const known = entries.find((entry) => entry.deck === deck);
  if (known) return known;
  const comment = deck.match(/^[ \t]*[!#]+[ \t]*(\S.*)/m)?.[1].trim();
  const title = comment ? `Saved: ${shortened(comment)}` : "Saved exercise";
  const entry = { name: title, deck };
  for (let number = 2; entries.some(({ name }) => name === entry.name); number++) {
    entry.name = `${title} (${number})`;
  }
  entries.push(entry);
  return entry;
}

/** @param {string} text */
function shortened(text) {
  const letters = [...text];
  return letters.length > LONGEST_COMMENT ? `${letters.slice(0, LONGEST_COMMENT).join("")}…` : text;
}

/** A few letters that change when the text does. @param {string} text */
function fingerprint(text) {
  let sum = 0;
  for (let i = 0; i < text.length; i++) sum = (31 * sum + text.charCodeAt(i)) % 2 ** 32;
  return sum.toString(36);
}
