// All that the reader has chosen and typed. The page is drawn from this, and its address holds it.

const USUAL_VIEW = { refined: false, beam: 0, load: 10, pin: null };

/**
 * The state for an address. One that is not ours opens the file's exercise.
 * @param {Stored | null} stored
 * @param {Carried} carried
 * @param {Entry[]} typed the reader's decks so far, which stay
 */
export function stateFrom(stored, carried, typed) {
  const { refined, beam, load, pin } = stored ?? carried.saved ?? USUAL_VIEW;
  /** @type {State} */
  const state = { refined, beam, load, pin, typed, shown: carried.exercise, seen: carried.mark };
  if (!stored) return state;
  for (const entry of stored.others) kept(entry, state, carried);
  state.shown = kept({ name: stored.name, deck: stored.deck }, state, carried);
  state.typed.sort((a, b) => numberOf(a) - numberOf(b));
  // An address of version 1.3 does not say which exercise its reader has seen.
  const seen = stored.seen ?? (carried.saved ? "" : carried.mark);
  if (state.shown !== carried.exercise) state.seen = seen;
  return state;
}

/** Show an entry of the list. A saved exercise comes as it was saved. @param {Entry} entry @param {State} state @param {Carried} carried */
export function choose(entry, state, carried) {
  state.shown = entry;
  if (entry !== carried.exercise) return;
  state.seen = carried.mark;
  if (!carried.saved) return;
  const { refined, beam, load, pin } = carried.saved;
  Object.assign(state, { refined, beam, load, pin: pin ?? state.pin });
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
