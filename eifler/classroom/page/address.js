// All that a reload must keep, as the text after the #. It begins like a link.

import { isOfAnEarlierRelease, migratedAddress } from "./earlier.js";
import { beamAsText, beamIn, entryAsText, entryIn, markOf } from "./entry.js";

/** @param {State} state @param {Entry} listed the list's entry for the beam that is shown */
export function addressOf(state, listed) {
  const text = new URLSearchParams(entryAsText(state.shown));
  text.append("mark", markOf(listed));
  text.append("marks", state.known.join("."));
  if (state.pin) text.append("ownpin", beamAsText(state.pin));
  for (const entry of state.added) {
    if (entry !== state.shown) text.append("added", entryAsText(entry));
  }
  return `${text}`;
}

/** Read an address or a link. Any other text holds nothing. @param {string} text @param {Carried} carried @returns {Stored} */
export function storedIn(text, carried) {
  const stored = new URLSearchParams(text);
  if (isOfAnEarlierRelease(stored)) return migratedAddress(text, carried);
  return {
    shown: entryIn(text),
    mark: stored.get("mark") ?? "",
    added: stored.getAll("added").flatMap((each) => entryIn(each) ?? []),
    pin: beamIn(stored.get("ownpin")),
    known: stored.get("marks")?.split(".") ?? null,
  };
}
