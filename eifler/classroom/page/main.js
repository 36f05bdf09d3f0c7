// Wires the controls to the state, the state to the worker, and its answers to the page.

import { addressOf, storedIn } from "./address.js";
import { freeName, marksOf, newEntries, openingOf, typedName, withExercise } from "./carried.js";
import { find, make } from "./dom.js";
import { migratedContent } from "./earlier.js";
import { linkTo } from "./entry.js";
import { placeErrors, showErrors } from "./errors.js";
import { ignoreSwipes, isDragging, undoOnlyTheLastChange, watchDrags } from "./gestures.js";
import { canKeep, keep, keepInTheTab, whatWasKept } from "./keeping.js";
import {
  chosenName,
  closeNaming,
  isNaming,
  leftOut,
  listExercises,
  openNaming,
  sayBeforeSaving,
  wireNaming,
} from "./naming.js";
import { keepInSight, noteControl } from "./nearby.js";
import { drawFor, hidePin, redraw, showCapacity, showView } from "./results.js";
import { described, ifFramed, offer, savePage, showToCopy } from "./saving.js";
import { forgetMoves, layOutSliders, mistyped, moves, setSliders } from "./sliders.js";
import { prepareForDeadCopies, start, started } from "./start.js";
import { addEntries, choose, entriesOf, listed, makeOwn, onTheScreen, stateFrom } from "./state.js";
import { explain, layOutSteps, showPrintout, showSteps } from "./texts.js";

prepareForDeadCopies();

/** @type {Content} */
const content = JSON.parse(find("content").textContent ?? "");
let carried = migratedContent(content);
const worker = start(receive);
const online = location.protocol.startsWith("http");
const deck = find("deck", "textarea");
const list = find("preset", "select");
const load = find("load", "input");
const beam = find("beam", "select");

const kept = whatWasKept();
const opening = storedIn(kept.text, carried);
let state = stateFrom(opening, carried, { added: [], known: opening.known ?? marksOf(carried) });
for (const text of kept.further) addEntries(storedIn(text, carried), state, carried);
let changedByUser = false; // until then the address stays as it is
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
  return { ...onTheScreen(state), deck: text, moves: moves() };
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
  const beamOf = (each) => JSON.stringify([each?.deck, each?.moves, each?.method, each?.beam]);
  return beamOf(a) === beamOf(b);
}

/** Set the controls, and all else that follows from the state alone. */
function showState() {
  const { deck: text, method, pin } = onTheScreen(state);
  if (deck.value !== text) deck.value = text;
  for (const copy of document.querySelectorAll(".deck-text")) copy.textContent = text;
  offer("deck", text);
  showList();
  find("new-exercise").hidden = newEntries(carried, state.known).length === 0;
  find("refined", "input").checked = method === "refined";
  find("listing", "input").checked = method === "1982";
  load.value = `${state.shown.load}`;
  find("pin").textContent = pin ? "Unpin" : "Pin this result";
  if (!pin) hidePin();
  find("copy-link").textContent = "Copy a link to it";
  showWhatBelongs();
  if (changedByUser) keep(address());
}

const address = () => addressOf(state, listed(state, carried));

/** Before any change, keep which entries the file has. So a reload can tell a new one. */
function keepWhatIsKnown() {
  const hasOnlyTheFile = !opening.shown && state.added.length === 0;
  keepInTheTab(hasOnlyTheFile ? `marks=${state.known.join(".")}` : address());
}

function showList() {
  const entries = entriesOf(state, carried);
  list.replaceChildren(...entries.map(({ name }) => make("option", {}, name)));
  list.selectedIndex = entries.indexOf(listed(state, carried));
}

/** Mark the parts that are of another beam than the pictures, and pictures that lag behind. */
function showWhatBelongs() {
  const { question, answered, canBePinned } = exchange;
  for (const part of /** @type {const} */ (["printout", "steps", "capacity"])) {
    find(part).classList.toggle("waiting", !sameBeam(answered[part], answered.view));
  }
  document.body.classList.toggle("lagging", !sameBeam(answered.view, question));
  find("pin", "button").disabled = !question.pin && !canBePinned;
}

/** Show one part of an answer. While a slider is dragged, it is often to an earlier question. @param {Answer} answer */
function receive({ id, question, update }) {
  if (question.deck !== exchange.question.deck) return;
  started();
  const isLatest = id === exchange.id;
  if (update.deck !== undefined && isLatest && state.shown.kind === "own") {
    state.shown.deck = update.deck;
    showState();
  }
  if (update.sliders && isLatest) setSliders(update.sliders, update.varied ?? {});
  if (update.view || update.errors) {
    exchange.errors = update.errors ?? [];
    showErrors([...mistyped(), ...exchange.errors]);
  }
  if (update.errors) exchange.canBePinned = null;
  if (update.view) {
    exchange.canBePinned = update.view.method ? update.view.shows : null;
    showView(update.view, (exchange.question.pin && update.pinned) ?? null);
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
    showCapacity(update.capacity, (exchange.question.pin && update.pinnedCapacity) ?? null);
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
  if (Object.keys(moves()).length > 0) makeOwn(state, carried);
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
  const { hash } = new URL(event.newURL); // keeping.js may have replaced location.hash by now
  changedByUser ||= state.added.length > 0; // the address must go on holding them
  state = stateFrom(storedIn(hash.slice(1), carried), carried, state);
  askForDeck();
}

/** A link to the beam that is shown. In a frame, our address is not the one in the browser's bar. */
const link = () => `${location.href.split("#")[0]}#${linkTo(onTheScreen(state))}`;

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
  const isOfTheFile = entries.includes(listed(state, carried));
  const suggestion = isOfTheFile ? typedName(state.shown) : freeName(entries);
  if (!isNaming()) openNaming(suggestion, entries.map(typedName));
  showWhatSavingDoes();
}

const asSaved = () => withExercise(carried, onTheScreen(state), chosenName(), leftOut);

/** Why the page cannot be saved as it is; empty if it can. */
function obstacleToSaving() {
  const [error] = [...mistyped(), ...(exchange.isSettled ? exchange.errors : [])];
  if (error) return `The deck has an error, so it cannot be saved. ${error.text}`;
  return chosenName() ? "" : "Give the exercise a name.";
}

function showWhatSavingDoes() {
  if (!isNaming()) return;
  const [obstacle, saved] = [obstacleToSaving(), asSaved()];
  listExercises(saved.earlier.map(({ name }) => name));
  if (obstacle) sayBeforeSaving(obstacle, "impossible");
  else sayBeforeSaving(described(saved), saved.replaces ? "replaces" : "fine");
}

function save() {
  if (!isNaming() || obstacleToSaving()) return;
  const saved = asSaved();
  const { sliders, labels, steps } = content;
  closeNaming();
  // Go on as if the saved file had been opened, so that a further save adds to this one.
  carried = saved.carried;
  state.known = [...new Set([...state.known, ...marksOf(carried)])];
  changedByUser = true;
  show(openingOf(carried));
  savePage({ ...carried, sliders, labels, steps });
  find("saved").textContent = described(saved);
  if (online) ifFramed("link", link());
  else ifFramed("deck", deck.value);
}

/** Note the state. Returns what brings it back. */
function mark() {
  const before = structuredClone(state);
  return () => {
    state = before;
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
keepInSight(find("strip"), find("controls"));
find("not-kept").hidden = canKeep();
find("copy-link").hidden = find("by-link").hidden = !online;

on(deck, "input", () => {
  makeOwn(state, carried);
  state.shown.deck = deck.value;
  askForDeck();
});
on(list, "change", () => show(entriesOf(state, carried)[list.selectedIndex]));
on(find("open-exercise"), "click", () => show(newEntries(carried, state.known)[0]));
on(find("method"), "change", () => {
  state.shown.method = find("refined", "input").checked ? "refined" : "1982";
  ask();
});
on(beam, "change", () => {
  state.shown.beam = beam.selectedIndex;
  ask();
});
on(load, "input", () => {
  state.shown.load = load.valueAsNumber;
  ask();
});
on(find("pin"), "click", () => {
  state.pin = onTheScreen(state).pin ? null : exchange.canBePinned;
  state.shown.pin = null;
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
