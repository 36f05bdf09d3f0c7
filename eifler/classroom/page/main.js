// Wires the controls to the state, the state to the worker, and its answers to the page.

import { addressOf, handedOn } from "./address.js";
import {
  carriedBy,
  freeName,
  marksKnownTo,
  newEntries,
  typedName,
  withExercise,
} from "./carried.js";
import { find, make } from "./dom.js";
import { placeErrors, showErrors } from "./errors.js";
import { ignoreSwipes, isDragging, undoOnlyTheLastChange, watchDrags } from "./gestures.js";
import { keep, keepInTheTab, whatWasKept } from "./keeping.js";
import {
  chosenName,
  closeNaming,
  isNaming,
  openNaming,
  sayBeforeSaving,
  wireNaming,
} from "./naming.js";
import { noteControl, showBesideControl, withControlInPlace } from "./nearby.js";
import { drawFor, hidePin, redraw, showCapacity, showView } from "./results.js";
import { described, ifFramed, offer, savePage, showToCopy } from "./saving.js";
import { forgetMoves, layOutSliders, mistyped, moves, setSliders } from "./sliders.js";
import { prepareForDeadCopies, start, started } from "./start.js";
import { addDecksOf, choose, makeOwn, stateFrom } from "./state.js";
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

const { text: opening, further } = whatWasKept();
let state = stateFrom(opening, carried, { typed: [], known: marksKnownTo(opening, carried) });
for (const text of further) addDecksOf(text, state, carried);
let changedByUser = further.length > 0 && state.typed.length > 0; // until then the address stays as it is
let readerWantsRefined = state.refined; // what a preset goes back to after one that opens converged
/** Saving and copying wait until the deck is as the screen ends with it. @type {(() => void) | null} */
let whenSettled = null;

/** @type {Exchange} */
const exchange = {
  id: 0,
  question: questionOn(state.shown.deck),
  answered: {},
  errors: [],
  isSettled: false,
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
  exchange.isSettled = false;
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
  find("new-exercise").hidden = newEntries(carried, state.known).length === 0;
  find("refined", "input").checked = state.refined;
  find("listing", "input").checked = !state.refined;
  load.value = `${state.load}`;
  find("pin").textContent = state.pin ? "Unpin" : "Pin this result";
  if (!state.pin) hidePin();
  find("copy-link").textContent = "Copy a link to it";
  showWhatBelongs();
  if (changedByUser) keep(addressOf(state), warnOfAReload);
}

function warnOfAReload() {
  if (state.typed.length > 0) showBesideControl(find("not-kept"));
}

/** Before any change, keep only which decks the file has. So a reload can tell a new one. */
function keepWhatIsKnown() {
  const text = new URLSearchParams(opening);
  text.set("known", state.known.join("."));
  keepInTheTab(`${text}`);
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
  if (update.errors) exchange.canBePinned = null;
  if (update.view) {
    const [view, pinned] = [update.view, state.pin && update.pinned];
    exchange.canBePinned = view.method ? view.shows : null;
    withControlInPlace(() => showView(view, pinned ?? null));
  }
  if (update.progress !== undefined) find("printing", "progress").value = update.progress;
  if (update.printout !== undefined) {
    showPrintout(update.printout, content.labels);
    find("corrections").textContent = update.corrections ?? "";
    offer("printout", update.printout);
    offer("csv", update.csv ?? "");
  }
  if (update.steps) showSteps(update.steps);
  if (update.capacity !== undefined)
    showCapacity(update.capacity, (state.pin && update.pinnedCapacity) ?? null);
  for (const part of /** @type {const} */ (["view", "printout", "steps", "capacity"])) {
    if (part in update) exchange.answered[part] = question;
  }
  showWhatBelongs();
  if (!isLatest) return;
  if (update.view || update.errors) {
    exchange.isSettled = true;
    showWhatSavingDoes();
    actIfSettled();
  }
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
  if (carried.entries.includes(entry)) {
    state.refined = readerWantsRefined || content.openConverged.includes(entry.name);
  }
  choose(entry, state, carried);
  askForDeck();
}

/** Another link has been pasted into the address bar. @param {HashChangeEvent} event */
function followLink(event) {
  const { hash } = new URL(event.newURL); // keeping.js may have replaced location.hash by now
  changedByUser ||= state.typed.length > 0; // the address must go on holding them
  state = stateFrom(hash.slice(1), carried, state);
  askForDeck();
}

/** A link to the beam that is shown. In a frame, our address is not the one in the browser's bar. */
const link = () => `${location.href.split("#")[0]}#${handedOn(state)}`;

async function copyLink() {
  try {
    await navigator.clipboard.writeText(link());
    find("copy-link").textContent = "The link is copied";
  } catch {
    showToCopy("The page may not copy anything here. Copy the link yourself:", link());
  }
}

/** @param {() => void} action */
function onceSettled(action) {
  whenSettled = action;
  actIfSettled();
}

function actIfSettled() {
  if (!exchange.isSettled || isDragging()) return;
  whenSettled?.();
  whenSettled = null;
}

/** Open the dialog. It opens at once, or a quick Enter would go into the deck. */
function askForAName() {
  if (isDragging()) return onceSettled(askForAName);
  const { entries } = carried;
  const suggestion = entries.includes(state.shown) ? typedName(state.shown) : freeName(entries);
  if (!isNaming()) openNaming(suggestion, entries.map(typedName));
  showWhatSavingDoes();
}

const asSaved = () =>
  withExercise(carried.entries, chosenName(), state.shown.deck, handedOn(state));

/** Why the page cannot be saved as it is; empty if it can. */
function obstacleToSaving() {
  const [error] = [...mistyped(), ...(exchange.isSettled ? exchange.errors : [])];
  if (error) return `The deck has an error, so it cannot be saved. ${error.text}`;
  return chosenName() ? "" : "Give the exercise a name.";
}

function showWhatSavingDoes() {
  if (!isNaming()) return;
  const [obstacle, saved] = [obstacleToSaving(), asSaved()];
  if (obstacle) sayBeforeSaving(obstacle, "impossible");
  else sayBeforeSaving(described(saved), saved.replaces ? "replaces" : "fine");
}

function save() {
  if (!isNaming() || obstacleToSaving()) return;
  const saved = asSaved();
  /** @type {Content["presets"]} */
  const presets = saved.all.map((it) =>
    it.saved ? [it.name, it.deck, it.saved] : [it.name, it.deck],
  );
  closeNaming();
  savePage({ ...content, presets, start: handedOn(state) });
  find("saved").textContent = described(saved);
  if (online) ifFramed("link", link());
  else ifFramed("deck", deck.value);
}

/** Note the state. Returns what brings it back. */
function mark() {
  const text = addressOf(state);
  return () => {
    state = stateFrom(text, carried, { typed: [], known: state.known });
    askForDeck();
  };
}

/** Let a control change the state. @param {Element} control @param {string} event @param {() => void} change */
function on(control, event, change) {
  control.addEventListener(event, () => {
    changedByUser = true;
    change();
  });
}

layOutSliders(content.sliders, slidersMoved, mark);
layOutSteps(content.steps);
ignoreSwipes(load, mark);
wireNaming(showWhatSavingDoes, () => onceSettled(save));
watchDrags(actIfSettled);
undoOnlyTheLastChange();
find("copy-link").hidden = find("by-link").hidden = !online;

on(deck, "input", () => {
  makeOwn(state);
  state.shown.deck = deck.value;
  askForDeck();
});
on(list, "change", () => show(entries()[list.selectedIndex]));
on(find("open-exercise"), "click", () => show(newEntries(carried, state.known)[0]));
on(find("method"), "change", () => {
  state.refined = readerWantsRefined = find("refined", "input").checked;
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
find("save-page").addEventListener("click", askForAName);
addEventListener("keydown", (event) => {
  if (!(event.ctrlKey || event.metaKey) || event.altKey || event.key?.toLowerCase() !== "s") return;
  event.preventDefault();
  if (!event.repeat) askForAName();
});
find("copy-link").addEventListener("click", () => onceSettled(copyLink));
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
keepWhatIsKnown();
askForDeck();
