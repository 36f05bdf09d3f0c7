// The page keeps what the user has typed or pinned, and shows or prints only one deck at a time.

import { writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";

import { expect, test } from "@playwright/test";

import { command, DONE, enter, LESSON, open, python, read } from "./helpers.js";

/** @typedef {import("@playwright/test").Page} Page */

const TYPED = `! my own\n${LESSON.replace("NA = 2", "NA = 3")}`;
const EXERCISE = "Exercise 1: eight thin bars";

/** @param {Page} page @param {string} preset */
async function choose(page, preset) {
  await page.getByLabel("Preset").selectOption(preset);
  await page.locator(DONE).waitFor();
}

/** Reload, once the address holds the last change. @param {Page} page @param {RegExp} address */
async function reload(page, address) {
  await expect(page).toHaveURL(address);
  await page.reload();
  await page.locator(DONE).waitFor();
}

/** Save the page, and open the copy. @param {Page} page @param {string} name */
async function savedCopy(page, name) {
  const download = page.waitForEvent("download");
  await page.getByRole("button", { name: "Save this page" }).click();
  await (await download).saveAs(test.info().outputPath(name));
  const copy = await page.context().newPage();
  await open(copy, pathToFileURL(test.info().outputPath(name)).href);
  return copy;
}

test("a typed deck outlasts a preset, a changed preset and a reload", async ({ page }) => {
  await open(page);
  await enter(page, "#deck", TYPED);
  await choose(page, EXERCISE);
  await choose(page, "Your own deck");
  await expect(page.locator("#deck")).toHaveValue(TYPED);

  await choose(page, EXERCISE);
  await enter(page, "#na", "7");
  const changed = await page.locator("#deck").inputValue();
  await reload(page, /NA\+%3D\+7/);
  await choose(page, "Your earlier deck 1");
  await expect(page.locator("#deck")).toHaveValue(TYPED);
  expect(await page.locator("#printout").textContent()).toBe(command(TYPED));
  await choose(page, "Your earlier deck 1");
  await expect(page.locator("#deck")).toHaveValue(changed);
});

test("a saved page keeps its deck when it is saved again with a preset", async ({ page }) => {
  await open(page);
  await enter(page, "#deck", TYPED);
  const first = await savedCopy(page, "first.html");
  await choose(first, EXERCISE);
  const second = await savedCopy(first, "second.html");
  await expect(second.locator("#preset option:checked")).toHaveText(EXERCISE);
  await choose(second, "Your own deck");
  await expect(second.locator("#deck")).toHaveValue(TYPED);
});

test("a reload shows next week's exercise, if nothing was changed", async ({ page }) => {
  const [deck, file] = ["week.nml", "week.html"].map((name) => test.info().outputPath(name));
  for (const text of [LESSON, TYPED]) {
    writeFileSync(deck, text);
    python(["-m", "eifler.classroom", deck, "-o", file]);
    if (text === LESSON) await page.goto(pathToFileURL(file).href);
    else await page.reload();
    await page.locator(DONE).waitFor();
    await expect(page.locator("#deck")).toHaveValue(text);
    expect(page.url()).not.toContain("#");
  }
});

test("no part of a mistyped number enters the deck", async ({ page }) => {
  await open(page);
  const valid = (await page.locator("#deck").inputValue()).replace("BETAW = 31", "BETAW = 40");
  await enter(page, "#betaw-number", "40");
  async function mistype() {
    await page.locator("#betaw-number").selectText();
    await page.keyboard.type("5O", { delay: 400 }); // slowly, so that the 5 is computed
    await expect(page.getByRole("alert")).toContainText('"5O" is not a number');
    await page.locator(DONE).waitFor();
  }

  await mistype();
  await reload(page, /BETAW\+%3D\+40/);
  await expect(page.locator("#deck")).toHaveValue(valid);

  await mistype();
  await page.locator("#na").press("ArrowRight");
  await expect(page.locator("#deck")).toHaveValue(valid.replace("NA = 2", "NA = 3"));
  await expect(page.locator("#betaw-number")).toHaveValue("40");
  await expect(page.getByRole("alert")).toBeHidden();
});

test("a pin outlasts a reload, and says how it differs", async ({ page }) => {
  await open(page);
  await page.getByRole("button", { name: "Pin this result" }).click();
  await enter(page, "#betaw", "45");
  await reload(page, /BETAW\+%3D\+45.*pin=/);
  await expect(page.locator("#pinned")).toContainText("0.0708 rad. It has BETAW = 31 (now 45).");
  await page.getByRole("button", { name: "Unpin" }).click();
  await expect(page.locator("#pinned")).toBeEmpty();

  await enter(page, "#deck", "&BALKEN");
  await reload(page, /deck=%26BALKEN$/);
  await expect(page.getByRole("button", { name: "Pin this result" })).toBeDisabled();
});

test("in a series, the slider has the bars of the beam shown", async ({ page }) => {
  await open(page);
  await enter(page, "#deck", read("inputs/standard.nml"));
  await page.getByLabel("Beam shown").selectOption("2 Ø 20");
  await expect(page.locator("#ds-number")).toHaveValue("20");
  await page.locator("#ds").press("ArrowRight");
  await expect(page.locator("#headline")).toContainText("2 Ø 21");
  await expect(page.locator("#series")).toBeHidden();
});

test("a sheet that is printed while it computes holds one beam", async ({ page }) => {
  await open(page);
  await page.emulateMedia({ media: "print" });
  await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
  // All that would be on paper, after each change of the page up to the end of the calculation.
  const sheets = await page.evaluate((deck) => {
    const field = /** @type {HTMLTextAreaElement} */ (document.querySelector("#deck"));
    /** @type {string[]} */
    const texts = [];
    return new Promise((done) => {
      new MutationObserver(() => {
        texts.push(document.body.innerText);
        if (document.body.dataset.state === "done") done(texts);
      }).observe(document.body, { subtree: true, attributes: true, childList: true });
      field.value = deck;
      field.dispatchEvent(new Event("input"));
    });
  }, TYPED);
  for (const sheet of sheets) {
    expect(sheet).toContain("NA = 3");
    expect(sheet).not.toMatch(/2 Ø 16|0\.0708|402\.124|the 2 bars/);
  }
  expect(sheets[0]).toContain("still being computed");
  expect(sheets.at(-1)).toMatch(/3 Ø 16[^]*the 3 bars[^]*603\.18/);
  expect(sheets.at(-1)).not.toContain("still being computed");
});

test("a printed sheet has all digits of a value, and the text of an error", async ({ page }) => {
  await open(page);
  await enter(page, "#bl-number", "3750.123456");
  await page.emulateMedia({ media: "print" });
  await expect(page.locator("#sliders")).toContainText("3750.123456", { useInnerText: true });

  await page.emulateMedia({ media: "screen" });
  await enter(page, "#deck", LESSON.replace("BETAW", "BETAX"));
  await page.emulateMedia({ media: "print" });
  await expect(page.getByText("unknown name 'BETAX'")).toBeVisible();
  await expect(page.locator("#headline")).toBeHidden();
});

test("on a phone, the field in focus and the printout can be read", async ({ page }) => {
  await page.setViewportSize({ width: 390, height: 700 });
  await open(page);
  const size = await page.locator("#printout").evaluate((text) => getComputedStyle(text).fontSize);
  expect(parseFloat(size)).toBeGreaterThanOrEqual(13);

  const field = page.locator("#betz-number");
  await field.evaluate((element) => element.scrollIntoView({ block: "end" }));
  await enter(page, "#betz-number", "400");
  const [box, bar] = [await field.boundingBox(), await page.locator("#trouble").boundingBox()];
  expect((box?.y ?? NaN) + (box?.height ?? NaN)).toBeLessThanOrEqual(bar?.y ?? NaN);
  await expect(field).toBeInViewport({ ratio: 1 });
});

test("a link opens, even if the page writes its address at that moment", async ({ page }) => {
  await open(page);
  await page.evaluate(
    (link) => {
      location.hash = link;
      history.replaceState(null, "", "#"); // as the page's timer may, before the page hears of the link
    },
    `${new URLSearchParams({ deck: TYPED })}`,
  );
  await expect(page.locator("#deck")).toHaveValue(TYPED);
});
