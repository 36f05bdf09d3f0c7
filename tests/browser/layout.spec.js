// Messages are in sight, and neither they nor the labels get in the way.

import { expect, test } from "@playwright/test";

import { command, DONE, enter, LESSON, open, read } from "./helpers.js";

/** @typedef {import("@playwright/test").Page} Page */

const SCREENS = [
  { width: 390, height: 700 },
  { width: 1366, height: 625 },
];

/** Whether a click anywhere along this control would reach it. @param {Page} page @param {string} control */
const isInReach = (page, control) =>
  page.locator(control).evaluate((it) => {
    const { left, top, width, height } = it.getBoundingClientRect();
    const hits = (/** @type {number} */ share) =>
      document.elementFromPoint(left + share * width, top + share * height) === it;
    return [0.1, 0.5, 0.9].every(hits);
  });

/** Drag a slider by touch, between two shares of its length. Returns its heights on the screen.
 * @param {Page} page @param {string} slider @param {number} from @param {number} to */
async function drag(page, slider, from, to) {
  await page.locator(slider).scrollIntoViewIfNeeded();
  const finger = await page.context().newCDPSession(page);
  const box = (await page.locator(slider).boundingBox()) ?? { x: 0, y: 0, width: 0, height: 0 };
  const heights = new Set([box.y]);
  for (let step = 0; step <= 8; step++) {
    const x = box.x + box.width * (from + ((to - from) * step) / 8);
    const touchPoints = [{ x, y: box.y + box.height / 2 }];
    const type = step ? "touchMove" : "touchStart";
    await finger.send("Input.dispatchTouchEvent", { type, touchPoints });
    await page.waitForTimeout(50); // for the slider to move
    await page.locator(DONE).waitFor();
    heights.add((await page.locator(slider).boundingBox())?.y ?? NaN);
  }
  await finger.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  return heights;
}

/** Swipe upwards, from a share of a slider's length. @param {Page} page @param {string} slider @param {number} share @param {number} drift sideways, per step */
async function swipe(page, slider, share, drift) {
  await page.locator(slider).evaluate((it) => it.scrollIntoView({ block: "center" }));
  const finger = await page.context().newCDPSession(page);
  const box = (await page.locator(slider).boundingBox()) ?? { x: 0, y: 0, width: 0, height: 0 };
  for (let step = 0; step <= 12; step++) {
    const x = box.x + box.width * share + drift * step;
    const touchPoints = [{ x, y: box.y + box.height / 2 - 8 * step }];
    const type = step ? "touchMove" : "touchStart";
    await finger.send("Input.dispatchTouchEvent", { type, touchPoints });
  }
  await page.waitForTimeout(200); // so that the page comes to rest, and does not fly on
  await finger.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  return box.y - ((await page.locator(slider).boundingBox())?.y ?? NaN);
}

/** Whether each note lies within the summary, and nothing has to be scrolled there. @param {Page} page */
const notesAreWhole = (page) =>
  page.locator("#summary").evaluate((it) => {
    const last = it.querySelector("#notes li:last-child")?.getBoundingClientRect();
    return Boolean(last && last.bottom <= it.getBoundingClientRect().bottom + 1);
  });

/** The labels that reach out of their charts. @param {Page} page */
const strayLabels = (page) =>
  page.locator("figure svg text").evaluateAll((labels) => {
    const stray = labels.filter((label) => {
      const [it, chart] = [label, label.closest("svg") ?? label].map((each) =>
        each.getBoundingClientRect(),
      );
      const beyond = [
        chart.top - it.top,
        it.bottom - chart.bottom,
        chart.left - it.left,
        it.right - chart.right,
      ];
      return Math.max(...beyond) > 2;
    });
    return stray.map((label) => label.textContent);
  });

test.describe("by touch", () => {
  test.use({ viewport: SCREENS[0], hasTouch: true, isMobile: true });

  test("a number field undoes only itself", async ({ page }) => {
    await open(page);
    await page.locator("#ds-number").tap();
    await drag(page, "#na", 0.1, 0.3);
    await drag(page, "#b", 0.2, 0.5);
    const dragged = await page.locator("#deck").inputValue();
    expect(dragged).not.toMatch(/NA = 2|B = 320/);
    await expect(page.locator("#ds-number")).toBeFocused();
    for (const key of ["End", "Backspace", "Backspace", "1", "8"]) await page.keyboard.press(key);
    await expect(page.locator("#deck")).toHaveValue(dragged.replace("DS = 16", "DS = 18"));
  });

  test("a swipe that scrolls leaves a slider as it was, but a tap moves it", async ({ page }) => {
    await open(page);
    const deck = await page.locator("#deck").inputValue();
    for (const [slider, value] of [
      ["#ds", "16"],
      ["#betaw", "31"],
      ["#load", "10"],
    ]) {
      for (const [share, drift] of [
        [0.1, 0],
        [0.38, 3],
        [0.8, -4],
      ]) {
        expect(await swipe(page, slider, share, drift)).toBeGreaterThan(30);
        await expect(page.locator(slider)).toHaveValue(value);
      }
    }
    await page.locator(DONE).waitFor();
    await expect(page.locator("#deck")).toHaveValue(deck);
    await expect(page.locator("#preset")).not.toContainText("Your deck");
    await page.locator("#ds").tap();
    await expect(page.locator("#deck")).toHaveValue(/DS = 19/);
  });

  test("a swipe that starts to the side and ends up vertical changes nothing", async ({ page }) => {
    await open(page);
    const deck = await page.locator("#deck").inputValue();
    const finger = await page.context().newCDPSession(page);
    for (const sideways of [12, 40]) {
      await page.locator("#bl").evaluate((it) => it.scrollIntoView({ block: "center" }));
      const box = (await page.locator("#bl").boundingBox()) ?? { x: 0, y: 0, width: 0, height: 0 };
      const [x, y] = [box.x + 0.7 * box.width, box.y + box.height / 2];
      await finger.send("Input.dispatchTouchEvent", {
        type: "touchStart",
        touchPoints: [{ x, y }],
      });
      for (let up = 10; up <= 180; up += 10) {
        const touchPoints = [{ x: x + sideways, y: y - up }];
        await finger.send("Input.dispatchTouchEvent", { type: "touchMove", touchPoints });
      }
      await finger.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
      await page.locator(DONE).waitFor();
      await expect(page.locator("#bl")).toHaveValue("3750");
      await expect(page.locator("#deck")).toHaveValue(deck);
      await expect(page.locator("#preset")).not.toContainText("Your deck");
      expect(box.y - ((await page.locator("#bl").boundingBox())?.y ?? NaN)).toBeGreaterThan(100);
    }
  });

  test("a touch that stops the scrolling page changes no slider", async ({ page }) => {
    await open(page);
    const deck = await page.locator("#deck").inputValue();
    await page.locator("#d").evaluate((it) => it.scrollIntoView({ block: "center" }));
    const box = (await page.locator("#d").boundingBox()) ?? { x: 0, y: 0, width: 0, height: 0 };
    await page.locator("#d").evaluate((slider) => {
      let step = 1; // the page stays in motion, but the slider stays under the finger
      const moving = setInterval(() => scrollBy(0, (step = -step)), 16);
      slider.addEventListener("pointerdown", () => clearInterval(moving));
      slider.addEventListener("pointerup", () => slider.classList.add("touched"));
    });
    await page.waitForTimeout(300);
    await page.touchscreen.tap(box.x + 0.8 * box.width, box.y + box.height / 2);
    await expect(page.locator("#d")).toHaveClass("touched");
    await page.locator(DONE).waitFor();
    await expect(page.locator("#d")).toHaveValue("320");
    await expect(page.locator("#deck")).toHaveValue(deck);
  });

  test("beside every slider, the strip has the capacity and the converged one", async ({
    page,
  }) => {
    await page.setViewportSize({ width: 390, height: 664 });
    await open(page);
    await drag(page, "#betz", 0.37, 0.12);
    await enter(page, "#betz", "440");
    for (const slider of await page.locator(".slider").all()) {
      await slider.evaluate((it) => it.scrollIntoView({ block: "center" }));
      await expect(page.locator("#strip")).toBeInViewport({ ratio: 1 });
    }
    const deck = await page.locator("#deck").inputValue();
    for (const flag of ["--1982", "--refined"]) {
      const [{ rotation_capacity }] = JSON.parse(command(deck, flag, "--format=json")).beams;
      for (const part of ["#strip", "#state"]) {
        await expect(page.locator(part)).toContainText(rotation_capacity.toFixed(4));
      }
    }
    await page.screenshot({ path: test.info().outputPath("strip.png") });
  });

  test("no row moves when the finger lifts, with a pin and with new notes", async ({ page }) => {
    await page.setViewportSize({ width: 390, height: 720 });
    await open(page);
    await page.locator("#pin").tap();
    await page.locator("#betaw").evaluate((it) => it.scrollIntoView({ block: "end" }));
    const places = () =>
      page
        .locator("[type=range]")
        .evaluateAll((all) => all.map((it) => it.getBoundingClientRect().top));
    const before = await places();
    await drag(page, "#betaw", 0.33, 0.72);
    await page.locator(DONE).waitFor();
    await expect(page.locator("#notes li")).not.toHaveCount(0);
    expect(await places()).toEqual(before);
  });

  test("a pen that hovers over a slider takes nothing back", async ({ page }) => {
    await open(page);
    const pen = await page.context().newCDPSession(page);
    /** @param {"mousePressed" | "mouseReleased" | "mouseMoved"} type */
    async function overTheSlider(type) {
      const box = (await page.locator("#b").boundingBox()) ?? { x: 0, y: 0, width: 0, height: 0 };
      const [x, y] = [box.x + box.width / 2, box.y + box.height / 2];
      const button = type === "mouseMoved" ? "none" : "left";
      await pen.send("Input.dispatchMouseEvent", { type, x, y, button, pointerType: "pen" });
    }
    await page.locator("#b").evaluate((it) => it.scrollIntoView({ block: "center" }));
    await page.waitForTimeout(300); // for the page to come to rest
    await overTheSlider("mousePressed");
    await overTheSlider("mouseReleased");
    await enter(page, "#d-number", "400");
    const deck = await page.locator("#deck").inputValue();
    expect(deck).toMatch(/B = 6\d0, D = 400/);
    await page.evaluate(() => scrollBy(0, 60));
    await overTheSlider("mouseMoved");
    await page.waitForTimeout(300);
    await expect(page.locator("#deck")).toHaveValue(deck);
  });

  test("every note can be read whole", async ({ page }) => {
    await open(page);
    await page.getByLabel("Preset").selectOption("Tafel 6: bars of 8 to 28 mm");
    await page.locator(DONE).waitFor();
    expect(await notesAreWhole(page)).toBe(true);
    await page.locator("#pin").tap();
    await page.getByLabel("Preset").selectOption("Today: C30/37 with B500B");
    await page.locator(DONE).waitFor();
    expect(await notesAreWhole(page)).toBe(true);
    await page.locator("#summary").scrollIntoViewIfNeeded();
    await page.screenshot({ path: test.info().outputPath("notes.png") });
    await drag(page, "#ds", 0.39, 0.1);
    await page.locator(DONE).waitFor();
    expect(await notesAreWhole(page)).toBe(true);
  });

  test("an error covers no slider that it names", async ({ page }) => {
    await open(page);
    for (const block of /** @type {const} */ (["center", "end"])) {
      await page.locator("#betz").evaluate((it, block) => it.scrollIntoView({ block }), block);
      await drag(page, "#betz", 0.37, 0.06);
      await expect(page.getByRole("alert")).toContainText("BET02");
      await expect(page.getByRole("alert")).toBeInViewport({ ratio: 1 });
      for (const control of ["#bet02", "#bet02-number", "#betz"]) {
        expect(await isInReach(page, control), control).toBe(true);
      }
      await page.screenshot({ path: test.info().outputPath(`${block}.png`) });
      await enter(page, "#betz", "530");
    }
  });

  test("a slider stays under the finger while notes come and go", async ({ page }) => {
    await open(page);
    await page.evaluate(() => (document.documentElement.style.overflowAnchor = "none"));
    expect((await drag(page, "#ds", 0.39, 0.1)).size).toBe(1);
    await expect(page.locator("#ds-number")).toHaveValue("8");
    await expect(page.locator("#notes li")).not.toHaveCount(0);
    await page.screenshot({ path: test.info().outputPath("phone.png") });

    await page.getByLabel("Preset").selectOption("Tafel 6: bars of 8 to 28 mm");
    await page.locator(DONE).waitFor();
    expect((await drag(page, "#ds", 0.1, 0.9)).size).toBe(1);
    const size = await page.locator("#printout").evaluate((it) => getComputedStyle(it).fontSize);
    expect(parseFloat(size)).toBeGreaterThanOrEqual(13);
  });
});

for (const viewport of SCREENS) {
  test.describe(`at ${viewport.width} by ${viewport.height}`, () => {
    test.use({ viewport });

    test("an error is in sight, and leaves its control in reach", async ({ page }) => {
      await open(page);
      for (const block of /** @type {const} */ (["end", "start"])) {
        for (const [control, wrong, right] of [
          ["#betz", "400", "530"],
          ["#betz-number", "4oo", "530"],
          ["#deck", LESSON.replace("BETAW", "BETAX"), LESSON],
        ]) {
          await page.locator(control).evaluate((it, block) => it.scrollIntoView({ block }), block);
          const before = await page.locator(control).boundingBox();
          await enter(page, control, wrong);
          await expect(page.getByRole("alert")).toBeInViewport({ ratio: 1 });
          expect(await isInReach(page, control), control).toBe(true);
          expect((await page.locator(control).boundingBox())?.y).toBeCloseTo(before?.y ?? NaN, -1);
          await page.screenshot({
            path: test.info().outputPath(`${control.slice(1)}-${block}.png`),
          });
          await enter(page, control, right);
        }
      }
    });

    test("a click on a message brings its line into view", async ({ page }) => {
      await open(page);
      const comments = "! a comment\n".repeat(29);
      await enter(page, "#deck", comments + LESSON.replace("BETAW", "BETAX") + comments);
      await page.evaluate(() => scrollTo(0, 0));
      await page.getByRole("button", { name: "Line 32" }).click();
      const deck = page.locator("#deck");
      await expect(deck).toBeInViewport({ ratio: 0.99 });
      const [first, last] = await deck.evaluate((it) => {
        const line =
          it.scrollHeight / /** @type {HTMLTextAreaElement} */ (it).value.split("\n").length;
        return [it.scrollTop / line, (it.scrollTop + it.clientHeight) / line];
      });
      expect(first).toBeLessThan(31);
      expect(last).toBeGreaterThan(32);
      expect(await isInReach(page, "#deck")).toBe(true);
    });

    test("each label stays in its chart, on screen and on paper", async ({ page }) => {
      await open(page);
      await page.getByRole("button", { name: "Pin this result" }).click();
      await page.getByLabel("Converged", { exact: true }).check();
      await enter(page, "#deck", read("inputs/own-beam.nml"));
      await expect(page.locator("#moment")).toContainText("Eurocode");
      expect(await strayLabels(page)).toEqual([]);
      await page.screenshot({ path: test.info().outputPath("labels.png"), fullPage: true });
      await page.setViewportSize({ width: 680, height: 1000 }); // A4 less its margins
      await page.emulateMedia({ media: "print" });
      await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
      expect(await strayLabels(page)).toEqual([]);
    });
  });
}
