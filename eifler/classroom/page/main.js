// Wires the controls to the worker, and its answers to the page.

import { find, make } from "./dom.js";
import { redraw, showCapacity, showView, togglePin } from "./results.js";
import { explain, layOutSteps, showPrintout, showSteps } from "./texts.js";

/** @type {Content} */
const content = await (await fetch("content.json")).json();
const worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" });
const deck = find("deck", "textarea");
const refined = find("refined", "input");
const presets = find("preset", "select");

// Sliders change the last deck that was valid, so that moving one back also mends its error.
/** @type {Question} */
const question = { deck: "", moves: {}, refined: false, beam: 0, load: 10 };
let [asked, typed] = [0, 0]; // the last question, and the last that came with a new text
let [csv, addressTimer] = ["", 0];

/** @param {Partial<Question>} changes */
function ask(changes) {
  Object.assign(question, changes);
  worker.postMessage({ id: ++asked, question });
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
  presets.value =
    Object.keys(content.presets).find((name) => content.presets[name] === deck.value) ?? "";
  clearTimeout(addressTimer); // browsers limit how often the address may change
  addressTimer = window.setTimeout(() => history.replaceState(null, "", address()), 150);
}

function address() {
  const method = refined.checked ? "refined" : "1982";
  return `#${new URLSearchParams({ method, beam: `${question.beam + 1}`, deck: deck.value })}`;
}

function restore() {
  const saved = new URLSearchParams(location.hash.slice(1));
  refined.checked = question.refined = saved.get("method") === "refined";
  find("listing", "input").checked = !refined.checked;
  question.beam = Math.min(Math.max(parseInt(saved.get("beam") ?? "") - 1 || 0, 0), 1e6);
  setDeck(saved.get("deck") ?? Object.values(content.presets)[0]);
}

/** @param {number} id @param {Piece} piece */
function receive(id, piece) {
  if (id < typed) return;
  find("loading").hidden = true;
  if (piece.deck !== undefined) {
    deck.value = piece.deck;
    remember();
  }
  if (piece.sliders && id === asked) {
    Object.assign(question, { deck: deck.value, moves: {} });
    setSliders(piece.sliders);
  }
  if (piece.view || piece.errors) showErrors(piece.errors ?? []);
  if (piece.view) showView(piece.view);
  if (piece.progress !== undefined) find("printing", "progress").value = piece.progress;
  if (piece.printout !== undefined) showPrintout(piece.printout, content.labels);
  if (piece.steps) showSteps(piece.steps);
  if (piece.capacity !== undefined) showCapacity(piece.capacity);
  csv = piece.csv ?? csv;
  if (id < asked) return;
  if (piece.printout !== undefined) document.body.dataset.state = "printed";
  if (piece.errors || piece.capacity !== undefined) document.body.dataset.state = "done";
}

/** @param {NonNullable<Piece["errors"]>} errors */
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

/** @param {string} name @param {() => string} text */
function offer(name, text) {
  const link = find(`save-${name}`, "a");
  link.addEventListener("click", () => {
    URL.revokeObjectURL(link.href);
    link.href = URL.createObjectURL(new Blob([text()], { type: "application/octet-stream" }));
  });
}

worker.addEventListener("message", (/** @type {MessageEvent<FromWorker>} */ { data }) => {
  if ("piece" in data) return receive(data.id, data.piece);
  find("stage").textContent = data.loading;
  find("loaded", "progress").value = data.progress;
});
worker.addEventListener("error", () => {
  showErrors([{ line: null, text: "Python could not be started in this browser." }]);
});

find("sliders").append(...content.sliders.map(sliderRow));
presets.append(...Object.keys(content.presets).map((name) => make("option", {}, name)));
layOutSteps(content.steps);
offer("deck", () => deck.value);
offer("printout", () => find("printout").textContent ?? "");
offer("csv", () => csv);

const [load, beam] = [find("load", "input"), find("beam", "select")];
deck.addEventListener("input", () => setDeck(deck.value));
presets.addEventListener("change", () => setDeck(content.presets[presets.value]));
find("method").addEventListener("change", () => ask({ refined: refined.checked }));
load.addEventListener("input", () => ask({ load: load.valueAsNumber }));
beam.addEventListener("change", () => ask({ beam: beam.selectedIndex }));
find("pin").addEventListener("click", togglePin);
find("printout").addEventListener("mouseover", explain);
find("printout").addEventListener("focusin", explain);
addEventListener("hashchange", restore);
addEventListener("resize", redraw);
restore();
