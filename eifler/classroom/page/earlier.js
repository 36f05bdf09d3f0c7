// Reads what was stored up to version 2.0. That knew an entry only by its deck, so this is the one
// place that compares decks.

import { markOfTheOpening, openingOf, savedName } from "./carried.js";
import { entryIn, linkTo, markOf, markOfText, unused, USUAL_VIEW } from "./entry.js";

const EARLIER_NAMES = ["known", "seen", "typed", "name", "earlier", "own"];

/** @param {URLSearchParams} stored */
export const isOfAnEarlierRelease = (stored) => EARLIER_NAMES.some((name) => stored.has(name));

/** Up to version 1.3, further decks had no names. @param {URLSearchParams} stored @param {Entry[]} entries which are left out */
const unnamedDecks = (stored, entries) =>
  [...stored.getAll("earlier"), ...stored.getAll("own")].filter((deck) =>
    entries.every((entry) => entry.deck !== deck),
  );

/** The entries of a saved page, and the name of the one that opens. @param {Carried & EarlierContent} content @returns {Carried} */
export function migratedContent(content) {
  const { presets, start = "", openConverged = [] } = content;
  const entries =
    presets?.map((it) => entryOf(it, presets, start, openConverged)) ?? content.entries;
  const view = entryIn(start);
  if (!view) return { entries, opens: presets ? "" : content.opens };

  /** Add an exercise, named after its first comment. @param {BeamWithPin} beam */
  function add(beam) {
    const title = beam.deck.match(/^[ \t]*[!#]+[ \t]*(\S.*)/m)?.[1].trim() ?? "";
    entries.push({ ...beam, name: unused(savedName(title), entries), kind: "exercise" });
    return entries[entries.length - 1];
  }

  // What the teacher confirmed last has the file's whole start. Up to version 1.4, no entry had.
  const confirmed = entries.filter((_, place) => presets?.[place][2] === start).at(-1);
  const opening = confirmed ?? entries.find(({ deck }) => deck === view.deck) ?? add(view);
  Object.assign(opening, view, { name: opening.name, kind: "exercise" });
  for (const deck of unnamedDecks(new URLSearchParams(start), entries)) {
    add({ ...USUAL_VIEW, method: view.method, deck });
  }
  return { entries, opens: opening.name };
}

/** @param {Preset} preset @param {Preset[]} all @param {string} start @param {string[]} openConverged @returns {Entry} */
function entryOf([name, deck, saved = ""], all, start, openConverged) {
  const isSaved = (/** @type {string} */ name) => /^Saved[: ]/.test(name);
  // A preset was wrongly given the view of an exercise that had the same deck.
  const twins = all.filter((other) => isSaved(other[0]) && other[1] === deck);
  const isConfirmed = saved === start && twins.every((twin) => twin[2] !== start);
  const view = isSaved(name) || twins.length === 0 || isConfirmed ? entryIn(saved) : null;
  const kind = view || isSaved(name) ? "exercise" : "preset";
  const method = openConverged.includes(name) ? "refined" : "1982";
  return { ...USUAL_VIEW, method, ...view, name, deck, kind };
}

/** An address, or what the tab kept. It had one method and one pin for all its decks. @param {string} text @param {Carried} carried @returns {Stored} */
export function migratedAddress(text, carried) {
  const [stored, view] = [new URLSearchParams(text), entryIn(text)];
  const known = migratedMarks(stored, carried);
  if (!view) return { shown: null, mark: "", added: [], pin: null, known };

  const named = stored.getAll("typed").map((each) => each.split(/\n([^]*)/));
  const unnamed = unnamedDecks(stored, carried.entries).map((deck, place) => [
    `Your deck ${place + 1}, from the address`,
    deck,
  ]);
  /** @type {Entry[]} */
  const added = [...named, ...unnamed].map(([name, deck = ""]) => ({
    ...USUAL_VIEW,
    method: view.method,
    name,
    deck,
    kind: "own",
  }));

  const pins = carried.entries.map(({ pin }) => JSON.stringify(pin));
  const pin = pins.includes(JSON.stringify(view.pin)) ? null : view.pin; // the reader's own
  const shown = { ...view, pin: pin ? null : view.pin };
  const name = stored.get("name");
  if (name) return { shown: { ...shown, name, kind: "own" }, mark: "", added, pin, known };
  const listed = [openingOf(carried), ...carried.entries].find(({ deck }) => deck === view.deck);
  if (!listed) return { shown: view, mark: "", added, pin: null, known };
  return { shown: { ...shown, name: listed.name }, mark: markOf(listed), added, pin, known };
}

/** Its marks were those of decks, and from version 1.4 on of how the file opened. @param {URLSearchParams} stored @param {Carried} carried */
function migratedMarks(stored, carried) {
  const marks = stored.get("known")?.split(".");
  const seen = marks?.find((mark) => mark.startsWith("_"))?.slice(1) ?? stored.get("seen");
  const opening = openingOf(carried);
  const opensAlike = !seen || seen === markOfText(carried.opens ? linkTo(opening) : opening.deck);
  const known = carried.entries.filter(({ deck }) => marks?.includes(markOfText(deck)) ?? true);
  return [...known.map(markOf), ...(opensAlike ? [markOfTheOpening(carried)] : [])];
}
