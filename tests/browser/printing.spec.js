// A printed sheet holds one deck, with all its digits.

import { expect, test } from "@playwright/test";

import { enter, LESSON, open } from "./helpers.js";

const TYPED = `! my own\n${LESSON.replace("NA = 2", "NA = 3")}`;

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

test("a printed sheet has the inputs that a study varies", async ({ page }) => {
  await open(page);
  await enter(
    page,
    "#deck",
    `${LESSON}&STUDIE BETAW = 25, 45  EPSU = 0.05 /`.replace("M = 14,", ""),
  );
  await page.getByLabel("Beam shown").selectOption({ index: 1 });
  await page.emulateMedia({ media: "print" });
  await expect(page.locator("#betaw-printed")).toHaveText("45");
  await expect(page.locator("#epsu-printed")).toHaveText("0.05");
  await expect(page.locator("#betaw")).toBeDisabled();
});
