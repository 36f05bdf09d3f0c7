// All that the reader has chosen and typed. The page is drawn from this, and its address holds it.

import { storedIn } from "./address.js";
import { hasANewDeck, marksOf, newEntries } from "./carried.js";

const USUAL_VIEW = { refined: false, beam: 0, load: 10, pin: null };

/**
 * The state for the text of an address. One that is not ours opens the file's exercise.
 * @param {string} text
 * @param {Carried} carried
 * @param {Pick<State, "typed" | "known">} sofar the reader's decks, which stay, and what they know
 */
export function stateFrom(text, carried, { typed, known }) {
  const stored = storedIn(text);
  const { refined, beam, load, pin } = stored ?? viewOf(carried.exercise) ?? USUAL_VIEW;
  /** @type {State} */
  const state = { refined, beam, load, pin, typed, known, shown: carried.exercise };
  if (stored) {
    for (const entry of stored.others) kept(entry, state, carried);
    state.shown = kept({ name: stored.name, deck: stored.deck }, state, carried);
    state.typed.sort((a, b) => numberOf(a) - numberOf(b));
  }
  // An address has its own method and pin, so of the file's exercise it shows at most the deck.
  if (!stored || hasANewDeck(state.shown, known)) takeNoteOfShown(state, carried);
  return state;
}

/** Add the reader's decks from what was kept for another address. @param {string} text @param {State} state @param {Carried} carried */
export function addDecksOf(text, state, carried) {
  const stored = storedIn(text);
  if (!stored) return;
  const shown = stored.name ? [{ name: stored.name, deck: stored.deck }] : [];
  for (const entry of [...stored.others, ...shown]) kept(entry, state, carried);
  state.typed.sort((a, b) => numberOf(a) - numberOf(b));
}

/** Show an entry of the list. An exercise comes as it was saved. @param {Entry} entry @param {State} state @param {Carried} carried */
export function choose(entry, state, carried) {
  state.shown = entry;
  takeNoteOfShown(state, carried);
  const view = viewOf(entry);
  if (!view) return;
  const pins = carried.entries.map((each) => JSON.stringify(viewOf(each)?.pin));
  const readersPin = pins.includes(JSON.stringify(state.pin)) ? null : state.pin;
  const { refined, beam, load, pin } = view;
  Object.assign(state, { refined, beam, load, pin: pin ?? readersPin });
}

/** How an exercise was shown when it was saved; null for any other entry. @param {Entry} entry */
const viewOf = (entry) => storedIn(entry.saved ?? "");

/** Once a new deck is shown, the reader knows that the file has changed. @param {State} state @param {Carried} carried */
function takeNoteOfShown(state, carried) {
  if (newEntries(carried, state.known).includes(state.shown)) state.known = marksOf(carried);
}

/** Before a change: if the deck that is shown is the file's, go on with a copy. @param {State} state */
export function makeOwn(state) {
  if (state.typed.includes(state.shown)) return;
  state.shown = added(state.shown.deck, state.shown.name, state);
}

/** The list's entry for a deck from an address. It is added if need be. @param {Entry} entry @param {State} state @param {Carried} carried */
function kept(entry, state, carried) {
  const namesake = state.typed.find(({ name }) => name === entry.name);
  if (entry.name && !namesake) {
    state.typed.push(entry);
    return entry;
  }
  if (namesake?.deck === entry.deck) return namesake;
  const known = [...carried.entries, ...state.typed].find(({ deck }) => deck === entry.deck);
  return known ?? added(entry.deck, "the address", state);
}

/** @param {string} deck @param {string} origin @param {State} state */
function added(deck, origin, state) {
  const number = Math.max(0, ...state.typed.map(numberOf)) + 1;
  const entry = { name: `Your deck ${number}, from ${origin}`, deck };
  state.typed.push(entry);
  return entry;
}

/** @param {Entry} entry one of the reader's */
function numberOf(entry) {
  return Number(entry.name.match(/\d+/)?.[0] ?? 0);
}
