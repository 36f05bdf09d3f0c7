// Wires the controls to the worker, and its answers to the page.

import { find, make } from "./dom.js";
import { drawFor, redraw, showCapacity, showView, togglePin } from "./results.js";
import { ifFramed, offer, savePage, showToCopy } from "./saving.js";
import { layOutSliders, mistyped, setSliders } from "./sliders.js";
import { start, started } from "./start.js";
import { explain, layOutSteps, showPrintout, showSteps } from "./texts.js";

// A copy of the running page, as the browser's menu saves it, cannot start again.
if (document.body.dataset.state) throw new Error("this copy was saved through the browser's menu");
customElements.define("dead-copy", class extends HTMLElement {});

/** @type {Content} */
const content = JSON.parse(find("content").textContent ?? "");
const worker = start(receive);
const online = location.protocol.startsWith("http");
const deck = find("deck", "textarea");
const refined = find("refined", "input");
const presets = find("preset", "select");
const load = find("load", "input");
const beam = find("beam", "select");

// Sliders change the last deck that was valid, so a half-typed number leaves no trace in it.
/** @type {Question} */
const question = { deck: "", moves: {}, refined: false, beam: 0, load: 10 };
let [asked, typed] = [0, 0]; // the last question, and the last that came with a new text
let addressTimer = 0;
/** @type {NonNullable<Update["errors"]>} */
let deckErrors = [];

/** @param {Partial<Question>} changes */
function ask(changes) {
  Object.assign(question, changes);
  const message = structuredClone({ id: ++asked, question });
  worker.then((ready) => ready?.postMessage(message));
  document.body.dataset.state = "busy";
  remember();
}

/** @param {string} text */
function setDeck(text) {
  if (deck.value !== text) deck.value = text;
  typed = asked + 1;
  ask({ deck: deck.value, moves: {} });
}

function remember() {
  presets.selectedIndex = 1 + content.presets.findIndex(([, text]) => text === deck.value);
  offer("deck", deck.value);
  for (const copy of document.querySelectorAll(".deck-text")) copy.textContent = deck.value;
  find("copy-link").textContent = "Copy a link to it";
  clearTimeout(addressTimer); // browsers limit how often the address may change
  addressTimer = window.setTimeout(showAddress, 150);
}

function showAddress() {
  try {
    history.replaceState(null, "", `#${state()}`);
  } catch {
    // Some frames and previews forbid it. The button for the link does not need it.
  }
}

/** What a link holds after its #. */
function state() {
  const method = question.refined ? "refined" : "1982";
  const shown = { beam: `${question.beam + 1}`, load: `${question.load}` };
  return `${new URLSearchParams({ method, ...shown, deck: deck.value })}`;
}

/** This page's own address, which in a frame is not the one that the browser shows. */
const link = () => `${location.href.split("#")[0]}#${state()}`;

async function copyLink() {
  try {
    await navigator.clipboard.writeText(link());
    find("copy-link").textContent = "The link is copied";
  } catch {
    showToCopy("The page may not copy anything here. Copy the link yourself:", link());
  }
}

function save() {
  savePage(content, deck.value, state());
  if (online) ifFramed("link", link());
  else ifFramed("deck", deck.value);
}

/** Take the state from the address, or else from what was saved with the page. */
function restore() {
  const saved = new URLSearchParams(location.hash.slice(1) || content.start);
  /** @param {string} name @param {number} otherwise @param {number} most */
  const count = (name, otherwise, most) => {
    const number = parseInt(saved.get(name) ?? "");
    return Number.isNaN(number) ? otherwise : Math.min(Math.max(number, 0), most);
  };
  question.refined = saved.get("method") === "refined";
  question.beam = Math.max(count("beam", 1, 1e6) - 1, 0);
  question.load = count("load", 10, 10);
  refined.checked = question.refined;
  find("listing", "input").checked = !question.refined;
  load.value = `${question.load}`;
  setDeck(saved.get("deck") ?? content.presets[0][1]);
}

/** @param {number} id @param {Update} update */
function receive(id, update) {
  if (id < typed) return;
  started();
  if (update.deck !== undefined) {
    deck.value = update.deck;
    remember();
  }
  if (update.sliders && id === asked) setSliders(update.sliders);
  if (update.view && id === asked) Object.assign(question, { deck: deck.value, moves: {} });
  if (update.view || update.errors) showErrors(update.errors ?? []);
  if (update.view) showView(update.view);
  if (update.progress !== undefined) find("printing", "progress").value = update.progress;
  if (update.printout !== undefined) {
    showPrintout(update.printout, content.labels);
    offer("printout", update.printout);
    offer("csv", update.csv ?? "");
  }
  if (update.steps) showSteps(update.steps);
  if (update.capacity !== undefined) showCapacity(update.capacity);
  if (id < asked) return;
  if (update.printout !== undefined) document.body.dataset.state = "printed";
  if (update.errors || update.capacity !== undefined) document.body.dataset.state = "done";
}

/** Those of the deck, and those of the number fields. @param {typeof deckErrors} ofDeck */
function showErrors(ofDeck) {
  deckErrors = ofDeck;
  const errors = [...mistyped(), ...ofDeck];
  document.body.classList.toggle("stale", errors.length > 0);
  const items = errors.map(({ line, text }) =>
    make("li", {}, line ? make("button", { onclick: () => selectLine(line) }, text) : text),
  );
  find("errors").replaceChildren(...items);
}

/** @param {number} line */
function selectLine(line) {
  const lines = deck.value.split("\n");
  const end = lines.slice(0, line).join("\n").length;
  deck.focus();
  deck.setSelectionRange(end - (lines[line - 1]?.length ?? 0), end);
}

layOutSliders(content.sliders, (name, value) => {
  if (!Number.isNaN(value)) ask({ moves: { ...question.moves, [name]: value } });
  showErrors(deckErrors);
});
presets.append(...content.presets.map(([title]) => make("option", {}, title)));
layOutSteps(content.steps);
find("copy-link").hidden = find("by-link").hidden = !online;

deck.addEventListener("input", () => setDeck(deck.value));
presets.addEventListener("change", () => setDeck(content.presets[presets.selectedIndex - 1][1]));
find("method").addEventListener("change", () => ask({ refined: refined.checked }));
load.addEventListener("input", () => ask({ load: load.valueAsNumber }));
beam.addEventListener("change", () => ask({ beam: beam.selectedIndex }));
find("save-page").addEventListener("click", save);
addEventListener("keydown", (event) => {
  if (!(event.ctrlKey || event.metaKey) || event.altKey || event.key?.toLowerCase() !== "s") return;
  event.preventDefault();
  if (!event.repeat) save();
});
find("copy-link").addEventListener("click", copyLink);
find("pin").addEventListener("click", togglePin);
find("printout").addEventListener("mouseover", explain);
find("printout").addEventListener("focusin", explain);
addEventListener("hashchange", restore);
addEventListener("resize", redraw);
addEventListener("beforeprint", () => drawFor("paper"));
addEventListener("afterprint", () => drawFor("screen"));
restore();
