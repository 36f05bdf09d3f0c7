// The printout with its labels explained, and the steps of the method.

import { find, make } from "./dom.js";

/** @param {string} text @param {Content["labels"]} labels */
export function showPrintout(text, labels) {
  const longestFirst = Object.keys(labels).sort((a, b) => b.length - a.length);
  const choices = longestFirst.map((label) => label.replace(/[().]/g, "\\$&")).join("|");
  const seen = new Set();
  // Every second part is a label. M= alone may touch its number, and MM**2 is a unit.
  const parts = text.split(new RegExp(`(?<![\\w/])(M=|(?:${choices})(?![\\w*]))`));
  const nodes = parts.map((part, i) => {
    if (i % 2 === 0) return part;
    const tabIndex = seen.has(part) ? -1 : 0; // the Tab key stops at each label only once
    seen.add(part);
    return make("abbr", { title: labels[part], tabIndex }, part);
  });
  find("printout").replaceChildren(...nodes);
}

/** @param {Event} event */
export function explain({ target }) {
  if (target instanceof HTMLElement && target.title) {
    find("meaning").textContent = `${target.textContent}: ${target.title}`;
  }
}

/** @param {Content["steps"]} steps */
export function layOutSteps(steps) {
  const sections = steps.map(({ title, idea, equations, symbols, sources }, index) => {
    const listings = sources.flatMap(({ name, lines }) => [
      make("h3", { translate: false }, name),
      make("pre", { className: "source", tabIndex: 0, translate: false }, ...lines.map(sourceLine)),
    ]);
    return make(
      "details",
      { open: index === 0 },
      make("summary", {}, `${index + 1}. ${title}`),
      make("p", {}, idea),
      ...equations.map(equation),
      make("ul", { className: "symbols" }, ...symbols.map(symbol)),
      make("h3", {}, "This beam"),
      make("table", { className: "working", translate: false }),
      make("pre", { className: "trace", tabIndex: 0, translate: false }),
      make("table", { className: "working", translate: false }),
      ...listings,
    );
  });
  find("steps").replaceChildren(...sections);
}

/** @param {[Formula, string]} formulaAndSource */
function equation([formula, source]) {
  const math = mathElement(["math", formula]);
  math.setAttribute("displaystyle", "true");
  const paragraph = make("p", { className: "equation" }, math, make("small", {}, `(${source})`));
  paragraph.dataset.source = source;
  return paragraph;
}

/** @param {[Formula, string]} formulaAndMeaning */
function symbol([formula, meaning]) {
  return make("li", {}, mathElement(["math", formula]), ` ${meaning}`);
}

/** @param {Formula} formula @returns {Element} */
function mathElement([tag, ...children]) {
  const element = document.createElementNS("http://www.w3.org/1998/Math/MathML", tag);
  element.append(...children.map((each) => (typeof each === "string" ? each : mathElement(each))));
  return element;
}

/** @param {string} line */
function sourceLine(line) {
  const [code, comment = ""] = line.split(/(?= # )/, 2);
  return make("span", {}, code, make("i", {}, comment), "\n");
}

/** @param {HTMLTableElement} table @param {LineByHand[]} lines */
function showWorking(table, lines) {
  const headings = ["Step", "Working", "Result"].map((text) => make("th", { scope: "col" }, text));
  const rows = lines.map(({ step, working, result, unit, origin }) =>
    make(
      "tr",
      {},
      make("td", {}, ...withSubscripts(step)),
      make("td", {}, working || make("i", {}, origin)),
      make("td", {}, make("b", {}, result), unit && `\u00a0${unit}`),
    ),
  );
  table.replaceChildren(make("thead", {}, make("tr", {}, ...headings)), make("tbody", {}, ...rows));
  table.hidden = rows.length === 0;
}

/** In β_0.2 or Z_b,u, what follows the _ is set lower. @param {string} text */
function withSubscripts(text) {
  return text.split(/_(\w+(?:[.,]\w+)?)/).map((part, i) => (i % 2 ? make("sub", {}, part) : part));
}

/** @param {WorkedStep[]} worked */
export function showSteps(worked) {
  [...find("steps").children].forEach((section, index) => {
    const step = worked.at(index);
    const [trace] = section.querySelectorAll("pre");
    trace.textContent = step?.trace ?? "This deck has no beam.";
    trace.hidden = !trace.textContent;
    const [before, after] = section.querySelectorAll("table");
    showWorking(before, step?.before ?? []);
    showWorking(after, step?.after ?? []);
    for (const each of section.querySelectorAll("p")) {
      each.hidden = step?.given.includes(each.dataset.source ?? "") ?? false;
    }
    section.querySelectorAll(".source").forEach((source, i) => {
      source.querySelectorAll("span").forEach((line, number) => {
        line.dataset.value = step?.values[i][number] ?? "";
      });
    });
  });
}
