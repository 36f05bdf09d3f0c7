// Wires the controls to the state, the state to the worker, and its answers to the page.

import { addressOf, handedOn, storedIn } from "./address.js";
import { carriedBy } from "./carried.js";
import { find, make } from "./dom.js";
import { placeErrors, showErrors } from "./errors.js";
import { noteControl } from "./nearby.js";
import { drawFor, redraw, showCapacity, showView } from "./results.js";
import { ifFramed, offer, savePage, showToCopy } from "./saving.js";
import { forgetMoves, layOutSliders, mistyped, moves, setSliders } from "./sliders.js";
import { prepareForDeadCopies, start, started } from "./start.js";
import { choose, makeOwn, stateFrom } from "./state.js";
import { explain, layOutSteps, showPrintout, showSteps } from "./texts.js";

prepareForDeadCopies();

/** @type {Content} */
const content = JSON.parse(find("content").textContent ?? "");
const carried = carriedBy(content);
const worker = start(receive);
const online = location.protocol.startsWith("http");
const deck = find("deck", "textarea");
const list = find("preset", "select");
const load = find("load", "input");
const beam = find("beam", "select");

let state = stateFrom(storedIn(location.hash.slice(1)), carried, []);
let changedByUser = false; // until then the address stays as it is
let addressTimer = 0;

/** @type {Exchange} */
const exchange = {
  id: 0,
  question: questionOn(state.shown.deck),
  answered: {},
  errors: [],
  canBePinned: null,
};

/** Python applies the sliders' moves to this text, and sends the new one. @param {string} text @returns {Question} */
function questionOn(text) {
  const { refined, beam, load, pin } = state;
  return { deck: text, moves: moves(), refined, beam, load, pin };
}

/** Ask Python, after any change of the state. @param {string} [text] a new one, to start from */
function ask(text = exchange.question.deck) {
  exchange.id += 1;
  exchange.question = questionOn(text);
  const message = { id: exchange.id, question: exchange.question };
  worker.then((ready) => ready?.postMessage(message));
  document.body.dataset.state = "busy";
  showState();
}

/** Ask for a deck that has been typed or chosen. */
function askForDeck() {
  forgetMoves();
  ask(state.shown.deck);
}

/** Whether two questions differ at most in their load and their pin. @param {Question} [a] @param {Question} [b] */
function sameBeam(a, b) {
  /** @param {Question} [each] */
  const beamOf = (each) => JSON.stringify([each?.deck, each?.moves, each?.refined, each?.beam]);
  return beamOf(a) === beamOf(b);
}

/** Set the controls, and all else that follows from the state alone. */
function showState() {
  const text = state.shown.deck;
  if (deck.value !== text) deck.value = text;
  for (const copy of document.querySelectorAll(".deck-text")) copy.textContent = text;
  offer("deck", text);
  showList();
  find("new-exercise").hidden = state.seen === carried.mark;
  find("refined", "input").checked = state.refined;
  find("listing", "input").checked = !state.refined;
  load.value = `${state.load}`;
  find("pin").textContent = state.pin ? "Unpin" : "Pin this result";
  find("copy-link").textContent = "Copy a link to it";
  showWhatBelongs();
  clearTimeout(addressTimer); // browsers limit how often the address may change
  if (changedByUser) addressTimer = window.setTimeout(showAddress, 150);
}

const entries = () => [...carried.entries, ...state.typed];

function showList() {
  list.replaceChildren(...entries().map(({ name }) => make("option", {}, name)));
  list.selectedIndex = entries().indexOf(state.shown);
}

/** Mark the parts that are of another beam than the pictures, and pictures that lag behind. */
function showWhatBelongs() {
  const { question, answered, canBePinned } = exchange;
  for (const part of /** @type {const} */ (["printout", "steps", "capacity"])) {
    find(part).classList.toggle("waiting", !sameBeam(answered[part], answered.view));
  }
  document.body.classList.toggle("lagging", !sameBeam(answered.view, question));
  find("pin", "button").disabled = !state.pin && !canBePinned;
}

function showAddress() {
  try {
    history.replaceState(null, "", `#${addressOf(state)}`);
  } catch {
    // Some frames and previews forbid it. The button for the link does not need it.
  }
}

/** Show one part of an answer. While a slider is dragged, it is often to an earlier question. @param {Answer} answer */
function receive({ id, question, update }) {
  if (question.deck !== exchange.question.deck) return;
  started();
  const isLatest = id === exchange.id;
  if (update.deck !== undefined && isLatest && state.typed.includes(state.shown)) {
    state.shown.deck = update.deck;
    showState();
  }
  if (update.sliders && isLatest) setSliders(update.sliders);
  if (update.view || update.errors) {
    exchange.errors = update.errors ?? [];
    showErrors([...mistyped(), ...exchange.errors]);
  }
  if (update.view) {
    exchange.canBePinned = update.view.method ? update.view.shows : null;
    showView(update.view, update.pinned ?? null);
  }
  if (update.progress !== undefined) find("printing", "progress").value = update.progress;
  if (update.printout !== undefined) {
    showPrintout(update.printout, content.labels);
    offer("printout", update.printout);
    offer("csv", update.csv ?? "");
  }
  if (update.steps) showSteps(update.steps);
  if (update.capacity !== undefined) showCapacity(update.capacity, update.pinnedCapacity ?? null);
  for (const part of /** @type {const} */ (["view", "printout", "steps", "capacity"])) {
    if (part in update) exchange.answered[part] = question;
  }
  showWhatBelongs();
  if (!isLatest) return;
  if (update.printout !== undefined) document.body.dataset.state = "printed";
  if (update.errors || update.capacity !== undefined) document.body.dataset.state = "done";
}

function slidersMoved() {
  changedByUser = true;
  if (Object.keys(moves()).length > 0) makeOwn(state);
  ask();
  showErrors([...mistyped(), ...exchange.errors]);
}

/** @param {Entry} entry */
function show(entry) {
  choose(entry, state, carried);
  askForDeck();
}

/** Another link has been pasted into the address bar. @param {HashChangeEvent} event */
function followLink(event) {
  const { hash } = new URL(event.newURL); // showAddress may have replaced location.hash by now
  changedByUser ||= state.typed.length > 0; // the address must go on holding them
  state = stateFrom(storedIn(hash.slice(1)), carried, state.typed);
  askForDeck();
}

/** A link to the beam that is shown. In a frame, our address is not the one in the browser's bar. */
const link = () => `${location.href.split("#")[0]}#${handedOn(state)}&seen=${carried.mark}`;

async function copyLink() {
  try {
    await navigator.clipboard.writeText(link());
    find("copy-link").textContent = "The link is copied";
  } catch {
    showToCopy("The page may not copy anything here. Copy the link yourself:", link());
  }
}

function save() {
  /** @type {Content["presets"]} */
  const presets = carried.entries.map(({ name, deck }) => [name, deck]);
  savePage({ ...content, presets, start: handedOn(state) });
  if (online) ifFramed("link", link());
  else ifFramed("deck", deck.value);
}

/** Let a control change the state. @param {Element} control @param {string} event @param {() => void} change */
function on(control, event, change) {
  control.addEventListener(event, () => {
    changedByUser = true;
    change();
  });
}

layOutSliders(content.sliders, slidersMoved);
layOutSteps(content.steps);
find("copy-link").hidden = find("by-link").hidden = !online;

on(deck, "input", () => {
  makeOwn(state);
  state.shown.deck = deck.value;
  askForDeck();
});
on(list, "change", () => show(entries()[list.selectedIndex]));
on(find("open-exercise"), "click", () => show(carried.exercise));
on(find("method"), "change", () => {
  state.refined = find("refined", "input").checked;
  ask();
});
on(beam, "change", () => {
  state.beam = beam.selectedIndex;
  ask();
});
on(load, "input", () => {
  state.load = load.valueAsNumber;
  ask();
});
on(find("pin"), "click", () => {
  state.pin = state.pin ? null : exchange.canBePinned;
  ask();
});
find("save-page").addEventListener("click", save);
addEventListener("keydown", (event) => {
  if (!(event.ctrlKey || event.metaKey) || event.altKey || event.key?.toLowerCase() !== "s") return;
  event.preventDefault();
  if (!event.repeat) save();
});
find("copy-link").addEventListener("click", copyLink);
find("printout").addEventListener("mouseover", explain);
find("printout").addEventListener("focusin", explain);
// A finger gives no focus to a slider, and Safari gives none to a button.
for (const use of ["focusin", "input", "click"]) {
  find("page", "main").addEventListener(use, noteControl, { capture: true });
  find("page", "main").addEventListener(use, placeErrors);
}
addEventListener("hashchange", followLink);
addEventListener("resize", redraw);
addEventListener("resize", placeErrors);
addEventListener("beforeprint", () => drawFor("paper"));
addEventListener("afterprint", () => drawFor("screen"));
askForDeck();
