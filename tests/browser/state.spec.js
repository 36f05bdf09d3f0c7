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
      await reader.choose("Your deck 1, from the address");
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
      await reader.reload(/typed=/);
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
      await reader.enter("#load", "4");
      const state = await reader.text("#state");
      const [link, saved] = [await reader.copyLink(), await reader.save("saved.html", "Week 2")];
      expect(link).not.toContain("solution");
      expect(read(test.info().outputPath("saved.html"))).not.toMatch(/(!|%21).the.solution/);
      for (const [address, entry] of [
        [link, "Your deck 1, from the address"],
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
        expect(await reader.text("#pinned")).toContain("Pinned, 1982: 3 Ø 16");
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
          expect(await reader.text("#pinned")).toContain("Pinned, 1982: 3 Ø 16");
          expect(await reader.isToldOfAnExercise()).toBe(false);
          const list = await reader.list();
          expect(list.filter((entry) => entry?.startsWith("Saved"))).toEqual(exercises);
          expect(list.filter((entry) => entry?.startsWith("Your"))).toHaveLength(own);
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
      /** @type {Content["presets"]} */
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
        await reader.reload(/known=/);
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

    /** The readers at the frames of the course's page. */
    async function framed() {
      await reader.page.waitForSelector("iframe");
      const students = [];
      for (const element of await reader.page.$$("iframe")) {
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

    test("a frame's decks outlast another link, and those that 9850fde kept open", async () => {
      const site = await startSite();
      // Firefox can empty the storage of a tab that has come from another port of this host.
      await reader.page.close();
      reader = readerAt(await browser.newPage());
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
      const decks = [await student.deck()];
      for (const name of (await student.list()).filter((it) => it?.startsWith("Your"))) {
        await student.choose(name ?? "");
        decks.push(await student.deck());
      }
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
        /^Pinned, 1982: 2 Ø 16 at yield: 48\.9 kNm, 430 .* It has BETAW = 31 \(now 45\)\.$/,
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
