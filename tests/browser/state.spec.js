// What the file carries, what the reader has typed, and what is handed on, in both browsers.

import { writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";

import { expect, test } from "@playwright/test";
import puppeteer from "puppeteer-core";

import {
  asExercise,
  CHROMIUM,
  command,
  DONE,
  installed,
  LESSON,
  ON_DISK,
  python,
  read,
  withContent,
} from "./helpers.js";
import { readerAt } from "./reader.js";
import { frameWith, startSite } from "./site.js";

const BROWSERS = /** @type {const} */ ([
  ["chrome", CHROMIUM, ["--no-sandbox"]],
  ["firefox", installed("firefox-esr", "firefox"), []],
]);
const STANDARD = "Standard beam of the lesson";
const EXERCISE = "Exercise 1: eight thin bars";
const FIRST = `Your deck 1, from ${STANDARD}`;
const [TAFEL_6, TODAY] = ["Tafel 6: bars of 8 to 28 mm", "Today: C30/37 with B500B"];
const LAST_RELEASE = "tests/released/v1-04f6758";
const RELEASED = "tests/released/v1-b2f791e";

/** @param {string} comment @param {number} bars */
const deckWith = (comment, bars) => `! ${comment}\n${LESSON.replace("NA = 2", `NA = ${bars}`)}`;
const [TYPED, SOLUTION] = [deckWith("my own", 3), deckWith("the solution", 5)];
const [WEEK_1, WEEK_2] = [deckWith("Week 1", 4), deckWith("Week 2", 6)];

/** Write our page with other content. Returns its address. @param {string} name @param {Partial<Content>} changes */
function pageWith(name, changes) {
  writeFileSync(test.info().outputPath(name), withContent(changes));
  return pathToFileURL(test.info().outputPath(name)).href;
}

/** One of our presets, once a slider has made its comment false. @param {string} deck */
const withoutComment = (deck) => deck.replace(/^!.*\n/, "");

/** Within the page: refuse any further change of the address, as older Safari does. */
function freezeTheAddress() {
  history.replaceState = () => {
    throw new DOMException("more than 100 times per 30 seconds", "SecurityError");
  };
}

for (const [name, executablePath, args] of BROWSERS) {
  test.describe(name, () => {
    /** @type {import("puppeteer-core").Browser} */
    let browser;
    /** @type {ReturnType<typeof readerAt>} */
    let reader;

    test.skip(!executablePath, "this browser is not installed");
    test.beforeAll(async () => {
      const defaultViewport = { width: 1366, height: 768 };
      browser = await puppeteer.launch({
        browser: name,
        executablePath,
        args: [...args],
        defaultViewport,
      });
      reader = readerAt(await browser.newPage());
    });
    test.afterAll(() => browser.close());

    test("each typed deck has a name, and both outlast a preset and a reload", async () => {
      await reader.open(ON_DISK);
      const presets = await reader.list();
      expect(await reader.text("#printout")).toBe(command(LESSON));
      await reader.enter("#deck", TYPED);
      await reader.choose(EXERCISE);
      const preset = await reader.deck();
      await reader.enter("#na", "7");
      await reader.choose(FIRST);
      await reader.enter("#b", "300");
      const second = `Your deck 2, from ${EXERCISE}`;
      await reader.reload(/B\+%3D\+300/);
      expect(await reader.list()).toEqual([...presets, FIRST, second]);
      expect(await reader.chosen()).toBe(FIRST);
      expect(await reader.text("#printout")).toBe(command(TYPED.replace("B = 320", "B = 300")));
      await reader.choose(second);
      expect(await reader.deck()).toBe(withoutComment(preset).replace("NA = 8", "NA = 7"));
      await reader.choose(EXERCISE);
      expect(await reader.deck()).toBe(preset);
      expect(await reader.list()).toEqual([...presets, FIRST, second]);
    });

    test("a slider leaves a saved exercise in the list, as it was saved", async () => {
      await reader.open(pageWith("week.html", asExercise(WEEK_1)));
      expect(await reader.chosen()).toBe("Saved: Week 1");
      await reader.enter("#ds", "20");
      await reader.press("#listing");
      await reader.reload(/method=1982.*DS\+%3D\+20/);
      expect(await reader.chosen()).toBe("Your deck 1, from Saved: Week 1");
      expect(await reader.isToldOfAnExercise()).toBe(false);
      await reader.choose("Saved: Week 1");
      expect(await reader.text("#printout")).toBe(command(WEEK_1, "--refined"));
    });

    test("next week's exercise is offered until it is opened, and the old deck stays", async () => {
      await reader.open(pageWith("week.html", asExercise(WEEK_1)));
      await reader.enter("#load", "3");
      pageWith("week.html", asExercise(WEEK_2));
      await reader.reload(/load=3/);
      expect(await reader.deck()).toBe(WEEK_1);
      await reader.enter("#load", "4");
      await reader.reload(/load=4/);
      expect(await reader.isToldOfAnExercise()).toBe(true);
      await reader.press("#open-exercise");
      await reader.reload(/deck=%21\+Week\+2/);
      expect(await reader.chosen()).toBe("Saved: Week 2");
      await reader.choose("Earlier: Saved: Week 1");
      expect(await reader.deck()).toBe(WEEK_1);
      expect(await reader.isToldOfAnExercise()).toBe(false);
    });

    test("a page that is built anew shows its deck, or offers it after a change", async () => {
      const [deck, file] = ["week.nml", "week.html"].map((name) => test.info().outputPath(name));
      /** @param {string} text */
      function build(text) {
        writeFileSync(deck, text);
        python(["-m", "eifler.classroom", deck, "-o", file]);
      }
      build(LESSON);
      await reader.open(pathToFileURL(file).href);
      build(WEEK_1);
      await reader.reload();
      expect(await reader.deck()).toBe(WEEK_1);
      await reader.enter("#load", "3");
      build(WEEK_2);
      await reader.reload(/load=3/);
      expect(await reader.isToldOfAnExercise()).toBe(true);
    });

    test("an address that is not ours opens the file's exercise, and loses no deck", async () => {
      await reader.open(`${pageWith("week.html", asExercise(WEEK_1))}#top`);
      expect(await reader.text("#printout")).toBe(command(WEEK_1, "--refined"));
      await reader.enter("#deck", TYPED);
      await reader.reload(/my\+own/);
      await reader.follow("method=1982&beam=1&lo");
      await reader.reload(/added=/);
      expect(await reader.text("#printout")).toBe(command(WEEK_1, "--refined"));
      await reader.choose("Your deck 1, from Saved: Week 1");
      expect(await reader.deck()).toBe(TYPED);
    });

    test("a link and a saved page have the beam that is shown, and no other typed deck", async () => {
      await reader.open(pageWith("week.html", asExercise(WEEK_1)));
      const carried = await reader.list();
      await reader.press("#pin");
      await reader.enter("#deck", SOLUTION);
      await reader.choose(EXERCISE);
      await reader.enter("#deck", WEEK_2);
      await reader.press("#refined");
      await reader.enter("#load", "4");
      const state = await reader.text("#state");
      const [link, saved] = [await reader.copyLink(), await reader.save("saved.html", "Week 2")];
      expect(link).not.toContain("solution");
      expect(read(test.info().outputPath("saved.html"))).not.toMatch(/(!|%21).the.solution/);
      for (const [address, entry] of [
        [link, "From the link"],
        [saved, "Saved: Week 2"],
      ]) {
        await reader.open(address);
        expect(await reader.list()).toEqual([...carried, entry]);
        expect(await reader.text("#printout")).toBe(command(WEEK_2, "--refined"));
        expect(await reader.text("#state")).toBe(state);
        expect(await reader.text("#pinned")).toContain("It has NA = 4 (now 6).");
        expect(await reader.isToldOfAnExercise()).toBe(false);
      }
    });

    test("a link and a saved page of b2f791e open with all their decks", async () => {
      const link = read(`${RELEASED}/link.txt`).trim();
      const saved = JSON.parse(read(`${RELEASED}/saved-page.json`));
      for (const [address, text] of [
        [ON_DISK + link, link.slice(1)],
        [pageWith("old.html", saved), saved.start],
      ]) {
        const stored = new URLSearchParams(text);
        await reader.open(address);
        expect(await reader.deck()).toBe(stored.get("deck"));
        expect(await reader.property("#refined", "checked")).toBe(true);
        expect(await reader.property("#beam", "selectedIndex")).toBe(1);
        expect(await reader.property("#load", "value")).toBe("7");
        expect(await reader.text("#pinned")).toContain("Pinned, as in 1982: 3 Ø 16");
        const decks = [];
        for (const entry of (await reader.list()).slice(-2)) {
          await reader.choose(entry);
          decks.push(await reader.deck());
        }
        expect(decks).toEqual([...stored.getAll("earlier"), ...stored.getAll("own")]);
      }
    });

    for (const release of ["ce78281", "9850fde", "04f6758"])
      test(`a link, an address and a saved page of ${release} open whole`, async () => {
        const folder = `tests/released/v1-${release}`;
        const saved = JSON.parse(read(`${folder}/saved-page.json`));
        const file = pageWith("old.html", saved);
        const exercises = ["Saved: Week 1", "Saved: Week 2"];
        for (const [name, own] of /** @type {const} */ ([
          ["", 0],
          ["link", 1],
          ["address", 2],
        ])) {
          const hash = name && read(`${folder}/${name}.txt`).trim();
          await reader.open(file + hash);
          expect(await reader.deck()).toBe(
            new URLSearchParams(hash.slice(1) || saved.start).get("deck"),
          );
          expect(await reader.property("#refined", "checked")).toBe(true);
          expect(await reader.property("#load", "value")).toBe("7");
          expect(await reader.text("#pinned")).toContain("Pinned, as in 1982: 3 Ø 16");
          expect(await reader.isToldOfAnExercise()).toBe(false);
          const list = await reader.list();
          expect(list.filter((entry) => entry?.startsWith("Saved"))).toEqual(exercises);
          expect(list.filter((entry) => /^(Your|From)/.test(entry ?? ""))).toHaveLength(own);
        }
        await reader.choose("Your deck 1, from Saved: Week 2");
        expect(await reader.deck()).toContain("! A draft");
        await reader.choose("Saved: Week 1");
        expect(await reader.text("#headline")).toContain("3 Ø 16");
      });

    test("the suggested name replaces no exercise, however alike the decks are", async () => {
      await reader.open(ON_DISK);
      const presets = await reader.list();
      for (const bars of [3, 4]) {
        await reader.enter("#deck", deckWith("-----", bars));
        await reader.open(await reader.save(`${bars}.html`));
      }
      expect(await reader.list()).toEqual([...presets, "Saved: Task 1", "Saved: Task 2"]);
    });

    test("a file that opens with another exercise, or another method, is offered", async () => {
      const file = pageWith("week.html", {});
      /** Save one of our presets as that file. @param {string} preset @param {string} method */
      async function publish(preset, method) {
        await reader.open(ON_DISK);
        await reader.choose(preset);
        await reader.press(method);
        await reader.save("week.html");
      }
      await publish(EXERCISE, "#listing");
      await reader.open(file);
      await reader.enter("#load", "3");
      await reader.reload(/load=3/);
      expect(await reader.isToldOfAnExercise()).toBe(false);
      const address = await reader.page.evaluate(() => location.href);
      for (const [preset, method] of [
        ["Exercise 2: stronger concrete", "#listing"],
        [EXERCISE, "#refined"],
      ]) {
        await publish(preset, method);
        await reader.open(address);
        expect(await reader.isToldOfAnExercise()).toBe(true);
        await reader.press("#open-exercise");
        expect(await reader.chosen()).toBe(preset);
        expect(await reader.property(method, "checked")).toBe(true);
        expect(await reader.isToldOfAnExercise()).toBe(false);
      }
    });

    test("the same name replaces an exercise, and each keeps its method, load and pin", async () => {
      await reader.open(ON_DISK);
      const presets = await reader.list();
      await reader.enter("#deck", deckWith("Week 1", 3));
      await reader.open(await reader.save("draft.html", "Week 1"));
      await reader.press("#pin");
      await reader.enter("#na", "4");
      await reader.press("#refined");
      await reader.enter("#load", "6");
      const corrected = await reader.save("corrected.html", "Week 1");
      expect(await reader.text("#saved")).toMatch(/It replaces .* No earlier exercise goes along/);

      await reader.open(corrected);
      await reader.enter("#deck", WEEK_2);
      await reader.press("#pin");
      await reader.press("#listing");
      await reader.enter("#load", "10");
      const both = await reader.save("both.html", "Week 2");
      expect(await reader.text("#saved")).toContain('exercises go along: "Saved: Week 1".');

      await reader.open(both);
      expect(await reader.list()).toEqual([...presets, "Saved: Week 1", "Saved: Week 2"]);
      await reader.choose("Saved: Week 1");
      expect(await reader.text("#printout")).toBe(command(WEEK_1, "--refined"));
      expect(await reader.property("#load", "value")).toBe("6");
      expect(await reader.text("#pinned")).toContain("NA = 3 (now 4)");
      await reader.choose("Saved: Week 2");
      expect(await reader.text("#printout")).toBe(command(WEEK_2));
      expect(await reader.text("#pinned")).toBe("");
    });

    test("a further deck is offered after a reload, also to one who has changed nothing", async () => {
      /** @type {Preset[]} */
      const presets = [
        ["first", WEEK_1],
        ["second", WEEK_2],
        ["third", TYPED],
      ];
      await reader.open(pageWith("week.html", { presets: presets.slice(0, 1) }));
      for (const count of [2, 3]) {
        pageWith("week.html", { presets: presets.slice(0, count) });
        await reader.reload();
        expect(await reader.isToldOfAnExercise()).toBe(true);
        await reader.press("#open-exercise");
        expect(await reader.chosen()).toBe(presets[count - 1][0]);
        await reader.reload(/marks=/);
        expect(await reader.isToldOfAnExercise()).toBe(false);
      }
    });

    test("next week's link in this week's tab opens its beam, and announces nothing", async () => {
      await reader.open(pageWith("next.html", asExercise(WEEK_2)));
      const { hash } = new URL(await reader.copyLink());
      await reader.enter("#load", "3");
      await reader.reload(/load=3/);
      const address = new URL(await reader.page.evaluate(() => location.href)).hash;
      await reader.open(pageWith("week.html", asExercise(WEEK_1)));
      for (const pasted of [hash, address]) {
        await reader.follow(pasted);
        expect(await reader.deck()).toBe(WEEK_2);
        expect(await reader.isToldOfAnExercise()).toBe(false);
      }
    });

    test("a preset that is saved under a name opens by it, also once it is corrected", async () => {
      await reader.open(ON_DISK);
      await reader.choose(EXERCISE);
      await reader.open(await reader.save("first.html", "Week 1"));
      expect(await reader.chosen()).toBe("Saved: Week 1");
      await reader.press("#pin");
      await reader.press("#refined");
      await reader.open(await reader.save("second.html", "Week 1"));
      expect([await reader.chosen(), await reader.method()]).toEqual(["Saved: Week 1", "refined"]);
      expect(await reader.text("#pinned")).toContain("8 Ø 8");
      await reader.choose(EXERCISE);
      expect([await reader.method(), await reader.text("#pinned")]).toEqual(["1982", ""]);
    });

    test("two exercises with one deck keep their own beams, and the later is offered", async () => {
      await reader.open(ON_DISK);
      await reader.choose(TAFEL_6);
      await reader.showBeam(1);
      const file = await reader.save("week.html", "Group A");
      await reader.open(file);
      await reader.enter("#load", "3");
      await reader.reload(/load=3/);
      const address = await reader.page.evaluate(() => location.href);
      await reader.showBeam(8);
      await reader.press("#pin");
      await reader.save("week.html", "Group B");
      await reader.open(file);
      expect(await reader.chosen()).toBe("Saved: Group B");
      expect(await reader.text("#headline")).toContain("2 Ø 24");
      await reader.open(address);
      expect(await reader.text("#headline")).toContain("2 Ø 10");
      await reader.press("#open-exercise");
      expect(await reader.chosen()).toBe("Saved: Group B");
    });

    test("pages that 04f6758 saved with one deck twice open what was confirmed", async () => {
      /** @param {string} name */
      const old = (name) => pageWith("old.html", JSON.parse(read(`${LAST_RELEASE}/${name}.json`)));
      await reader.open(old("saved-preset"));
      expect([await reader.chosen(), await reader.method()]).toEqual(["Saved: Week 1", "refined"]);
      expect(await reader.text("#pinned")).toContain("8 Ø 8");
      await reader.open(old("saved-groups"));
      expect(await reader.chosen()).toBe("Saved: Group B");
      for (const [entry, bars] of [
        ["Saved: Group B", "2 Ø 24"],
        ["Saved: Group A", "2 Ø 10"],
        [TAFEL_6, "2 Ø 8"],
      ]) {
        await reader.choose(entry);
        expect(await reader.text("#headline")).toContain(bars);
      }
      await reader.choose(TODAY);
      expect(await reader.method()).toBe("refined");
    });

    test("two saves in one sitting add up, and an exercise can be left out", async () => {
      await reader.open(ON_DISK);
      const presets = await reader.list();
      await reader.enter("#deck", WEEK_1);
      await reader.save("first.html");
      await reader.enter("#deck", WEEK_2);
      await reader.open(await reader.save("second.html"));
      expect(await reader.list()).toEqual([...presets, "Saved: Task 1", "Saved: Task 2"]);
      await reader.enter("#na", "7");
      await reader.open(await reader.save("third.html", undefined, "Saved: Task 2"));
      expect(await reader.list()).toEqual([...presets, "Saved: Task 1", "Saved: Task 3"]);
      expect(read(test.info().outputPath("third.html"))).not.toContain("NA = 6");
    });

    test("each entry has its own method, also after a reload and in a saved file", async () => {
      await reader.open(ON_DISK);
      await reader.choose(TODAY);
      await reader.reload(/method=refined/);
      await reader.choose(STANDARD);
      expect(await reader.text("#headline")).toContain("0.0708");
      await reader.choose(TODAY);
      await reader.enter("#na", "4");
      await reader.press("#pin");
      await reader.choose(STANDARD);
      await reader.reload(/method=1982.*added=/);
      expect(await reader.text("#pinned")).toContain("4 Ø 16");
      await reader.choose(`Your deck 1, from ${TODAY}`);
      expect(await reader.method()).toBe("refined");
      await reader.open(await reader.save("today.html"));
      await reader.choose(STANDARD);
      expect(await reader.method()).toBe("1982");
    });

    /** The readers at the frames of the course's page. */
    async function framed() {
      await reader.page.waitForSelector(">>> iframe");
      const students = [];
      for (const element of await reader.page.$$(">>> iframe")) {
        const frame = await element.contentFrame();
        await frame.waitForSelector(DONE, { timeout: 90_000 });
        students.push(readerAt(/** @type {any} */ (frame)));
      }
      return students;
    }

    for (const [first, second] of [
      ["", ""],
      ["?task=a", "?task=b"],
    ]) {
      test(`two frames of one file keep their own decks ${first}`, async () => {
        const site = await startSite();
        site.course = [first, second].map((it) => frameWith("", `hinge.html${it}`)).join("");
        await reader.page.goto(site.courseAddress);
        const before = await framed();
        await before[0].enter("#deck", WEEK_1);
        await before[1].enter("#deck", WEEK_2);
        await reader.page.reload();
        const [upper, lower] = await framed();
        expect([await upper.deck(), await lower.deck()]).toEqual([WEEK_1, WEEK_2]);
        expect((await upper.list()).filter((name) => name?.startsWith("Your"))).toEqual([FIRST]);
        site.close();
      });
    }

    /** A site, and a tab for it. Firefox can empty the storage of one that has come from another port. */
    async function freshSite() {
      await reader.page.close();
      reader = readerAt(await browser.newPage());
      return startSite();
    }

    /** The decks of the reader's own entries. @param {typeof reader} student */
    async function ownDecks(student) {
      const decks = [];
      for (const name of (await student.list()).filter((it) => it?.startsWith("Your"))) {
        await student.choose(name ?? "");
        decks.push(await student.deck());
      }
      return decks.sort();
    }

    test("two frames with one address keep their own decks when both get another", async () => {
      const site = await freshSite();
      site.course = frameWith("").repeat(2);
      await reader.page.goto(site.courseAddress);
      const before = await framed();
      await before[0].enter("#deck", WEEK_1);
      await before[1].enter("#deck", WEEK_2);
      site.course = frameWith("", "hinge.html?week=2").repeat(2);
      await reader.page.goto(`${site.courseAddress}?visit=2`);
      const [upper, lower] = await framed();
      expect([await upper.deck(), await lower.deck()]).toEqual([WEEK_1, WEEK_2]);
      site.close();
    });

    test("frames in shadow roots cannot be told apart, so each has both decks", async () => {
      const site = await freshSite();
      site.course = `<div><template shadowrootmode="open">${frameWith("")}</template></div>`.repeat(
        2,
      );
      await reader.page.goto(site.courseAddress);
      const before = await framed();
      await before[0].enter("#deck", WEEK_1);
      await before[1].enter("#deck", WEEK_2);
      await reader.page.reload();
      const decks = [];
      for (const student of await framed()) decks.push(await ownDecks(student));
      expect(decks).toEqual([
        [WEEK_1, WEEK_2],
        [WEEK_1, WEEK_2],
      ]);
      site.close();
    });

    test("a link's beam stays in a frame's list after a change and a reload", async () => {
      const site = await freshSite();
      site.course = frameWith("", `hinge.html#${new URLSearchParams({ deck: WEEK_1 })}`);
      await reader.page.goto(site.courseAddress);
      await (await framed())[0].enter("#ds", "20");
      await reader.page.reload();
      const [student] = await framed();
      expect((await student.list()).slice(-2)).toEqual([
        "From the link",
        "Your deck 1, from the link",
      ]);
      await student.choose("From the link");
      expect(await student.deck()).toBe(WEEK_1);
      site.close();
    });

    test("what a frame kept with 04f6758 opens", async () => {
      const site = await freshSite();
      const stored = read(`${LAST_RELEASE}/frame-storage.json`);
      site.course = `<script>Object.assign(sessionStorage, ${stored})</script>${frameWith("")}`;
      await reader.page.goto(site.courseAddress);
      const [student] = await framed();
      expect(await student.deck()).toContain("! In the frame");
      expect(await student.method()).toBe("refined");
      expect(await student.text("#pinned")).toContain("3 Ø 16");
      site.close();
    });

    test("a frame's decks outlast another link, and those that 9850fde kept open", async () => {
      const site = await freshSite();
      let visits = 0;
      /** @param {string} ending of the frame's address @param {string} [before] the frame */
      async function visit(ending, before = "") {
        site.course = before + frameWith("", `hinge.html${ending}`);
        await reader.page.goto(`${site.courseAddress}?visit=${++visits}`);
        return (await framed())[0];
      }
      const stored = read("tests/released/v1-9850fde/frame-storage.json");
      const storing = `<script>Object.assign(sessionStorage, ${stored})</script>`;
      expect(await (await visit("?week=1", storing)).deck()).toContain("! In the frame");
      await reader.page.reload();
      await framed();
      let student = await visit(`#${new URLSearchParams({ deck: WEEK_1 })}`);
      expect(await student.deck()).toBe(WEEK_1);
      await student.enter("#deck", TYPED);
      student = await visit(`#${new URLSearchParams({ deck: WEEK_2 })}`);
      const decks = [await student.deck(), ...(await ownDecks(student))];
      expect(decks[0]).toBe(WEEK_2);
      expect(decks).toContain(TYPED);
      expect(decks.join()).toContain("! In the frame");
      site.close();
    });

    test("in a frame, a reload of the course's page keeps the reader's decks", async () => {
      const site = await startSite();
      site.course = frameWith("");
      await reader.page.goto(site.courseAddress);
      let [student] = await framed();
      await student.enter("#deck", TYPED);
      await student.choose(EXERCISE);
      await student.enter("#na", "7");
      const [list, deck] = [await student.list(), await student.deck()];
      expect(await student.property("#not-kept", "hidden")).toBe(true);
      await reader.page.reload();
      [student] = await framed();
      expect(await student.list()).toEqual(list);
      expect(await student.deck()).toBe(deck);
      await student.choose(FIRST);
      expect(await student.deck()).toBe(TYPED);
      site.close();
    });

    test("the last letters outlast a reload, although the address may no longer change", async () => {
      await reader.open(pageWith("week.html", {}));
      await reader.enter("#deck", TYPED);
      await reader.reload(/my\+own/);
      await reader.page.evaluate(freezeTheAddress);
      await reader.enter("#deck", `${TYPED}! the last letters`);
      await reader.reload();
      expect(await reader.deck()).toBe(`${TYPED}! the last letters`);
    });

    test("the last letters outlast a reload that waits for a slow website", async () => {
      const site = await startSite();
      await reader.open(`${site.courseAddress}hinge.html`);
      site.delay = 1000;
      await reader.page.$eval(
        "#deck",
        (deck, value) => {
          Object.assign(deck, { value }).dispatchEvent(new Event("input"));
          deck.classList.add("before-the-reload");
          location.reload();
        },
        TYPED,
      );
      await reader.page.waitForSelector("#deck:not(.before-the-reload)");
      await reader.done();
      expect(await reader.deck()).toBe(TYPED);
      site.close();
    });

    test("an address opens as itself, also in a tab that has changed its deck before", async () => {
      await reader.open(ON_DISK);
      const preset = await reader.deck();
      await reader.page.evaluate(freezeTheAddress);
      await reader.enter("#deck", TYPED);
      await reader.open(ON_DISK);
      expect(await reader.deck()).toBe(preset);
    });

    test("Ctrl-Z after a drag changes no field", async () => {
      await reader.open(ON_DISK);
      const { keyboard } = reader.page;
      async function undo() {
        await keyboard.down("Control");
        await keyboard.press("z");
        await keyboard.up("Control");
        await reader.done();
      }
      await reader.page.click("#b-number", { count: 3 });
      await keyboard.type("250");
      await reader.press("#na");
      const dragged = await reader.deck();
      expect(dragged).toMatch(/B = 250[^]*NA = [67]/);
      await undo();
      await reader.page.focus("#b-number");
      await undo();
      expect(await reader.property("#b-number", "value")).toBe("250");
      expect(await reader.deck()).toBe(dragged);

      await reader.page.click("#d-number", { count: 3 });
      await keyboard.type("4");
      await undo();
      expect(await reader.deck()).toBe(dragged);
    });

    test("a pin goes at once while the deck has an error, and no other takes its place", async () => {
      await reader.open(ON_DISK);
      await reader.press("#pin");
      await reader.enter("#ds", "22");
      await reader.enter("#betz", "400");
      await reader.page.$eval("#pin", (button) => /** @type {HTMLElement} */ (button).click());
      expect(await reader.text("#pinned")).toBe("");
      expect(await reader.text("#figures")).not.toContain("132 mm");
      expect(await reader.property("#pin", "disabled")).toBe(true);
    });

    test("no part of a typo enters the deck, and it stays marked until it is mended", async () => {
      await reader.open(ON_DISK);
      const preset = await reader.deck();
      /** @param {string} name @param {string} text */
      async function type(name, text) {
        await reader.page.click(`#${name}-number`, { count: 3 });
        await reader.page.keyboard.type(text, { delay: 300 }); // slowly, so that each is computed
        await reader.done();
      }
      await type("betaw", "40,5");
      await type("b", "25o");
      await type("d", "400");
      const others = withoutComment(preset)
        .replace("BETAW = 31", "BETAW = 40.5")
        .replace("D = 320", "D = 400");
      expect(await reader.deck()).toBe(others);
      expect(await reader.property("#b-number", "value")).toBe("25o");
      expect(await reader.property("#b-number", "ariaInvalid")).toBe("true");
      expect(await reader.text("#errors")).toContain('"25o" is not a number');
      await type("b", "250");
      expect(await reader.text("#errors")).toBe("");
      await reader.reload(/B\+%3D\+250/);
      expect(await reader.deck()).toBe(others.replace("B = 320", "B = 250"));
    });

    test("a pin outlasts a reload, names its load, and says how it differs", async () => {
      await reader.open(ON_DISK);
      await reader.enter("#load", "0");
      await reader.press("#pin");
      await reader.enter("#load", "10");
      await reader.enter("#betaw", "45");
      await reader.reload(/BETAW\+%3D\+45.*pin=/);
      expect(await reader.text("#pinned")).toMatch(
        /^Pinned, as in 1982: 2 Ø 16 at yield: 48\.9 kNm, 430 .* It has BETAW = 31 \(now 45\)\.$/,
      );
      await reader.press("#pin");
      expect(await reader.text("#pinned")).toBe("");

      await reader.enter("#deck", "&BALKEN");
      await reader.reload(/deck=%26BALKEN&/);
      expect(await reader.property("#pin", "disabled")).toBe(true);
    });

    test("a link opens, even if the page writes its address at that moment", async () => {
      await reader.open(ON_DISK);
      await reader.page.evaluate(
        (link) => {
          location.hash = link;
          history.replaceState(null, "", "#"); // as the page's timer may, before the page hears of the link
        },
        `${new URLSearchParams({ deck: TYPED })}`,
      );
      await expect.poll(reader.deck).toBe(TYPED);
    });
  });
}
