// Downloads: of a text, and of this page with another exercise.

import { find, make } from "./dom.js";
import { showNearby } from "./nearby.js";

// Taken before any script has changed the page.
const pristine = /** @type {HTMLElement} */ (document.documentElement.cloneNode(true));

/** @param {HTMLAnchorElement} link @param {string} text */
function attach(link, text) {
  URL.revokeObjectURL(link.href);
  link.href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
}

/** At once, and not on a click, so that "Save link as" gets it too. @param {string} name @param {string} text */
export function offer(name, text) {
  const link = find(`save-${name}`, "a");
  attach(link, text);
  link.onclick = () => ifFramed(name === "csv" ? "CSV" : name, text);
}

/** A frame drops a download without telling the page, so there the text is offered too. @param {string} what @param {string} text */
export function ifFramed(what, text) {
  const sandboxed = self.origin === "null" && location.protocol !== "file:";
  if (self === top && !sandboxed) return;
  const why = "This page runs inside another site, which may forbid downloads.";
  showToCopy(`${why} If nothing was saved, copy the ${what} from here:`, text);
}

/** @param {string} why @param {string} text */
export function showToCopy(why, text) {
  const [box, field] = [find("by-hand", "dialog"), find("to-copy", "textarea")];
  find("why-by-hand").textContent = why;
  find("copied").onclick = () => box.close();
  field.value = text;
  showNearby(box);
  field.select();
}

const pageLink = make("a", { download: "hinge.html" });

/** Download this page with another content. @param {Content} content */
export function savePage(content) {
  const block = /** @type {HTMLElement} */ (pristine.querySelector("#content"));
  // Without a "<", no text can end its block or open a comment.
  block.textContent = JSON.stringify(content).replaceAll("<", "\\u003c");
  // eslint-disable-next-line no-restricted-properties -- it is only read
  attach(pageLink, `<!doctype html>\n${pristine.outerHTML}\n`);
  pageLink.click();
}

/** What a saved file holds. @param {Saving} saved */
export function described({ carried, replaces, earlier }) {
  const along = earlier.filter((entry) => carried.entries.includes(entry));
  const names = along.map(({ name }) => `"${name}"`).join(", ");
  const sentences = [
    `The saved file opens with "${carried.opens}".`,
    replaces ? "It replaces the one of that name." : "",
    names ? `These earlier exercises go along: ${names}.` : "No earlier exercise goes along.",
  ];
  return sentences.filter(Boolean).join(" ");
}
