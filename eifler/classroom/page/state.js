// All that the user has chosen. The page is drawn from this, and a link or a saved page holds it.

/** @param {State} state @param {Content["presets"]} presets */
export const deckOf = (state, presets) =>
  state.preset === null ? (state.own ?? "") : presets[state.preset][1];

/** Keep the user's own deck among the earlier ones, since another is about to take its place. @param {State} state */
function setAside(state) {
  if (state.own !== null && !state.earlier.includes(state.own)) state.earlier.push(state.own);
}

/** The user has typed this text, or moved a slider. @param {State} state @param {string} text */
export function edit(state, text) {
  if (state.preset !== null) setAside(state);
  Object.assign(state, { own: text, preset: null });
}

/** Make an earlier deck the user's own again. @param {State} state @param {number} index */
export function bringBack(state, index) {
  const [text] = state.earlier.splice(index, 1);
  setAside(state);
  Object.assign(state, { own: text, preset: null });
}

/** Keep the decks of a state that a link replaces. @param {State} state @param {State} before */
export function keepDecks(state, before) {
  const decks = [...state.earlier, ...before.earlier, before.own];
  state.earlier = [...new Set(decks)]
    .filter((each) => each !== null)
    .filter((each) => each !== state.own);
}

/** What a link holds after its #. The first four names are released. @param {State} state @param {Content["presets"]} presets */
export function asText(state, presets) {
  const text = new URLSearchParams(beamAsText({ ...state, deck: deckOf(state, presets) }));
  if (state.preset !== null && state.own !== null) text.append("own", state.own);
  for (const deck of state.earlier) text.append("earlier", deck);
  if (state.pin) text.append("pin", beamAsText(state.pin));
  return `${text}`;
}

/** @param {ChosenBeam} chosen */
function beamAsText({ refined, beam, load, deck }) {
  const method = refined ? "refined" : "1982";
  return `${new URLSearchParams({ method, beam: `${beam + 1}`, load: `${load}`, deck })}`;
}

/** @param {string} text as from asText @param {Content["presets"]} presets @returns {State} */
export function fromText(text, presets) {
  const saved = new URLSearchParams(text);
  const { deck, ...view } = beamFrom(saved, presets[0][1]);
  const [preset, pin] = [presets.findIndex(([, each]) => each === deck), saved.get("pin")];
  /** @type {State} */
  const state = {
    ...view,
    preset: Math.max(preset, 0),
    own: saved.get("own"),
    earlier: saved.getAll("earlier"),
    pin: pin === null ? null : beamFrom(new URLSearchParams(pin), ""),
  };
  if (preset < 0) edit(state, deck);
  return state;
}

/** @param {URLSearchParams} saved @param {string} otherwise the deck @returns {ChosenBeam} */
function beamFrom(saved, otherwise) {
  /** @param {string} name @param {number} usual @param {number} most */
  const count = (name, usual, most) => {
    const number = parseInt(saved.get(name) ?? "");
    return Number.isNaN(number) ? usual : Math.min(Math.max(number, 0), most);
  };
  return {
    deck: saved.get("deck") ?? otherwise,
    refined: saved.get("method") === "refined",
    beam: Math.max(count("beam", 1, 1e6) - 1, 0),
    load: count("load", 10, 10),
  };
}
