// Draws the panels that Python describes. Nothing about the beam is computed here.

import { make } from "./dom.js";

const [INK, BLUE, RED, GREY, PIN] = ["#1c1c1c", "#0072b2", "#b00020", "#666", "#c77700"];
const GREEN = "#007a52";
const [MARGIN_TOP, MARGIN_BOTTOM] = [1.9, 2.9]; // em
/** @type {Record<string, import("@observablehq/plot").LineOptions>} */
const LOOKS = {
  curve: { stroke: BLUE, strokeWidth: 2.2 },
  dots: { stroke: BLUE, strokeWidth: 2.2 },
  converged: { stroke: GREEN, strokeWidth: 2.2 },
  guide: { stroke: GREY, strokeWidth: 1, strokeDasharray: "4 3" },
  concrete: { fill: "#edeae3", stroke: GREY, strokeWidth: 1, curve: "linear-closed" },
  compression: { fill: "#9dbfd9" },
  ink: { fill: INK, stroke: INK, strokeWidth: 1 },
  steel: { stroke: INK, strokeWidth: 2 },
  crack: { stroke: RED, strokeLinecap: "butt" },
  hairline: { stroke: "#888", strokeWidth: 0.8 },
  ghost: { stroke: BLUE, strokeWidth: 1, strokeOpacity: 0.45 },
  pinned: { stroke: PIN, strokeWidth: 2, strokeDasharray: "6 3" },
};

/** @param {Line} line @param {(number | null)[]} [y] @returns {[number, number][]} */
const points = (line, y = line.y) => line.x.map((x, i) => [x, y[i] ?? NaN]);

/** A dashed line with its label. @param {Line} line @param {number} room the chart's height, in em
 * @param {number} middle of its y axis */
function guide(line, room, middle) {
  const label = { text: () => line.label, fill: GREY };
  if (line.x[0] !== line.x[1]) {
    // A level line has its label on the right, away from the title of the axis. The two of the
    // steel may lie close together, and then the lower one has it below.
    const dy = line.label === "proof stress" && line.y[0] > middle ? 7 : -7;
    const end = points(line).slice(-1);
    return [
      Plot.line(points(line), LOOKS.guide),
      Plot.text(end, { ...label, textAnchor: "end", stroke: "white", dy }),
    ];
  }
  // An upright one takes the whole height, since a pinned curve may make its own part short.
  return [
    Plot.ruleX([line.x[0]], { stroke: GREY, strokeDasharray: "4 3" }),
    Plot.text([line.x[0]], {
      ...label,
      x: (x) => x,
      frameAnchor: "bottom",
      textAnchor: "start",
      lineAnchor: "bottom",
      lineWidth: 0.85 * room,
      rotate: -90,
      dx: -4,
      dy: -3,
    }),
  ];
}

/** Says above the chart what its green lines are, if it has any. @param {Line[]} lines @param {number} font */
function keyToGreen(lines, font) {
  if (!lines.some((line) => line.style === "converged")) return null;
  const look = { fill: GREEN, fontWeight: "bold", dy: -1.5 * font };
  return Plot.text(["— converged"], { ...look, frameAnchor: "top-right" });
}

/** @param {Line} line @param {number} room @param {number} middle
 * @returns {import("@observablehq/plot").Markish[]} */
function marksOf(line, room, middle) {
  if (line.style === "guide") return guide(line, room, middle);
  const data = points(line);
  if (line.style === "published") return [Plot.dot(data, { r: 8, stroke: RED, strokeWidth: 3 })];
  if (line.style === "bars")
    return [Plot.ruleX(data, { x: "0", y: "1", stroke: RED, strokeWidth: 4 })];
  const width = line.look.linewidth && { strokeWidth: 1.3 * line.look.linewidth };
  const marks = [Plot.line(data, { ...LOOKS[line.style], ...width })];
  if (!line.failures.length || line.style === "converged") return marks;
  /** @type {(_: unknown, i: number) => string} */
  const fill = (_, i) => (line.failures[i] === "steel" ? BLUE : "white");
  return [
    Plot.line(points(line, line.yardstick), LOOKS.guide),
    Plot.ruleX(line.x, {
      x: line.x,
      y1: line.y,
      y2: line.others,
      stroke: BLUE,
      strokeOpacity: 0.25,
      strokeWidth: 6,
    }),
    ...marks,
    Plot.dot(data, { r: 4, stroke: BLUE, fill }),
  ];
}

/** @param {Line} line */
function pinnedMark(line) {
  if (line.style === "guide" || line.style === "ghost") return null;
  if (line.style === "published")
    return Plot.dot(points(line), { r: 6, stroke: PIN, strokeWidth: 2 });
  const stroke = line.style === "converged" ? GREEN : PIN;
  return Plot.line(points(line), { ...LOOKS.pinned, stroke });
}

/** The axes of a drawing, with one scale for both. @param {Panel} panel @param {number} width @param {number} height */
function toScale(panel, width, height) {
  const ys = panel.lines.flatMap((line) => line.y);
  const [low, high] = [Math.min(...ys), Math.max(...ys)];
  const [left, right] = panel.x_range ?? [0, 1];
  const unit = Math.max((right - left) / width, (1.05 * (high - low)) / height);
  /** @param {number} middle @param {number} size */
  const axis = (middle, size) => ({
    axis: null,
    domain: [middle - (size * unit) / 2, middle + (size * unit) / 2],
  });
  return { margin: 0, x: axis((left + right) / 2, width), y: axis((low + high) / 2, height) };
}

/** @param {Panel} panel @param {number} width @param {number} height @param {number} font */
function withAxes(panel, width, height, font) {
  const places = [...new Set(panel.lines.flatMap((line) => line.x))];
  const sizes = panel.lines.find((line) => line.failures.length > 1); // a dot for each size of bar
  return {
    marginLeft: 3.4 * font,
    marginBottom: MARGIN_BOTTOM * font,
    marginTop: MARGIN_TOP * font,
    marginRight: font,
    x: {
      label: panel.x_label,
      labelAnchor: /** @type {const} */ ("center"),
      labelArrow: false,
      ticks: sizes ? places.filter((size) => size % 2 === 0).sort((a, b) => a - b) : width / 75,
      tickFormat: sizes && ((/** @type {number} */ size) => `${size}`),
      insetLeft: 5,
      domain: places.length > 1 ? undefined : (panel.x_range ?? [0, 2 * places[0] || 1]),
    },
    y: {
      label: panel.y_label,
      labelArrow: false,
      ticks: height / 45,
      grid: true,
      nice: true,
      zero: panel.y_range?.[0] === 0,
    },
  };
}

/**
 * @param {HTMLElement} figure
 * @param {Medium} medium
 * @param {Panel | null | undefined} panel
 * @param {Panel | null | undefined} pinned
 */
export function draw(figure, medium, panel, pinned) {
  const area = make("div");
  figure.replaceChildren(make("figcaption", {}, panel?.title ?? ""), area);
  if (!panel) return;
  // Before printing, the page still has the layout of the screen, so nothing can be measured.
  const onScreen = [
    area.clientWidth,
    area.clientHeight,
    0.8 * parseFloat(getComputedStyle(figure).fontSize),
  ];
  const onPaper = panel.y_label ? [340, 190, 11] : [700, 110, 11];
  const [width, height, font] = medium === "paper" ? onPaper : onScreen;
  if (width < 6 * font) return; // no room inside the margins; the next resize draws again
  const bands = panel.bands.map(({ start, end }) =>
    start === end
      ? Plot.ruleX([start], { stroke: RED })
      : Plot.rectX([0], { x1: start, x2: end, fill: "#faf0da" }),
  );
  const overlay = panel.y_label ? (pinned?.lines.map(pinnedMark) ?? []) : [];
  const lines = [...panel.lines, ...(pinned?.lines ?? [])];
  const key = keyToGreen(lines, font);
  const ys = lines.flatMap((line) => line.y);
  const middle = (Math.min(...ys) + Math.max(...ys)) / 2;
  const room = height / font - MARGIN_TOP - MARGIN_BOTTOM;
  const picture = Plot.plot({
    width,
    height,
    style: { fontSize: `${font}px`, overflow: "visible" },
    ariaLabel: panel.title,
    ...(panel.y_label ? withAxes(panel, width, height, font) : toScale(panel, width, height)),
    marks: [bands, panel.lines.map((line) => marksOf(line, room, middle)), overlay, key],
  });
  picture.setAttribute("role", "img");
  for (const part of picture.querySelectorAll("g[aria-label]")) part.removeAttribute("aria-label");
  area.append(picture);
}
