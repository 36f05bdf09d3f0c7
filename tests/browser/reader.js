// A reader at the page, in Chromium or in Firefox. Playwright cannot drive an ordinary Firefox.

import { writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";

import { expect, test } from "@playwright/test";

import { DONE } from "./helpers.js";

/** @param {import("puppeteer-core").Page} page */
export function readerAt(page) {
  const done = () => page.waitForSelector(DONE, { timeout: 90_000 });

  /** @param {string} part @param {string} name @returns {Promise<any>} */
  const property = (part, name) => page.$eval(part, (it, name) => Reflect.get(it, name), name);

  /** @param {string} address */
  async function open(address) {
    await page.goto("about:blank");
    await page.goto(address);
    await done();
  }

  /** Give a field or a slider a value. @param {string} part @param {string} value */
  async function enter(part, value) {
    await page.$eval(
      part,
      (control, value) => {
        Object.assign(control, { value });
        control.dispatchEvent(new Event("input", { bubbles: true }));
      },
      value,
    );
    await done();
  }

  /** @param {string} part */
  async function press(part) {
    await page.click(part);
    await done();
  }

  /** @param {string} name of an entry of the list */
  async function choose(name) {
    expect(await page.select("#preset", name)).toEqual([name]);
    await done();
  }

  /** Reload, once the address holds the last change. @param {RegExp} [change] */
  async function reload(change = /^/) {
    await expect.poll(() => page.evaluate(() => location.hash)).toMatch(change);
    await page.reload();
    await done();
  }

  /** Paste a link into the address bar of the running page. @param {string} hash */
  async function follow(hash) {
    await page.evaluate((hash) => {
      const heard = new Promise((done) => addEventListener("hashchange", () => done(null)));
      location.hash = hash;
      return heard;
    }, hash);
    await done();
  }

  /** Press Save, and put the file under this name. Returns its address.
   * @param {string} name @param {string} [title] of the exercise, in place of the suggested one
   * @param {string} [leftOut] the name of an exercise that shall not go along */
  async function save(name, title, leftOut) {
    await page.$eval("#save-page", (button) => /** @type {HTMLElement} */ (button).click());
    if (title) await enter("#exercise-name", title);
    if (leftOut) await page.click(`#going-along [value="${leftOut}"]`);
    const text = await page.$eval("#confirm-save", (button) => {
      let file = new Blob();
      const attach = URL.createObjectURL;
      URL.createObjectURL = (blob) => attach((file = /** @type {Blob} */ (blob)));
      HTMLAnchorElement.prototype.click = () => {};
      /** @type {HTMLElement} */ (button).click();
      return file.text();
    });
    await done();
    writeFileSync(test.info().outputPath(name), text);
    return pathToFileURL(test.info().outputPath(name)).href;
  }

  /** Press the button for a link, which only a page on a website shows. @returns {Promise<string>} */
  const copyLink = () =>
    page.$eval("#copy-link", (button) => {
      return new Promise((copied) => {
        Object.defineProperty(navigator, "clipboard", { value: { writeText: copied } });
        /** @type {HTMLElement} */ (button).click();
      });
    });

  return {
    ...{ page, done, property, open, enter, press, choose, reload, follow, save, copyLink },
    deck: () => property("#deck", "value"),
    chosen: () => property("#preset", "value"),
    /** @param {string} part */
    text: (part) => property(part, "textContent"),
    list: () => page.$$eval("#preset option", (all) => all.map((each) => each.textContent)),
    method: async () => ((await property("#refined", "checked")) ? "refined" : "1982"),
    /** @param {number} index */
    async showBeam(index) {
      await page.$eval(
        "#beam",
        (list, selectedIndex) =>
          Object.assign(list, { selectedIndex }).dispatchEvent(new Event("change")),
        index,
      );
      await done();
    },
    isToldOfAnExercise: async () => !(await property("#new-exercise", "hidden")),
  };
}
