// One entry of the list, and its text, which is also that of a link. Stored texts must go on opening.

/** How a deck opens unless its entry says otherwise. @type {Omit<BeamWithPin, "deck">} */
export const USUAL_VIEW = { method: "1982", beam: 0, load: 10, pin: null };

/** @param {ChosenBeam} chosen */
export function beamAsText({ method, beam, load, deck }) {
  return `${new URLSearchParams({ method, beam: `${beam + 1}`, load: `${load}`, deck })}`;
}

/** What stands after the # of a link. @param {BeamWithPin} beam */
export function linkTo(beam) {
  const text = new URLSearchParams(beamAsText(beam));
  if (beam.pin) text.append("pin", beamAsText(beam.pin));
  return `${text}`;
}

/** @param {Entry} entry */
export const entryAsText = (entry) =>
  `${linkTo(entry)}&${new URLSearchParams({ entry: entry.name, kind: entry.kind })}`;

/** @param {string | null} text @returns {ChosenBeam | null} */
export function beamIn(text) {
  const stored = new URLSearchParams(text ?? "");
  /** @param {string} name @param {number} usual @param {number} most */
  const count = (name, usual, most) => {
    const number = parseInt(stored.get(name) ?? "");
    return Number.isNaN(number) ? usual : Math.min(Math.max(number, 0), most);
  };
  const deck = stored.get("deck");
  if (deck === null) return null;
  return {
    deck,
    method: stored.get("method") === "refined" ? "refined" : "1982",
    beam: Math.max(count("beam", 1, 1e6) - 1, 0),
    load: count("load", 10, 10),
  };
}

/** The entry of such a text. That of a link has no name. @param {string} text @returns {Entry | null} */
export function entryIn(text) {
  const [stored, beam] = [new URLSearchParams(text), beamIn(text)];
  const [name, pin] = [stored.get("entry") ?? "", beamIn(stored.get("pin"))];
  return beam && { ...beam, pin, name, kind: stored.get("kind") === "own" ? "own" : "link" };
}

/** A few letters that change when the text does. @param {string} text */
export function markOfText(text) {
  let sum = 0;
  for (let i = 0; i < text.length; i++) sum = (31 * sum + text.charCodeAt(i)) % 2 ** 32;
  return sum.toString(36);
}

/** @param {Entry} entry */
export const markOf = (entry) => markOfText(entryAsText(entry));

/** This name, with a number behind it if it is taken. @param {string} name @param {Entry[]} entries */
export function unused(name, entries) {
  let free = name;
  for (let number = 2; entries.some((each) => each.name === free); number++) {
    free = `${name} (${number})`;
  }
  return free;
}
