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
// A frame in a shadow root has no place. Such frames keep an item each, and each reads them all.
const visit = place.includes("-1") ? [Math.random().toString(36)] : [];
/** The keys of the items that this frame's own will replace. @type {string[]} */
let takenOver = [];

/** The items of this file, the latest first. Up to version 1.5, a key had neither place nor search. */
function itemsOfTheFile() {
  const items = Object.entries(sessionStorage).flatMap(([key, text]) => {
    const [link, itsPlace = place, itsSearch = search] = key.split("\n");
    if (link.split("#")[0] !== FILE) return [];
    const time = Number(new URLSearchParams(text).get("time"));
    return { key, text: `${text}`, time, place: itsPlace, link, address: link + itsSearch };
  });
  return items.sort((a, b) => b.time - a.time);
}

/** The text to open, and further texts whose entries must stay in the list. @returns {Kept} */
export function keptForTheFrame() {
  const items = itemsOfTheFile();
  const here = items.filter((item) => item.place === place);
  const latest = here.at(0);
  /** Whether its frame had our last address too. Then it is not ours, but has changed along with us. @param {(typeof items)[0]} twin */
  const isOfANeighbour = (twin) =>
    items.some(
      (it) => it.place === twin.place && it.address === latest?.address && it.time < twin.time,
    );
  const twins = items.filter((item) => item.address === FILE + hash + search);
  const exact = twins.find((item) => item.place === place);
  const moved = exact ? [] : twins.filter((twin) => !isOfANeighbour(twin));
  // With another link, the frame opens that link. With only ?week=2, it goes on where it was.
  const opened = exact ?? moved.at(0) ?? (latest?.link === FILE + hash ? latest : undefined);
  let others = [...(visit.length > 0 ? here : here.slice(0, 1)), ...moved];
  if (others.length === 0) others = items; // nothing tells which frame this was
  if (visit.length > 0) takenOver = here.map((item) => item.key);
  const further = others.filter((item) => item !== opened).map((item) => item.text);
  return { text: opened?.text ?? hash.slice(1), further: [...further, hash.slice(1)] };
}

/** @param {string} text */
export function keepForTheFrame(text) {
  const dated = new URLSearchParams(text);
  dated.set("time", `${Date.now()}`);
  sessionStorage.setItem([FILE + hash, place, search, ...visit].join("\n"), `${dated}`);
  for (const key of takenOver.splice(0)) sessionStorage.removeItem(key);
}
