// All that the reader has chosen and typed. The page is drawn from this, and its address holds it.

import { marksOf, newEntries, openingOf } from "./carried.js";
import { linkTo, markOf, unused } from "./entry.js";

/** @param {State} state @param {Carried} carried */
export const entriesOf = (state, carried) => [...carried.entries, ...state.added];

/** The list's entry for the beam that is shown. @param {State} state @param {Carried} carried */
export const listed = (state, carried) =>
  entriesOf(state, carried).find(({ name }) => name === state.shown.name) ?? state.shown;

/** The beam as it is on the screen. An entry's pin goes before the reader's. @param {State} state @returns {BeamWithPin} */
export function onTheScreen({ shown, pin }) {
  const { deck, method, beam, load } = shown;
  return { deck, method, beam, load, pin: shown.pin ?? pin };
}

/**
 * The state for an address or a link. If that has no beam, the file's exercise opens.
 * @param {Stored} stored
 * @param {Carried} carried
 * @param {Pick<State, "added" | "known">} sofar the entries that stay, and what the reader knows
 */
export function stateFrom(stored, carried, { added, known }) {
  /** @type {State} */
  const state = { shown: openingOf(carried), added, pin: stored.pin, known };
  const entry = addEntries(stored, state, carried);
  if (!entry || !stored.shown) choose(state.shown, state, carried);
  else if (entry.kind === "own") state.shown = entry;
  else state.shown = { ...stored.shown, name: entry.name, kind: entry.kind };
  return state;
}

/** Add what is stored, and not yet in the list. Returns the entry for its beam. @param {Stored} stored @param {State} state @param {Carried} carried */
export function addEntries({ shown, mark, added }, state, carried) {
  const before = [...state.added];

  /** @param {Entry} entry */
  function add(entry) {
    const same = before.find((it) => it.kind === entry.kind && linkTo(it) === linkTo(entry));
    if (same) return same;
    const copy = { ...entry, name: unused(entry.name, entriesOf(state, carried)) };
    state.added.push(copy);
    state.added.sort((a, b) => numberOf(a) - numberOf(b));
    return copy;
  }

  const entries = [...carried.entries, ...added.map(add)];
  if (!shown) return null;
  if (shown.kind === "own") return add(shown);
  // If the file's entry of this name has changed or gone, the address still has its beam.
  const place = [...carried.entries, ...added].findIndex(
    (entry) => entry.name === shown.name && markOf(entry) === mark,
  );
  const name = shown.name ? `Earlier: ${shown.name}` : "From the link";
  return entries[place] ?? add({ ...shown, name });
}

/** Show an entry. Unless it is the reader's own, the controls change only a copy. @param {Entry} entry @param {State} state @param {Carried} carried */
export function choose(entry, state, carried) {
  state.shown = entry.kind === "own" ? entry : { ...entry };
  // Once a new entry is shown, the reader knows that the file has changed.
  if (newEntries(carried, state.known).includes(entry)) state.known = marksOf(carried);
}

/** Before a change of the deck: go on with an entry of the reader's own. @param {State} state @param {Carried} carried */
export function makeOwn(state, carried) {
  if (state.shown.kind === "own") return;
  const number = Math.max(0, ...state.added.map(numberOf)) + 1;
  const origin = state.shown.name.replace("From the link", "the link");
  const name = unused(`Your deck ${number}, from ${origin}`, entriesOf(state, carried));
  state.shown = { ...state.shown, name, kind: "own" };
  state.added.push(state.shown);
}

/** The number of one of the reader's decks. A link's beam has 0. @param {Entry} entry */
function numberOf(entry) {
  return Number(entry.name.match(/^Your deck (\d+)/)?.[1] ?? 0);
}
