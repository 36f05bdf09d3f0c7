// With a calculator and the page alone, each line of the working follows from the numbers above it.

import { expect, test } from "@playwright/test";

import { enter, open, read } from "./helpers.js";

// Those of the equations: of eq. 3, 10, 24 and 30, of the point load, and plain counting.
const CONSTANTS = `0.002 30 0.261 0.469 0.05 0.27 2.4 0.026 0.04 0.667 0.3 0.02 0.8 0.9 3.14159
  0.57735 0 1 2 3 4 5 20 0.5 1.5 2.5 3.5 4.5 100 1000 1000000`;

/** @type {import("@playwright/test").Page} */
let page;

/** @param {string} text */
const numbersIn = (text) => (text.match(/\d+\.?\d*/g) ?? []).map(Number);

/** @param {string} working @returns {number} */
function calculated(working) {
  const formula = working.replaceAll("×", "*").replaceAll("−", "-").replaceAll("^", "**");
  return new Function("ln", "min", "max", `return ${formula}`)(Math.log, Math.min, Math.max);
}

/** @param {string} path */
const show = (path) => enter(page, "#deck", read(path));

test.beforeAll(async ({ browser }) => {
  page = await browser.newPage();
  await open(page);
  for (const step of await page.locator("#steps summary").all()) {
    await step.evaluate((summary) => summary.parentElement?.setAttribute("open", ""));
  }
});

for (const [deck, failure] of [
  ["lesson/lesson", "concrete crushes"],
  ["lesson/exercise-1", "concrete crushes"],
  ["lesson/exercise-3", "steel breaks"],
  ["lesson/exercise-4", "steel breaks"],
  ["point-load", "concrete crushes"],
]) {
  test(`the working of ${deck} leads to its capacity, where the ${failure}`, async () => {
    await show(`inputs/${deck}.nml`);
    const known = new Set(numbersIn(CONSTANTS));
    let [last, recomputed] = [NaN, 0];
    const parts = page.locator("#steps :is(tbody tr, .trace):visible");
    const shown = await parts.evaluateAll((all) =>
      all.map((part) => ({
        working: part.querySelector("td:nth-child(2):not(:has(i))")?.textContent,
        result: (part.querySelector("b") ?? part).textContent ?? "",
      })),
    );
    for (const { working, result } of shown) {
      if (working) {
        const unknown = numbersIn(working).filter((number) => !known.has(number));
        expect(unknown, working).toEqual([]);
        last = calculated(working);
        // A sum of rounded terms can be off in its last digit, 0.000001.
        const tolerance = Math.max(5e-4 * Math.abs(last), 6e-6);
        expect(Math.abs(last - calculated(result)), working).toBeLessThan(tolerance);
        recomputed += 1;
      }
      for (const number of numbersIn(result)) known.add(number);
    }
    expect(recomputed).toBeGreaterThan(40);
    await expect(page.locator("#headline")).toContainText(failure);
    await expect(page.locator("#headline")).toContainText(`${last.toFixed(4)} rad`);
  });
}

test("a tensile strength that is given is shown as given, without its equation", async () => {
  const equation = page.locator("#steps .equation", { hasText: "(eq. 30)" });
  const line = page.locator("#steps tr", { hasText: "Tensile strength" });
  await show("inputs/lesson/exercise-4.nml");
  await expect(line).toContainText("given as BETBZ");
  await expect(equation).toBeHidden();
  await show("inputs/lesson/lesson.nml");
  await expect(line).toContainText("eq. 30");
  await expect(equation).toBeVisible();
});

test("a tiny number has an exponent, and does not widen the page", async () => {
  await show("inputs/lesson/lesson.nml");
  await enter(page, "#betz", "435");
  await expect(page.locator("#steps")).toContainText(/\de-\d\d/);
  await expect(page.locator("#steps")).not.toContainText("0.00000000");
  await page.setViewportSize({ width: 390, height: 700 });
  await expect.poll(() => page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
});

test("step 6 shows the marches off which it reads the rotations", async () => {
  await show("inputs/lesson/lesson.nml");
  const marches = page.locator("#steps tr", { hasText: /^March \d+: stress in the crack/ });
  const stresses = (await marches.locator("b").allTextContents()).map(parseFloat);
  expect(stresses[0]).toBeLessThan(432.9); // the stress in the lesson's last crack
  expect(stresses.at(-1)).toBeCloseTo(527.95, 1);
});
