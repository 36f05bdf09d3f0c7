// The page in other places and browsers, and whatever may stop its start.

import { readFileSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";

import { chromium, expect, test } from "@playwright/test";

import {
  asExercise,
  CHROMIUM,
  command,
  DONE,
  FILE,
  LESSON,
  ON_DISK,
  python,
  read,
  withContent,
} from "./helpers.js";
import { frameWith, startSite } from "./site.js";

const PAGE = readFileSync(FILE);
/** @type {Awaited<ReturnType<typeof startSite>>} */
let site;

/** The page's address on a site that sends these headers. @param {Record<string, string>} headers */
function serve(headers = {}) {
  site.headers = headers;
  return `${site.courseAddress}hinge.html`;
}

/** @param {Buffer | string} data */
function onDisk(data) {
  writeFileSync(test.info().outputPath("page.html"), data);
  return pathToFileURL(test.info().outputPath("page.html")).href;
}

test.beforeEach(async () => {
  site = await startSite();
});
test.afterEach(() => site.close());

test("it has at most 10 MB", () => expect(PAGE.length).toBeLessThanOrEqual(10_000_000));

test("it runs as the only file of a bare server, and offers a link there", async ({ page }) => {
  await page.goto(serve());
  await expect(page.locator("body")).toHaveAttribute("data-state", "done");
  expect(await page.locator("#printout").textContent()).toBe(command(LESSON));
  await expect(page.locator("#copy-link")).toBeVisible();
  expect(site.asked).toEqual(["/course/hinge.html"]);
});

test("after a reload during an error, the slider still leads out of it", async ({ page }) => {
  await page.goto(ON_DISK);
  await page.locator("#betz").fill("400");
  await expect(page).toHaveURL(/BETZ\+%3D\+400/);
  await page.reload();
  await expect(page.getByRole("alert")).toContainText("BETZ = 400 must be above");
  await expect(page.locator("#betz-number")).toHaveValue("400");
  await page.locator("#betz").fill("530");
  await expect(page.locator("#elevation")).toContainText("13 cracks");
  await expect(page.getByRole("alert")).toBeHidden();
});

test("after Back, the controls and the pictures agree", async ({ page }) => {
  await page.goto(ON_DISK);
  await page.locator("#ds").fill("18");
  await page.getByLabel("Converged", { exact: true }).check();
  await page.locator("#load").fill("3");
  await expect(page).toHaveURL(/refined.*load=3.*DS\+%3D\+18/);
  await page.locator(DONE).waitFor();
  const state = await page.locator("#state").textContent();
  await page.goto("about:blank");
  await page.goBack();
  await page.locator(DONE).waitFor();
  await expect(page.locator("#load")).toHaveValue("3");
  await expect(page.locator("#ds")).toHaveValue("18");
  await expect(page.getByLabel("Converged", { exact: true })).toBeChecked();
  await expect(page.locator("#state")).toHaveText(state ?? "none");
});

test("a copy from the browser's menu says that it is dead, and has the deck", async ({ page }) => {
  await page.goto(ON_DISK);
  await page.locator("#na").fill("3");
  await expect(page.locator("#headline")).toContainText("3 Ø 16");
  await expect(page.locator("dead-copy")).toBeHidden();
  const tools = await page.context().newCDPSession(page);
  const copies = {
    "complete.html": await page.content(),
    "single.mhtml": (await tools.send("Page.captureSnapshot")).data,
  };
  for (const [name, text] of Object.entries(copies)) {
    writeFileSync(test.info().outputPath(name), text);
    await page.goto(pathToFileURL(test.info().outputPath(name)).href);
    await expect(page.locator("dead-copy")).toBeVisible();
    await expect(page.locator("dead-copy")).toContainText(/does not work[^]*NA = 3/);
    await expect(page.locator("main")).toBeHidden();
  }
});

test("in a frame that forbids downloads, it offers its own link and the deck", async ({ page }) => {
  const address = serve();
  await page.goto(site.courseAddress);
  const frame = page.frameLocator("iframe");
  await frame.locator(DONE).waitFor();
  for (const button of ["Save this page with this deck", "Copy a link to it"]) {
    await frame.locator("main").getByText(button).click();
    if (button.startsWith("Save")) await frame.locator("#confirm-save").click();
    expect(await frame.locator("#to-copy").inputValue()).toContain(`${address}#method=1982`);
    await frame.getByRole("button", { name: "Close" }).click();
  }
  await frame.getByText("Download deck").click();
  await expect(frame.getByRole("dialog")).toContainText("may forbid downloads");
  expect(await frame.locator("#to-copy").inputValue()).toContain("BETAW = 31");
});

test("in a tall frame, the charts keep their shape", async ({ page }) => {
  await page.goto(site.courseAddress);
  await page.locator("iframe").evaluate((frame) => frame.setAttribute("height", "4000"));
  const frame = page.frameLocator("iframe");
  await frame.locator(DONE).waitFor();
  for (const chart of ["#moment svg", "#strain svg"]) {
    const box = await frame.locator(chart).boundingBox();
    expect(box?.height).toBeLessThan(box?.width ?? NaN);
  }
});

test("in a frame that is taller than a phone, the strip stays in sight with the sliders", async ({
  page,
}) => {
  await page.setViewportSize({ width: 390, height: 664 });
  await page.goto(site.courseAddress);
  await page.locator("iframe").evaluate((it) => Object.assign(it, { width: 370, height: 3300 }));
  const frame = page.frameLocator("iframe");
  await frame.locator(DONE).waitFor();
  for (const [slider, block] of /** @type {const} */ ([
    ["#ds", "center"],
    ["#epsu", "center"],
    ["#bet02", "start"],
    ["#epsu", "end"],
  ])) {
    await frame.locator(slider).evaluate((it, block) => it.scrollIntoView({ block }), block);
    await expect(frame.locator("#strip")).toBeInViewport({ ratio: 0.9 });
    await page.screenshot({ path: test.info().outputPath(`${slider.slice(1)}-${block}.png`) });
  }
});

test("in a tall frame, a message and a dialog are near what was touched", async ({ page }) => {
  await page.goto(site.courseAddress);
  const frame = page.frameLocator("iframe");
  for (const width of ["1200", "370"]) {
    await page
      .locator("iframe")
      .evaluate((it, width) => Object.assign(it, { width, height: 3300 }), width);
    await frame.locator(DONE).waitFor();
    await frame.locator("#betz").evaluate((it) => it.scrollIntoView({ block: "center" }));
    await frame.locator("#betz").fill("400");
    await expect(frame.getByRole("alert")).toBeInViewport({ ratio: 1 });
    await frame.locator("#betz").fill("530");
    await frame.locator("#save-page").evaluate((it) => it.scrollIntoView({ block: "center" }));
    await frame.locator("#save-page").click();
    await expect(frame.locator("#confirm-save")).toBeInViewport({ ratio: 1 });
    await page.keyboard.press("Enter");
    await expect(frame.getByRole("button", { name: "Close" })).toBeInViewport({ ratio: 1 });
    await expect(frame.locator("#save-page")).toBeInViewport({ ratio: 1 });
    await frame.getByRole("button", { name: "Close" }).click();
  }
});

test("where a frame keeps nothing, the page says so from the start, and its link helps", async ({
  page,
}) => {
  await page.goto(site.courseAddress);
  const frame = page.frameLocator("iframe");
  await frame.locator(DONE).waitFor();
  await expect(frame.getByText("A reload will lose your decks")).toBeInViewport({ ratio: 1 });
  await frame.locator("#na").fill("3");
  await frame.locator(DONE).waitFor();
  await frame.locator("#copy-link").click();
  const link = await frame.locator("#to-copy").inputValue();
  await page.reload();
  await expect(frame.locator("#headline")).toContainText("2 Ø 16");
  await page.goto(link);
  await expect(page.locator("#headline")).toContainText("3 Ø 16");
});

test("a cache on disk shows last week's file, until the frame's address changes", async () => {
  const profile = test.info().outputPath("profile");
  const browser = await chromium.launchPersistentContext(profile, { executablePath: CHROMIUM });
  const page = await browser.newPage();
  const frame = page.frameLocator("iframe");
  site.headers = { "Last-Modified": new Date(Date.now() - 7 * 24 * 3600e3).toUTCString() };
  site.course = frameWith("");
  await page.goto(site.courseAddress);
  await frame.locator("#na").fill("3");
  await frame.locator(DONE).waitFor();

  site.page = withContent(asExercise(`! Week 2\n${LESSON}`));
  await page.reload();
  await frame.locator(DONE).waitFor();
  await expect(frame.locator("#preset")).not.toContainText("Week 2");
  await expect(frame.locator("#new-exercise")).toBeHidden();

  site.course = frameWith("", "hinge.html?week=2");
  await page.reload();
  await expect(frame.locator("#headline")).toContainText("3 Ø 16");
  await frame.locator("#open-exercise").click();
  await expect(frame.locator("#preset")).toHaveValue("Saved: Week 2");
  await browser.close();
});

test("a teacher's decks become its presets", async ({ page }) => {
  const deck = `! </script><!-- <!-- files -->\n${read("inputs/slab.nml")}`;
  const [own, file] = ["2 <b>.nml", "own.html"].map((name) => test.info().outputPath(name));
  writeFileSync(own, deck);
  python(["-m", "eifler.classroom", own, "inputs/own-beam.nml", "-o", file]);
  await page.goto(pathToFileURL(file).href);
  await expect(page.locator("body")).toHaveAttribute("data-state", "done");
  await expect(page.locator("#preset option")).toHaveText(["2 <b>", "own-beam"]);
  await expect(page.locator("#deck")).toHaveValue(deck);
});

for (const policy of [
  "worker-src 'none'",
  "script-src 'self' 'unsafe-inline' data:",
  "default-src 'self' 'unsafe-inline'",
  "default-src 'self'",
  "sandbox",
]) {
  test(`under a host's policy of ${policy}, it says to download the file`, async ({ page }) => {
    await page.goto(serve({ "Content-Security-Policy": policy }));
    await expect(page.locator("#stage")).toContainText(/download this file/i);
    await expect(page.locator("#stage")).toBeVisible();
    await expect(page.locator("dead-copy")).toBeHidden();
  });
}

test("under a policy that forbids only WebAssembly, it names that cause", async ({ page }) => {
  const policy = "script-src 'self' 'unsafe-inline' data: blob:";
  await page.goto(serve({ "Content-Security-Policy": policy }));
  await expect(page.locator("#stage")).toContainText("WebAssembly is forbidden here");
  await expect(page.locator("#stage")).toBeVisible();
  await expect(page.locator("dead-copy")).toBeHidden();
});

for (const share of [0.5, 0.999]) {
  test(`cut off after ${share} of its length, it says so`, async ({ page }) => {
    await page.goto(onDisk(PAGE.subarray(0, share * PAGE.length)));
    await expect(page.locator("#stage")).toContainText("cut short");
  });
}

test("damaged within, it says so", async ({ page }) => {
  await page.goto(onDisk(Buffer.from(PAGE).fill("A", 3_000_000, 3_000_100)));
  await expect(page.locator("#stage")).toContainText("damaged");
});

for (const feature of ["DecompressionStream", "WebAssembly", "Worker"]) {
  test(`a browser without ${feature} is told that it is too old`, async ({ page }) => {
    await page.addInitScript(`delete window.${feature}`);
    await page.goto(ON_DISK);
    await expect(page.locator("#stage")).toContainText("too old");
  });
}
