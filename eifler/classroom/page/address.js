// The text after the # of an address or link, which a saved page holds too. Stored ones must go on opening.

/** @param {ChosenBeam} chosen */
function beamAsText({ refined, beam, load, deck }) {
  const method = refined ? "refined" : "1982";
  return `${new URLSearchParams({ method, beam: `${beam + 1}`, load: `${load}`, deck })}`;
}

/** What is handed on: the beam that is shown, with its pin, method and load. @param {State} state */
export function handedOn(state) {
  const text = new URLSearchParams(beamAsText({ ...state, deck: state.shown.deck }));
  if (state.pin) text.append("pin", beamAsText(state.pin));
  return `${text}`;
}

/** All that a reload must keep. @param {State} state */
export function addressOf(state) {
  const text = new URLSearchParams(handedOn(state));
  text.append("known", state.known.join("."));
  for (const entry of state.typed) {
    if (entry === state.shown) text.append("name", entry.name);
    else text.append("typed", `${entry.name}\n${entry.deck}`);
  }
  return `${text}`;
}

/** Read such a text. It is null if it is not ours. @param {string} text @returns {Stored | null} */
export function storedIn(text) {
  const stored = new URLSearchParams(text);
  if (!stored.has("deck")) return null;
  const pin = stored.get("pin");
  const named = stored.getAll("typed").map((each) => {
    const [name, ...lines] = each.split("\n");
    return { name, deck: lines.join("\n") };
  });
  // Up to version 1.3, further decks had no names.
  const unnamed = [...stored.getAll("earlier"), ...stored.getAll("own")];
  return {
    ...beamIn(stored),
    pin: pin === null ? null : beamIn(new URLSearchParams(pin)),
    name: stored.get("name") ?? "",
    others: [...named, ...unnamed.map((deck) => ({ name: "", deck }))],
  };
}

/** @param {URLSearchParams} stored @returns {ChosenBeam} */
function beamIn(stored) {
  /** @param {string} name @param {number} usual @param {number} most */
  const count = (name, usual, most) => {
    const number = parseInt(stored.get(name) ?? "");
    return Number.isNaN(number) ? usual : Math.min(Math.max(number, 0), most);
  };
  return {
    deck: stored.get("deck") ?? "",
    refined: stored.get("method") === "refined",
    beam: Math.max(count("beam", 1, 1e6) - 1, 0),
    load: count("load", 10, 10),
  };
}
