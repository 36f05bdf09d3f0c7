import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";

export const FILE = resolve(process.env.FILE ?? "build/classroom/index.html");
export const ON_DISK = pathToFileURL(FILE).href;
const CONTENT = /(?<=id="content">).*?(?=<\/script>)/s;
export const DONE = "body[data-state=done]";

/** @param {string} path */
export const read = (path) => readFileSync(path, "utf8");
export const LESSON = read("inputs/lesson/lesson.nml");

/** @param {string[]} names */
export function installed(...names) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return folders.flatMap((folder) => names.map((name) => join(folder, name))).find(existsSync);
}

export const CHROMIUM =
  process.env.CHROMIUM ?? installed("chromium", "chromium-browser", "google-chrome");

/** @param {string[]} words @param {string} [input] */
export function python(words, input) {
  const options = { input, encoding: /** @type {const} */ ("utf8") };
  return execFileSync(process.env.PYTHON ?? "python3", words, { ...options, stdio: "pipe" });
}

/** @param {string} deck @param {string[]} flags */
export const command = (deck, ...flags) => python(["-m", "eifler", "-", ...flags], deck);

/** Our page with other content. @param {Partial<Content>} changes */
export const withContent = (changes) =>
  read(FILE).replace(CONTENT, (content) =>
    JSON.stringify({ ...JSON.parse(content), ...changes }).replaceAll("<", "\\u003c"),
  );

/** The content of our page, saved with this deck under the name of its first comment. @param {string} deck */
export function asExercise(deck) {
  const { entries } = JSON.parse(read(FILE).match(CONTENT)?.[0] ?? "");
  const name = `Saved: ${deck.split("\n")[0].slice(2)}`;
  const exercise = { ...entries[0], name, deck, method: "refined", kind: "exercise" };
  return { entries: [...entries, exercise], opens: name };
}

/** @typedef {import("@playwright/test").Page} Page */

/** @param {Page} page @param {string} address */
export async function open(page, address = ON_DISK) {
  await page.goto(address);
  await page.locator(DONE).waitFor();
}

/** @param {Page} page @param {string} field @param {string} value */
export async function enter(page, field, value) {
  await page.locator(field).fill(value);
  await page.locator(DONE).waitFor();
}
