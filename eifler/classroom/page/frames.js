// What a frame of a course keeps in the tab's storage. There is one item for each frame and address.

const { pathname, search, hash } = location; // as it was opened, which a reload does again
const FILE = `eifler frame ${pathname}`;

/** Which frame of the course's page this is. Even another site tells us that. */
function placeOfThisFrame() {
  const steps = [];
  for (let /** @type {Window} */ inner = self; inner !== inner.parent; inner = inner.parent) {
    const siblings = Array.from({ length: inner.parent.length }, (_, i) => inner.parent[i]);
    steps.push(siblings.indexOf(inner));
  }
  return steps.join(".");
}

const place = placeOfThisFrame();

/** The items of this file, the latest first. Up to version 1.5, a key had neither place nor search. */
function itemsOfTheFile() {
  const items = Object.entries(sessionStorage).flatMap(([key, text]) => {
    const [address, itsPlace = place, itsSearch = search] = key.split("\n");
    if (address.split("#")[0] !== FILE) return [];
    const hasThisLink = address === FILE + hash;
    return {
      text: `${text}`,
      time: Number(new URLSearchParams(text).get("time")),
      isOfThisFrame: itsPlace === place,
      hasThisLink,
      hasThisAddress: hasThisLink && itsSearch === search,
    };
  });
  return items.sort((a, b) => b.time - a.time);
}

/** The text to open, and further texts whose decks must stay in the list. @returns {Kept} */
export function keptForTheFrame() {
  const items = itemsOfTheFile();
  const latest = items.find((item) => item.isOfThisFrame);
  const twins = items.filter((item) => item.hasThisAddress);
  const exact = twins.find((item) => item.isOfThisFrame);
  // With another link, the frame opens that link. With only ?week=2, it goes on where it was.
  const opened = exact ?? twins.at(0) ?? (latest?.hasThisLink ? latest : undefined);
  let others = latest ? [latest] : [];
  if (!exact) others.push(...twins); // the frames may have changed places
  if (others.length === 0) others = items; // nothing tells which frame this was
  const further = others.filter((item) => item !== opened).map((item) => item.text);
  return { text: opened?.text ?? hash.slice(1), further };
}

/** @param {string} text */
export function keepForTheFrame(text) {
  const dated = new URLSearchParams(text);
  dated.set("time", `${Date.now()}`);
  sessionStorage.setItem([FILE + hash, place, search].join("\n"), `${dated}`);
}
