// The page from the disk, as a student uses it. Starting Python takes seconds, so the tests share one tab.

import { pathToFileURL } from "node:url";

import { expect, test } from "@playwright/test";
import axe from "axe-core";

import { command, LESSON, ON_DISK, read } from "./helpers.js";

/** @type {import("@playwright/test").Page} */
let page;
/** @type {string[]} */
const requests = [];
/** @type {string[]} */
const complaints = [];

const settled = () => expect(page.locator("body")).toHaveAttribute("data-state", "done");
const printout = () => page.locator("#printout").textContent();

/** @param {string} field @param {string} value */
async function enter(field, value) {
  await page.locator(field).fill(value);
  await settled();
}

test.beforeAll(async ({ browser }) => {
  const context = await browser.newContext();
  context.on("request", (request) => requests.push(request.url()));
  context.on("weberror", (error) => complaints.push(error.error().message));
  context.on("console", (message) => message.type() === "error" && complaints.push(message.text()));
  page = await context.newPage();
  await page.goto(ON_DISK);
  await expect(page.locator("#loading")).toBeVisible();
  await settled();
});

test.beforeEach(async () => {
  await page.getByLabel("As in 1982").check();
  await enter("#deck", LESSON);
});

test.afterEach(() => expect(complaints).toEqual([]));

for (const name of ["standard", "point-load", "own-tables", "lost-bond", "no-yield", "slab"]) {
  test(`${name} has the listing's printout`, async () => {
    await enter("#deck", read(`tests/cases/${name}.nml`));
    expect(await printout()).toBe(read(`tests/cases/${name}.out`));
  });
}

test("refined matches the command", async () => {
  await page.getByLabel("Converged", { exact: true }).check();
  for (const name of ["own-beam", "standard", "own/own-two-loads"]) {
    const deck = read(`inputs/${name}.nml`);
    await enter("#deck", deck);
    expect(await printout()).toBe(command(deck, "--refined"));
  }
  await expect(page.locator("#notes")).toContainText("Q = 1");
});

test("sliders and deck follow each other", async () => {
  await page.locator("#ds").press("ArrowRight");
  await enter("#betaw-number", "42.5");
  const moved = LESSON.replace("DS = 16", "DS = 17").replace("BETAW = 31", "BETAW = 42.5");
  await expect(page.locator("#deck")).toHaveValue(moved);
  expect(await printout()).toBe(command(moved));

  await enter("#deck", LESSON.replace("D = 320", "D = 450"));
  await expect(page.locator("#d")).toHaveValue("450");
  await expect(page.locator("#ds-number")).toHaveValue("16");

  await page.getByLabel("Preset").selectOption("Exercise 1: eight thin bars");
  await expect(page.locator("#na")).toHaveValue("8");
});

test("in a series, the slider has the bars of the beam shown", async () => {
  await enter("#deck", read("inputs/standard.nml"));
  await page.getByLabel("Beam shown").selectOption("2 Ø 20");
  await expect(page.locator("#ds-number")).toHaveValue("20");
  await page.locator("#ds").press("ArrowRight");
  await expect(page.locator("#headline")).toContainText("2 Ø 21");
  await expect(page.locator("#series")).toBeHidden();
});

test("where 1982 has no answer, the converged one stands in the headline", async () => {
  await enter("#d", "920");
  await expect(page.locator("#headline")).toContainText(
    /F2.*Converged, the steel breaks at 0\.\d{4}/,
  );
});

test("today's steels open converged, and the lesson's decks as in 1982", async () => {
  await page.getByLabel("Preset").selectOption("Today: C30/37 with B500B");
  await expect(page.getByLabel("Converged", { exact: true })).toBeChecked();
  await page.getByLabel("Preset").selectOption("Exercise 1: eight thin bars");
  await expect(page.getByLabel("As in 1982")).toBeChecked();
});

test("a far-off capacity of 1982 has the converged one beside it, also when pinned", async () => {
  await page.getByLabel("Preset").selectOption("Today: C30/37 with B500B");
  await page.getByLabel("As in 1982").check();
  await enter("#na", "1");
  await enter("#ds", "14");
  for (const part of ["#headline", "#figures", "#corrections"]) {
    await expect(page.locator(part)).toContainText(/0\.0180[^]*0\.0048/);
  }
  for (const chart of ["#moment", "#capacity"]) {
    await expect(page.locator(`${chart} svg`)).toContainText("converged");
  }
  await page.getByRole("button", { name: "Pin this result" }).click();
  await enter("#deck", LESSON);
  await expect(page.locator("#headline")).not.toContainText("Converged");
  for (const part of ["#pinned", "#figures"]) {
    await expect(page.locator(part)).toContainText(/0\.0180[^]*0\.0048/);
  }
  await expect(page.locator("#moment svg")).toContainText("converged");
  await page.getByRole("button", { name: "Unpin" }).click();
});

test("the load slider goes back to yield", async () => {
  await enter("#load", "0");
  await expect(page.locator("#state")).toContainText("48.9 kNm, 430 N/mm²");
  await expect(page.locator("#elevation")).toContainText("7 cracks");
  await enter("#load", "10");
  await expect(page.locator("#elevation")).toContainText("13 cracks");
});

test("a pinned result stays beside the next", async () => {
  await page.getByRole("button", { name: "Pin this result" }).click();
  await enter("#ds", "22");
  await expect(page.locator("#figures")).toContainText(/118 mm\s*132 mm/);
  await page.getByRole("button", { name: "Unpin" }).click();
  await expect(page.locator("#figures")).not.toContainText("132 mm");
});

test("a link restores its deck and its method", async () => {
  const deck = `! 50 % & more #ä+\n${LESSON.replace("NA = 2", "NA = 3")}`;
  await page.getByLabel("Converged", { exact: true }).check();
  await enter("#deck", deck);
  await expect(page).toHaveURL(/NA\+%3D\+3/);
  const other = await page.context().newPage();
  await other.goto(page.url());
  await expect(other.locator("body")).toHaveAttribute("data-state", "done");
  await expect(other.locator("#deck")).toHaveValue(deck);
  expect(await other.locator("#printout").textContent()).toBe(command(deck, "--refined"));
  await other.close();
});

test("a bad deck shows its message and keeps the last picture", async () => {
  await enter("#deck", LESSON.replace("BETAW", "BETAX"));
  await expect(page.getByRole("alert")).toBeInViewport();
  await expect(page.getByRole("alert")).toContainText(/stale[^]*Line 3: unknown name 'BETAX'/);
  await expect(page.locator("#elevation")).toContainText("13 cracks");
  await expect(page.getByText("Download printout")).toBeHidden();
  await enter("#deck", LESSON);
  await expect(page.getByRole("alert")).toBeHidden();
});

test("a slider can mend its own error", async () => {
  await enter("#betz", "400");
  await expect(page.getByRole("alert")).toContainText("BETZ = 400 must be above");
  await enter("#betz", "500");
  await expect(page.getByRole("alert")).toBeHidden();
});

test("markup in a deck stays text, also from the address", async () => {
  const markup = "<img/src=x>";
  await page.goto(`${ON_DISK}#${new URLSearchParams({ deck: `${LESSON}&VERBUND / ${markup}` })}`);
  await expect(page.getByRole("alert")).toContainText(markup);
  await enter("#deck", `! </textarea>${markup}\n${LESSON}`);
  await expect(page.locator("img")).toHaveCount(0);
});

test("a newer input supersedes a long one, and too large a deck is refused", async () => {
  await page.locator("#deck").fill(`${LESSON}&REIHE BETAW = 20, 39.9, 0.1 /`);
  await expect(page.locator("#beam option")).toHaveCount(200);
  await enter("#deck", LESSON);
  expect(await printout()).toBe(command(LESSON));
  await enter("#deck", `${LESSON}&REIHE BETAW = 20, 60, 0.01 /`);
  await expect(page.getByRole("alert")).toContainText("python -m eifler");
});

test("a label explains itself on hover and on focus", async () => {
  await page.locator("abbr", { hasText: "RISSBILDUNG" }).hover();
  await expect(page.locator("#meaning")).toContainText("Crack formation");
  await page.mouse.move(0, 0);
  await page.locator("#printout").press("Tab");
  await expect(page.locator("#meaning")).toContainText("Beam: width");
});

test("a step shows this beam's numbers beside the port's source", async () => {
  const step = page.locator("details", { hasText: "5. Failure" });
  await step.locator("summary").click();
  await expect(step).toContainText("526.92");
  await expect(step.locator("span", { hasText: "# 65" })).toHaveAttribute("data-value", "0.005003");
});

test("deck, printout and CSV can be downloaded", async () => {
  /** @param {string} name */
  async function saved(name) {
    const download = page.waitForEvent("download");
    await page.getByText(`Download ${name}`).click();
    return read(await (await download).path());
  }
  // The last of sixteen digits depends on the system's pow().
  /** @param {string} text */
  const shortened = (text) => text.replace(/(\.\d{9})\d+/g, "$1");
  expect(await saved("deck")).toBe(LESSON);
  expect(await saved("printout")).toBe(command(LESSON));
  expect(shortened(await saved("CSV"))).toBe(shortened(command(LESSON, "--format=csv")));
});

test("the beam fits one screen, and a phone needs no sideways scrolling", async () => {
  await page.evaluate(() => scrollTo(0, 0));
  await expect(page.locator("#strain")).toBeInViewport({ ratio: 1 });
  await page.screenshot({ path: test.info().outputPath("desktop.png") });
  await page.setViewportSize({ width: 375, height: 700 });
  await expect.poll(() => page.evaluate(() => document.documentElement.scrollWidth)).toBe(375);
  await page.screenshot({ path: test.info().outputPath("phone.png"), fullPage: true });
  await page.setViewportSize({ width: 1366, height: 768 });
});

test("a window that leaves no room for the charts gets them back when it grows", async () => {
  await page.setViewportSize({ width: 10, height: 768 });
  await page.evaluate(() => dispatchEvent(new Event("resize")));
  await page.setViewportSize({ width: 1366, height: 768 });
  await expect(page.locator("#strain svg")).toBeVisible();
});

test("after a drag without pauses, deck and printout have its last value", async () => {
  await page.locator("#betaw").evaluate(async (slider) => {
    for (let value = 20; value <= 60; value += 2) {
      Object.assign(slider, { value }).dispatchEvent(new Event("input"));
      await new Promise((later) => setTimeout(later, 20));
    }
  });
  await settled();
  const moved = LESSON.replace("BETAW = 31", "BETAW = 60");
  await expect(page.locator("#deck")).toHaveValue(moved);
  expect(await printout()).toBe(command(moved));
});

test("the printout, and not the picture, says why it counts other cracks", async () => {
  await expect(page.locator("#miscount")).toBeVisible();
  await expect(page.locator("#elevation figcaption")).toHaveText(/^13 cracks .* apart$/);
  await page.getByLabel("Converged", { exact: true }).check();
  await expect(page.locator("#miscount")).toBeHidden();
});

for (const [release, deck] of [
  ["v1-285ea72", "cases.nml"],
  ["v1-a7b9fbc", "given/arch.nml"],
  ["v1-95ce033", "given/cases.nml"],
]) {
  test(`a link of ${release} still opens`, async () => {
    const text = read(`tests/released/${release}/${deck}`);
    await page.goto(ON_DISK + read(`tests/released/${release}/link.txt`).trim());
    await expect(page.locator("#deck")).toHaveValue(text);
    await settled();
    await expect(page.locator("#beam")).toHaveJSProperty("selectedIndex", 1);
    expect(await printout()).toBe(command(text, "--refined"));
  });
}

test("a number may have a comma or a point, and no letter is dropped", async () => {
  const field = page.locator("#betaw-number");
  for (const [typed, value] of [
    ["45,6", "45.6"],
    ["32.5", "32.5"],
    ["\u221231", "-31"],
  ]) {
    await field.clear();
    await field.pressSequentially(typed);
    await expect(page.locator("#deck")).toHaveValue(LESSON.replace("= 31", `= ${value}`));
    await expect(field).toHaveValue(typed);
  }
  for (const typed of ["3x1", "3 1", "3,1,2", "31-"]) {
    await field.clear();
    await field.pressSequentially(typed);
    await settled();
    await expect(page.getByRole("alert")).toContainText(`"${typed}" is not a number`);
    await expect(field).toHaveValue(typed);
  }
  await enter("#betaw", "31");
  await expect(page.getByRole("alert")).toBeHidden();
});

test("a field may be cleared without an error, and gets its value back if it stays so", async () => {
  const field = page.locator("#b-number");
  await field.clear();
  await settled();
  await expect(page.locator("body")).not.toHaveClass(/stale/);
  await expect(field).toHaveValue("");
  await field.pressSequentially("2");
  await expect(page.locator("body")).toHaveClass(/stale/);
  await expect(page.locator("#trouble")).toHaveCSS("animation-name", "wait");
  await field.press("Backspace");
  await field.blur();
  await expect(field).toHaveValue("320");
});

test("an 'or' has its reason and both spacings, for each exercise and by either method", async () => {
  for (const [index, other] of ["0.0547", "0.0597", "0.0083", "0.0633"].entries()) {
    await page.getByLabel("Preset").selectOption({ index: index + 1 });
    for (const method of ["#listing", "#refined"]) {
      await page.locator(method).check();
      await settled();
      await expect(page.locator("#figures")).toContainText(`or ${other} rad`);
      await expect(page.locator("#figures")).toContainText(/\d+ or \d+ mm/);
      await expect(page.locator("#notes")).toContainText("either crack pattern may occur");
    }
  }
});

test("where 1982 would add bars, all that is shown has the bars that were typed", async () => {
  await enter("#ds", "8");
  await enter("#b", "350");
  await expect(page.locator("#headline")).toContainText(
    /no result for 2 Ø 8.*Converged, the steel/,
  );
  await expect(page.locator("#capacity")).toContainText("diameter of the 2 bars");
  await expect(page.locator("#corrections")).toContainText("with NA = 2 as typed");
});

test("a line separator stays within its comment", async () => {
  await enter("#deck", `! a note\u2028&STEUERUNG Q = 1 /\n${LESSON}`);
  await expect(page.locator("#deck")).toHaveValue(`! a note &STEUERUNG Q = 1 /\n${LESSON}`);
  expect(await printout()).toBe(command(LESSON));
});

test("its notes name no option of the command, and explain their faults", async () => {
  await enter("#deck", `${LESSON.replace("BL =", "ABST = 500, BL =")}&STEUERUNG Q = 1 /`);
  await expect(page.locator("#headline")).toContainText(/lacks\. Converged, the/);
  await enter("#deck", `${LESSON}&VERBUND KBUND = 0.5 /`);
  await expect(page.locator("#notes")).toContainText(/F8 .*it does this in silence/);
  await expect(page.locator("#about-method")).toBeVisible();
});

test("axe finds nothing, with a result and with an error", async () => {
  await page.evaluate(() => document.querySelectorAll("details").forEach((d) => (d.open = true)));
  await page.evaluate(axe.source);
  for (const deck of [LESSON.replace("DS = 16", "DS = 12"), LESSON.replace("BETAW", "X")]) {
    await enter("#deck", deck);
    /** @type {import("axe-core").AxeResults} */
    const { violations, passes } = await page.evaluate("axe.run({ preload: false })");
    expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].target}`)).toEqual([]);
    expect(passes.length).toBeGreaterThan(20);
  }
  for (const part of ["#deck", "#printout", ".source", ".trace"]) {
    await expect(page.locator(part).first()).toHaveAttribute("translate", "no");
  }
  await page.evaluate(() =>
    document.querySelectorAll("details").forEach((each, i) => (each.open = i === 0)),
  );
});

test("on A4 every chart lies within its own figure, and cannot be split", async () => {
  await page.pdf({ format: "A4", path: test.info().outputPath("handout.pdf") });
  await page.setViewportSize({ width: 680, height: 1000 }); // A4 less its margins
  await page.emulateMedia({ media: "print" });
  await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
  const figures = await page.locator("figure").evaluateAll((all) =>
    all.map((figure) => {
      const parts = [figure, ...figure.querySelectorAll("figcaption, svg")];
      const [outer, title, chart] = parts.map((each) => each.getBoundingClientRect());
      const below = chart.top >= title.bottom - 1 && chart.bottom <= outer.bottom + 1;
      return [below && chart.right <= 681, getComputedStyle(figure).breakInside];
    }),
  );
  expect(figures).toEqual(Array(8).fill([true, "avoid"]));
  await expect(page.locator("main .deck-text")).toHaveText(LESSON);
  await page.emulateMedia({ media: "screen" });
  await page.evaluate(() => dispatchEvent(new Event("afterprint")));
  await page.setViewportSize({ width: 1366, height: 768 });
});

test("its charts and its state read well with one crack, and on smaller screens", async () => {
  await expect(page.locator("#capacity")).toContainText(
    "810121416182022242628diameter of the 2 bars",
  );
  await enter("#ds", "8");
  await expect(page.locator("#shares")).not.toContainText("0.000");
  await page.setViewportSize({ width: 1024, height: 768 });
  expect((await page.locator("#state").boundingBox())?.height).toBeLessThan(50); // two lines
  await page.setViewportSize({ width: 375, height: 700 });
  const heading = await page.locator("abbr", { hasText: "BALKEN" }).boundingBox();
  expect((heading?.x ?? NaN) + (heading?.width ?? NaN)).toBeLessThan(375);
  await page.setViewportSize({ width: 1366, height: 768 });
});

test("a download's link holds the present deck before any click", async () => {
  const deck = LESSON.replace("NA = 2", "NA = 4");
  await enter("#deck", deck);
  for (const [name, text] of Object.entries({ deck, printout: command(deck) })) {
    const download = page.waitForEvent("download");
    await page.evaluate((name) => {
      const link = document.querySelector(`#save-${name}`);
      /** @type {HTMLElement | undefined} */ (link?.cloneNode())?.click(); // it has no listeners
    }, name);
    expect(read(await (await download).path())).toBe(text);
  }
});

test("Ctrl-S and the button save the page with its deck, whose text stays text", async ({
  browser,
}) => {
  const deck = `! </script><!-- <script><img src=x> --> <!-- main --> $& \u2603\n${LESSON}`;
  await expect(page.locator("#copy-link")).toBeHidden(); // from the disk, a link is of no use
  await page.getByLabel("Converged", { exact: true }).check();
  await enter("#deck", deck);
  const context = await browser.newContext({ offline: true });
  let source = page;
  for (const name of ["first.html", "second.html"]) {
    const download = source.waitForEvent("download");
    if (source === page) await page.keyboard.press("Control+s");
    else await source.getByRole("button", { name: "Save this page" }).click();
    if (source === page) await page.keyboard.type("</script><!--");
    await source.keyboard.press("Enter");
    await (await download).saveAs(test.info().outputPath(name));
    source = await context.newPage();
    await source.goto(pathToFileURL(test.info().outputPath(name)).href);
    await expect(source.locator("body")).toHaveAttribute("data-state", "done");
    await expect(source.locator("#deck")).toHaveValue(deck);
    await expect(source.locator("#preset option:checked")).toHaveText(/^Saved: <\/script><!--/);
    await expect(source.locator("#preset")).toContainText("Exercise 1");
    await expect(source.locator("img")).toHaveCount(0);
    expect(await source.locator("#printout").textContent()).toBe(command(deck, "--refined"));
  }
  await context.close();
});

test("Ctrl-S during a drag saves what the screen ends with", async () => {
  const slider = page.locator("#betaw");
  await slider.scrollIntoViewIfNeeded();
  const { x, y, width, height } = (await slider.boundingBox()) ?? {
    x: 0,
    y: 0,
    width: 0,
    height: 0,
  };
  const download = page.waitForEvent("download");
  await page.mouse.move(x + 0.3 * width, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + 0.5 * width, y + height / 2, { steps: 5 });
  await page.keyboard.press("Control+s");
  await page.mouse.move(x + 0.9 * width, y + height / 2, { steps: 5 });
  await page.mouse.up();
  await expect(page.locator("#exercise-name")).toBeFocused();
  await page.keyboard.press("Enter");
  const file = read(await (await download).path());
  const { entries } = JSON.parse(file.match(/(?<=id="content">).*?(?=<\/script>)/s)?.[0] ?? "");
  expect(Number(await slider.inputValue())).toBeGreaterThan(55);
  expect(entries.at(-1).deck).toContain(`BETAW = ${await slider.inputValue()}`);
  await settled();
});

test("what a deck does not give is not called given, and the key knows AREIN", async () => {
  await page.getByRole("button", { name: "Pin this result" }).click();
  await enter("#deck", `${LESSON.replace("BL =", "HEIGA = 280, BL =")}&VERBUND AREIN = 132 /`);
  await expect(page.locator("#pinned")).toContainText(
    "HEIGA not given (now 280); AREIN not given (now 132)",
  );
  await expect(page.locator("#steps")).toContainText(/given as BETAW[^]*default of EB/);
  await expect(page.locator("#screen + .key")).toContainText("AREIN, no grey ones are drawn");
  await page.getByRole("button", { name: "Unpin" }).click();
});

test("it has its equations, its licences and our version", async () => {
  await expect(page.locator("#steps .equation math")).toHaveCount(19);
  await expect(page.locator("#steps math mfrac").first()).toBeVisible();
  await expect(page.locator("#licences")).toContainText(/f90nml[^]*d3 7[^]*Mozilla Public/);
  await expect(page.locator("footer")).toContainText(command("", "--version").trim());
});

test("no label of a chart lies on another", async () => {
  await enter("#ds", "8"); // one crack, so the stress runs down to zero
  for (const width of [1200, 1366]) {
    await page.setViewportSize({ width, height: 768 });
    const overlaps = () =>
      page.locator("#charts figure:nth-child(n + 4) text").evaluateAll((all) => {
        const labels = all.filter((each) => /\w/.test(each.textContent ?? ""));
        /** @param {DOMRect} a @param {DOMRect} b */
        const meet = (a, b) =>
          a.left < b.right && b.left < a.right && a.top < b.bottom - 2 && b.top < a.bottom - 2;
        return labels.flatMap((a, i) =>
          labels
            .slice(i + 1)
            .filter((b) => meet(a.getBoundingClientRect(), b.getBoundingClientRect()))
            .map((b) => `${a.textContent}, ${b.textContent}`),
        );
      });
    await expect.poll(overlaps, { timeout: 5000 }).toEqual([]);
  }
});

test("a strain may be typed in per cent, and a typo gets an example that fits", async () => {
  await enter("#epsu-number", "5%");
  await expect(page.locator("#deck")).toHaveValue(/EPSU = 0\.05,/);
  await enter("#epsu-number", "five");
  await expect(page.getByRole("alert")).toContainText(/such as 0\.0\d/);
});

test("before it saves, it says what is replaced; and it saves no deck with an error", async () => {
  let downloads = 0;
  page.on("download", () => downloads++);
  await page.keyboard.press("Control+s");
  await page.keyboard.type("Exercise 1: eight thin bars");
  await expect(page.locator("#before-saving")).toContainText("It replaces");
  await page.screenshot({ path: test.info().outputPath("naming.png") });
  await page.keyboard.press("Escape");
  await page.locator("#deck").fill(LESSON.replace("3750", "3,75"));
  await page.keyboard.press("Control+s");
  await page.keyboard.press("Enter");
  await expect(page.locator("#before-saving")).toContainText(/has an error.*decimal comma/);
  await expect(page.locator("#confirm-save")).toBeDisabled();
  await page.getByRole("button", { name: "Cancel" }).click();
  expect(downloads).toBe(0);
});

test("no request leaves the file", () => {
  expect(requests).toContain(ON_DISK);
  const others = requests.filter((url) => !url.startsWith(ON_DISK) && !/^(blob|data):/.test(url));
  expect(others).toEqual([]);
});
