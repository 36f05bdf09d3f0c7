// Wires the controls to the state, the state to the worker, and its answers to the page.

import { find, make } from "./dom.js";
import { showErrors, uncoverFocus } from "./errors.js";
import { drawFor, redraw, showCapacity, showView } from "./results.js";
import { ifFramed, offer, savePage, showToCopy } from "./saving.js";
import { layOutSliders, mistyped, setSliders } from "./sliders.js";
import { prepareForDeadCopies, start, started } from "./start.js";
import { asText, bringBack, deckOf, edit, fromText, keepDecks } from "./state.js";
import { explain, layOutSteps, showPrintout, showSteps } from "./texts.js";

prepareForDeadCopies();

/** @type {Content} */
const content = JSON.parse(find("content").textContent ?? "");
const worker = start(receive);
const online = location.protocol.startsWith("http");
const deck = find("deck", "textarea");
const presets = find("preset", "select");
const load = find("load", "input");
const beam = find("beam", "select");

let state = fromText(location.hash.slice(1) || content.start, content.presets);
let changedByUser = false; // until then the address stays empty, so a new file shows its own deck
// Python applies the sliders' moves to the last deck that was valid, and sends the new text.
/** @type {Pick<Question, "deck" | "moves">} */
let editing = { deck: "", moves: {} };
/** What a number field goes back to, if its text turns out to be no number. */
let beforeTyping = structuredClone({ state, editing });

// Questions are numbered. An answer belongs to the last question that asked for another beam.
let [asked, lastText] = [0, 0]; // the last question, and the last that came with a new text
const beamAskedBy = [0];
const belongsTo = { view: -1, printout: -1, steps: -1, capacity: -1 };
/** @type {ChosenBeam | null} */
let canBePinned = null;
/** @type {Problem[]} */
let deckErrors = [];
let addressTimer = 0;

/** Ask Python, after any change of the state. @param {"text" | "beam" | "view"} what is new */
function ask(what) {
  asked += 1;
  beamAskedBy[asked] = what === "view" ? beamAskedBy[asked - 1] : asked;
  if (what === "text") lastText = asked;
  const { refined, beam, load, pin } = state;
  const message = structuredClone({
    id: asked,
    question: { ...editing, refined, beam, load, pin },
  });
  worker.then((ready) => ready?.postMessage(message));
  document.body.dataset.state = "busy";
  showState();
}

/** Ask for the deck as it now stands in the state. */
function askForDeck() {
  editing = { deck: deckOf(state, content.presets), moves: {} };
  ask("text");
}

/** Set the controls, and all else that follows from the state alone. */
function showState() {
  const text = deckOf(state, content.presets);
  if (deck.value !== text) deck.value = text;
  for (const copy of document.querySelectorAll(".deck-text")) copy.textContent = text;
  offer("deck", text);
  showPresets();
  find("refined", "input").checked = state.refined;
  find("listing", "input").checked = !state.refined;
  load.value = `${state.load}`;
  find("pin").textContent = state.pin ? "Unpin" : "Pin this result";
  find("copy-link").textContent = "Copy a link to it";
  showWhatBelongs();
  clearTimeout(addressTimer); // browsers limit how often the address may change
  if (changedByUser) addressTimer = window.setTimeout(showAddress, 150);
}

function showPresets() {
  presets.replaceChildren(
    make("option", { disabled: state.own === null }, "Your own deck"),
    ...content.presets.map(([title]) => make("option", {}, title)),
    ...state.earlier.map((_, index) => make("option", {}, `Your earlier deck ${index + 1}`)),
  );
  presets.selectedIndex = state.preset === null ? 0 : 1 + state.preset;
}

/** Mark the parts that are of another beam than the pictures, and pictures that lag behind. */
function showWhatBelongs() {
  for (const part of /** @type {const} */ (["printout", "steps", "capacity"])) {
    find(part).classList.toggle("waiting", belongsTo[part] !== belongsTo.view);
  }
  const lagging = belongsTo.view !== beamAskedBy[asked];
  document.body.classList.toggle("lagging", lagging);
  find("pin", "button").disabled = !state.pin && !canBePinned;
}

function showAddress() {
  try {
    history.replaceState(null, "", `#${asText(state, content.presets)}`);
  } catch {
    // Some frames and previews forbid it. The button for the link does not need it.
  }
}

/** @param {number} id @param {Update} update */
function receive(id, update) {
  if (id < lastText) return;
  started();
  if (update.deck !== undefined && state.preset === null) {
    state.own = update.deck;
    showState();
  }
  if (update.sliders && id === asked) setSliders(update.sliders);
  if (update.view || update.errors) {
    deckErrors = update.errors ?? [];
    showErrors([...mistyped(), ...deckErrors]);
  }
  if (update.view) takeView(id, update.view, update.pinned ?? null);
  if (update.progress !== undefined) find("printing", "progress").value = update.progress;
  if (update.printout !== undefined) {
    showPrintout(update.printout, content.labels);
    offer("printout", update.printout);
    offer("csv", update.csv ?? "");
  }
  if (update.steps) showSteps(update.steps);
  if (update.capacity !== undefined) showCapacity(update.capacity, update.pinnedCapacity ?? null);
  for (const part of /** @type {const} */ (["view", "printout", "steps", "capacity"])) {
    if (part in update) belongsTo[part] = beamAskedBy[id];
  }
  showWhatBelongs();
  if (id < asked) return;
  if (update.printout !== undefined) document.body.dataset.state = "printed";
  if (update.errors || update.capacity !== undefined) document.body.dataset.state = "done";
}

/** @param {number} id @param {View} view @param {View | null} pinned */
function takeView(id, view, pinned) {
  if (id === asked) editing = { deck: deckOf(state, content.presets), moves: {} };
  canBePinned = view.method ? view.shows : null;
  showView(view, pinned);
}

/** @param {string} name @param {number} value NaN if its field holds no number */
function move(name, value) {
  if (Number.isNaN(value)) {
    ({ state, editing } = structuredClone(beforeTyping));
    ask("text");
  } else {
    edit(state, deckOf(state, content.presets));
    editing.moves[name] = value;
    ask("beam");
  }
  showErrors([...mistyped(), ...deckErrors]);
}

function choosePreset() {
  const index = presets.selectedIndex - 1;
  if (index >= content.presets.length) bringBack(state, index - content.presets.length);
  else state.preset = index < 0 ? null : index;
  askForDeck();
}

/** Another link has been pasted into the address bar. @param {HashChangeEvent} event */
function followLink(event) {
  const { hash } = new URL(event.newURL); // showAddress may have replaced location.hash by now
  const before = state;
  state = fromText(hash.slice(1) || content.start, content.presets);
  keepDecks(state, before);
  askForDeck();
}

/** This page's own address, which in a frame is not the one that the browser shows. */
const link = () => `${location.href.split("#")[0]}#${asText(state, content.presets)}`;

async function copyLink() {
  try {
    await navigator.clipboard.writeText(link());
    find("copy-link").textContent = "The link is copied";
  } catch {
    showToCopy("The page may not copy anything here. Copy the link yourself:", link());
  }
}

function save() {
  savePage(content, asText(state, content.presets));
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

layOutSliders(content.sliders, {
  beginTyping: () => (beforeTyping = structuredClone({ state, editing })),
  move: (name, value) => {
    changedByUser = true;
    move(name, value);
  },
});
layOutSteps(content.steps);
find("copy-link").hidden = find("by-link").hidden = !online;

on(deck, "input", () => {
  edit(state, deck.value);
  askForDeck();
});
on(presets, "change", choosePreset);
on(find("method"), "change", () => {
  state.refined = find("refined", "input").checked;
  ask("beam");
});
on(beam, "change", () => {
  state.beam = beam.selectedIndex;
  ask("beam");
});
on(load, "input", () => {
  state.load = load.valueAsNumber;
  ask("view");
});
on(find("pin"), "click", () => {
  state.pin = state.pin ? null : canBePinned;
  ask("view");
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
addEventListener("focusin", uncoverFocus);
addEventListener("hashchange", followLink);
addEventListener("resize", redraw);
addEventListener("beforeprint", () => drawFor("paper"));
addEventListener("afterprint", () => drawFor("screen"));
askForDeck();
