// Wires the controls to the worker, and its answers to the page.

import { find, make } from "./dom.js";
import { redraw, showCapacity, showView, togglePin } from "./results.js";
import { offer, savePage } from "./saving.js";
import { start, started } from "./start.js";
import { explain, layOutSteps, showPrintout, showSteps } from "./texts.js";

/** @type {Content} */
const content = JSON.parse(find("content").textContent ?? "");
const worker = start(receive);
const online = location.protocol.startsWith("http");
const deck = find("deck", "textarea");
const refined = find("refined", "input");
const presets = find("preset", "select");

// Sliders change the last deck that was valid, so that moving one back also mends its error.
/** @type {Question} */
const question = { deck: "", moves: {}, refined: false, beam: 0, load: 10 };
let [asked, typed] = [0, 0]; // the last question, and the last that came with a new text
let addressTimer = 0;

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
  find("copy-link").textContent = "Copy a link to it";
  clearTimeout(addressTimer); // browsers limit how often the address may change
  addressTimer = window.setTimeout(showAddress, 150);
}

function showAddress() {
  try {
    history.replaceState(null, "", `#${state()}`);
  } catch {
    find("copy-link").hidden = true; // as in a mail program's preview
  }
}

/** What a link holds after its #. */
function state() {
  const method = refined.checked ? "refined" : "1982";
  return `${new URLSearchParams({ method, beam: `${question.beam + 1}`, deck: deck.value })}`;
}

async function copyLink() {
  showAddress();
  try {
    await navigator.clipboard.writeText(location.href);
    find("copy-link").textContent = "The link is copied";
  } catch {
    find("copy-link").textContent = "Copy the address from your browser";
  }
}

function restore() {
  const saved = new URLSearchParams(location.hash.slice(1) || content.start);
  refined.checked = question.refined = saved.get("method") === "refined";
  find("listing", "input").checked = !refined.checked;
  question.beam = Math.min(Math.max(parseInt(saved.get("beam") ?? "") - 1 || 0, 0), 1e6);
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
  if (update.sliders && id === asked) {
    Object.assign(question, { deck: deck.value, moves: {} });
    setSliders(update.sliders);
  }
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

/** @param {NonNullable<Update["errors"]>} errors */
function showErrors(errors) {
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

/** @param {Record<string, number>} values */
function setSliders(values) {
  for (const { name } of content.sliders) {
    for (const input of [find(name, "input"), find(`${name}-number`, "input")]) {
      input.disabled = !(name in values);
      // A number that is being typed, such as "0.0", must not be tidied up.
      if (input.valueAsNumber !== values[name]) input.value = `${values[name] ?? ""}`;
    }
  }
}

/** @param {Content["sliders"][number]} slider */
function sliderRow({ name, label, unit, low, high, step }) {
  const range = make("input", {
    type: "range",
    id: name,
    min: `${low}`,
    max: `${high}`,
    step: `${step}`,
  });
  const number = make("input", {
    type: "number",
    id: `${name}-number`,
    step: `${step}`,
    ariaLabel: label,
  });
  for (const [input, twin] of [
    [range, number],
    [number, range],
  ]) {
    input.addEventListener("input", () => {
      if (!Number.isFinite(input.valueAsNumber)) return;
      twin.value = input.value;
      ask({ moves: { ...question.moves, [name]: input.valueAsNumber } });
    });
  }
  const caption = make(
    "label",
    { htmlFor: name },
    label,
    make("small", {}, ` ${name.toUpperCase()}${unit && `, ${unit}`}`),
  );
  return make("div", { className: "slider" }, caption, range, number);
}

find("sliders").append(...content.sliders.map(sliderRow));
presets.append(...content.presets.map(([title]) => make("option", {}, title)));
layOutSteps(content.steps);
find("copy-link").hidden = find("by-link").hidden = !online;

const [load, beam] = [find("load", "input"), find("beam", "select")];
deck.addEventListener("input", () => setDeck(deck.value));
presets.addEventListener("change", () => setDeck(content.presets[presets.selectedIndex - 1][1]));
find("method").addEventListener("change", () => ask({ refined: refined.checked }));
load.addEventListener("input", () => ask({ load: load.valueAsNumber }));
beam.addEventListener("change", () => ask({ beam: beam.selectedIndex }));
find("save-page").addEventListener("click", () => savePage(content, deck.value, state()));
find("copy-link").addEventListener("click", copyLink);
find("pin").addEventListener("click", togglePin);
find("printout").addEventListener("mouseover", explain);
find("printout").addEventListener("focusin", explain);
addEventListener("hashchange", restore);
addEventListener("resize", redraw);
restore();
