// A teacher's job, in the classroom file, from disk and offline; and a student's, from a file or a link.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { test, type TestContext } from "node:test";
import { pathToFileURL } from "node:url";
import Papa from "papaparse";
import type { Page } from "playwright-core";
import { at, text } from "../scripts/paths.js";
import { findProgram } from "../scripts/programs.js";
import type { Answer, Exercise } from "../src/exercise/format.js";
import {
  attach,
  button,
  done,
  enter,
  openSite,
  PHONE,
  pick,
  saved,
  scratch,
  SITE,
  visit,
} from "./browser.js";
import { examine } from "./looks.js";
import {
  conllu,
  HOSTILE,
  HOSTILE_CONLLU,
  OTHER,
  RIGHT,
  WRONG,
} from "./samples.js";

const CLASSROOM = pathToFileURL(at("dist/arcmend.html")).href;
const EXERCISE = text("www/test/fixtures/exercise-1.json");

const screen = (page: Page) => page.locator("#teaching");
const field = (page: Page, name: string) =>
  screen(page).getByLabel(name, { exact: true });
const word = (page: Page, id: number) =>
  page.locator(`.teach-board .word[data-word="${id}"]`);
const shows = (page: Page, content: string | RegExp) =>
  screen(page).getByText(content).first().waitFor();

async function classroom(t: TestContext, sentences?: string): Promise<Page> {
  const page = await visit(t, CLASSROOM, { offline: true });
  await (sentences ? enter(page, sentences) : done(page));
  return page;
}

async function teach(page: Page, tab: string): Promise<void> {
  await button(page, "Teach").click();
  await button(page, tab).click();
}

async function draw(
  page: Page,
  id: number,
  head: number,
  label?: string,
): Promise<void> {
  await word(page, id).click();
  await (head ? word(page, head) : button(page, "It is the root")).click();
  if (label) await field(page, "Label").selectOption(label);
}

function drawn(page: Page): Promise<string[]> {
  return page
    .locator(".teach-board .arc")
    .evaluateAll((arcs) =>
      arcs.map(({ dataset }) => `${dataset.word}>${dataset.head}`).sort(),
    );
}

async function drop(page: Page, files: Record<string, string>): Promise<void> {
  const dataTransfer = await page.evaluateHandle((entries) => {
    const transfer = new DataTransfer();
    for (const [name, content] of entries)
      transfer.items.add(new File([content], name));
    return transfer;
  }, Object.entries(files));
  await page.dispatchEvent("body", "drop", { dataTransfer });
}

async function handIn(page: Page, name: string): Promise<string> {
  await field(page, "Your name").fill(name);
  return (
    await saved(page, button(page, "Save my answer as a file"))
  ).toString();
}

async function rows(page: Page, name: string): Promise<string[][]> {
  const table = screen(page).getByRole("group", { name, exact: true }).first();
  await table.waitFor();
  return table
    .locator("tbody tr")
    .evaluateAll((rows) =>
      rows.map((row) => [...row.children].map((cell) => cell.textContent)),
    );
}

test("an exercise is set, answered and marked, from disk and offline", async (t) => {
  // The key is the teacher's, even where no parser would agree.
  const teacher = await classroom(t, RIGHT + OTHER);
  await attach(teacher, 6, 5);
  await teach(teacher, "Exercise");
  await field(teacher, "Title").fill("Week 3");
  await field(teacher, "Instructions").fill("Find the verb first.");
  await shows(teacher, "The key is in the file");
  const key = (
    await saved(teacher, button(teacher, "Save as a file"))
  ).toString();
  await button(teacher, "Make a link").click();
  await shows(teacher, "Otherwise hand out the file");
  await examine(teacher, "teach-set");

  const student = await classroom(t);
  await pick(student, "#file", "renamed by the course site.txt", key);
  await shows(student, "Find the verb first.");
  await word(student, 1).waitFor();
  assert.deepEqual(await drawn(student), []);
  assert.equal(await student.locator("#tree").isVisible(), false);
  assert.doesNotMatch(
    (await student.locator(".teach-board").textContent()) ?? "",
    /NOUN/,
  );
  await examine(student, "teach-bare");

  await draw(student, 3, 0);
  await draw(student, 1, 2, "det");
  await draw(student, 2, 3, "obj");
  assert.deepEqual(await drawn(student), ["1>2", "2>3", "3>0"]);
  await student.reload();
  await word(student, 4).dragTo(word(student, 5));
  await field(student, "Label").selectOption("det");
  await draw(student, 5, 3, "obj");
  await draw(student, 6, 3, "punct");
  await button(student, "Check this sentence").click();
  await shows(student, "Sentence 1: 4 of 6 words right; 5 have the right head");
  assert.deepEqual(
    (await rows(student, "Sentence 1, word by word")).filter(
      (row) => row[3] !== "✓ right",
    ),
    [
      ["dog", "obj of chased", "nsubj of chased", "✗ wrong label"],
      [".", "punct of chased", "punct of cat", "✗ wrong head"],
    ],
  );
  await examine(student, "teach-checked");

  // What is mended after seeing the key does not raise the score.
  await draw(student, 2, 3, "nsubj");
  await button(student, "Next sentence").click();
  await draw(student, 1, 2, "nsubj");
  const ada = await handIn(student, "Ada");
  student.once("dialog", (dialog) => void dialog.accept());
  await button(student, "Start again").click();
  const idle = await handIn(student, '=HYPERLINK("x");@y');

  const forged = JSON.parse(ada) as Answer;
  Object.assign(forged.exercise.trees[0]?.words[5] ?? {}, { head: 3 });
  await button(teacher, "Back to arcmend").click();
  await drop(teacher, {
    "ada.json": ada,
    "+idle.json": idle,
    "forged.json": JSON.stringify({ ...forged, student: "Eve" }),
    "cut.json": ada.slice(0, 200),
    "essay.txt": "My essay",
    "key.json": key,
  });
  await shows(teacher, "cut.json is left out. It is damaged");
  await shows(teacher, "essay.txt is left out");
  await shows(teacher, "their key was altered");
  await drop(teacher, { "ada.json": ada });
  await screen(teacher).getByText("essay.txt").waitFor({ state: "detached" });
  assert.deepEqual(await rows(teacher, "Marks"), [
    ['=HYPERLINK("x");@y', "0%", "0 of 9", "0", "0%", "✕"],
    ["Ada", "56%", "5 of 9", "6", "67%", "✕"],
    ["Evecame with another key", "56%", "5 of 9", "6", "67%", "✕"],
  ]);
  await button(teacher, "Ada").click();
  await shows(teacher, "Sentence 2: 1 of 3 words right");
  await examine(teacher, "teach-marks");
  const csv = (
    await saved(teacher, button(teacher, "Save as CSV").first())
  ).toString();
  const marks = Papa.parse<string[]>(csv, { skipEmptyLines: true }).data.slice(
    1,
  );
  assert.deepEqual(
    marks.map((row) => row.slice(0, 9)),
    [
      [
        `'=HYPERLINK("x");'@y`,
        "'+idle.json",
        "9",
        "0",
        "0",
        "0",
        "0",
        "0",
        "0",
      ],
      ["Ada", "ada.json", "9", "6", "5", "56", "67", "4", "1"],
      ["Eve", "forged.json", "9", "6", "5", "56", "67", "4", "1"],
    ],
  );
  assert.deepEqual(
    marks.map((row) => row.at(-1)),
    ["", "", "yes"],
  );
});

test("answers are marked again against a mended key, and repeated ones are told apart and removed", async (t) => {
  const page = await visit(t, SITE);
  const answer = JSON.parse(text("www/test/fixtures/answer-1.json")) as Answer;
  const mended = JSON.parse(EXERCISE) as Exercise;
  Object.assign(
    mended.trees[0]?.words[0] ?? {},
    answer.attempts[0]?.unaided?.[0],
  );
  const handedIn = (saved: string, exercise = answer.exercise) =>
    JSON.stringify({ ...answer, exercise, saved });
  const csvNames = async () => {
    const names = [];
    for (const save of await button(page, "Save as CSV").all()) {
      const [download] = await Promise.all([
        page.waitForEvent("download"),
        save.click(),
      ]);
      names.push(download.suggestedFilename().replace(/.* - marks/, ""));
    }
    return names;
  };
  await drop(page, {
    "first.json": handedIn("2026-03-01T10:00:00Z"),
    "second.json": handedIn("2026-03-02T10:00:00Z"),
    "altered.json": handedIn("2026-03-03T10:00:00Z", mended),
  });
  await shows(page, /second\.json/);
  await shows(page, /saved 3\/2\/2026/);
  assert.deepEqual(await csvNames(), [
    " - unconfirmed key 1.csv",
    " - unconfirmed key 2.csv",
  ]);

  const scores = async () => (await rows(page, "Marks")).map((row) => row[2]);
  await drop(page, { "old.json": EXERCISE });
  await shows(page, "marked against old.json");
  await button(page, "Remove altered.json").click();
  assert.deepEqual(await scores(), ["3 of 5", "3 of 5"]);
  await drop(page, { "mended.json": JSON.stringify(mended) });
  await shows(page, "2 answers came with another key");
  assert.deepEqual(await scores(), ["4 of 5", "4 of 5"]);
  await examine(page, "teach-marked-again");
  await button(page, "Remove first.json").click();
  await button(page, "Mark against old.json").click();
  assert.deepEqual(await scores(), ["3 of 5"]);
  assert.deepEqual(await csvNames(), [".csv"]);
});

test("a teacher's own tree is shown as it was given, and the parser's change is offered", async (t) => {
  const page = await classroom(t, WRONG);
  await button(page, "Teach").click();
  const article = (head: number) =>
    screen(page)
      .locator(`.arc[data-word="1"][data-head="${head}"]`)
      .waitFor({ state: "attached" });
  for (const tab of ["Exercise", "Handout", "Projector"]) {
    await button(page, tab).click();
    await shows(page, "arcmend would change 1 arc of your trees");
    await article(3);
  }
  await field(page, "Use arcmend’s changes").check();
  await shows(page, "arcmend has changed 1 arc");
  await article(2);
  await examine(page, "teach-changes");
});

test("the browser's Back returns to the page, where an unfinished answer is found again", async (t) => {
  const page = await openSite(t, RIGHT);
  await button(page, "Teach").click();
  await page.goBack();
  await page.locator("#tree").waitFor();
  await page.goForward();
  await button(page, "Back to arcmend").click();
  assert.equal(await button(page, "My answers").count(), 0);

  await pick(page, "#file", "exercise.json", EXERCISE);
  await draw(page, 1, 2);
  await page.goBack();
  await button(page, "My answers").waitFor();
  await page.goto(SITE);
  await examine(page, "teach-page");
  await button(page, "My answers").click();
  await examine(page, "teach-answers");
  await button(page, "Go on with it").click();
  await word(page, 1).waitFor();
  assert.deepEqual(await drawn(page), ["1>2"]);
  await button(page, "Back to arcmend").click();
  await button(page, "My answers").click();
  page.once("dialog", (dialog) => void dialog.accept());
  await button(page, "Erase").click();
  await shows(page, "keeps no answers");
});

/** One sentence of some ninety words. */
const LONG = `Le chat du voisin dort${", pendant que la fille du boulanger parle aux amis de son frère".repeat(6)}.`;

async function inFrench(t: TestContext, text: string): Promise<Page> {
  const page = await visit(
    t,
    `${SITE}#${new URLSearchParams({ v: "1", lang: "fr", text }).toString()}`,
  );
  await done(page);
  return page;
}

test("a student has the written sentence and the controls in view on a phone, and loses nothing by keyboard", async (t) => {
  const teacher = await inFrench(t, LONG);
  await teach(teacher, "Exercise");
  await button(teacher, "Make a link").click();
  const page = await visit(
    t,
    await field(teacher, "Link for students").inputValue(),
    PHONE,
  );
  await shows(page, LONG);
  await word(page, 1).tap();
  await word(page, 2).tap();
  const box = await field(page, "Label").boundingBox();
  assert.ok(box && box.y + box.height <= PHONE.viewport.height);
  assert.equal(await page.evaluate("scrollY"), 0);
  if (process.env.SCREENSHOTS)
    await page.screenshot({
      path: `${process.env.SCREENSHOTS}/teach-phone.png`,
    });

  await field(page, "Label").selectOption("det");
  for (const key of ["ArrowUp", "ArrowUp", "Escape"])
    await field(page, "Head").press(key);
  for (const key of ["ArrowDown", "End"]) await field(page, "Label").press(key);
  assert.deepEqual(await drawn(page), ["1>2"]);
  await page.keyboard.press("Escape");
  assert.equal(await field(page, "Label").inputValue(), "det");
  for (const key of ["ArrowUp", "Enter", "ArrowDown", "Enter"])
    await field(page, "Head").press(key);
  assert.equal(await field(page, "Label").inputValue(), "det");

  await draw(page, 6, 0, "obj");
  page.once("dialog", (dialog) => void dialog.accept());
  await button(page, "Check this sentence").click();
  assert.deepEqual((await rows(page, "Sentence 1, word by word"))[5], [
    "dort",
    "the root, labelled obj",
    "the root",
    "✗ wrong label",
  ]);
  await field(page, "Your name").fill("Zoé");
  await Promise.all([
    page.waitForEvent("download"),
    page.keyboard.press("Enter"),
  ]);
});

test("a handout has each sentence as it is written, and breaks a long tree between its rows", async (t) => {
  const page = await inFrench(t, `${LONG}\n\nLe chat du voisin dort.`);
  await teach(page, "Handout");
  await field(page, "Trees").selectOption("both");
  const bare = page.locator(".teach-paper").first().locator("li").last();
  assert.equal(
    await bare.locator("p").textContent(),
    "Le chat du voisin dort.",
  );
  assert.equal(await bare.locator("i").textContent(), "du");
  const path = join(process.env.SCREENSHOTS ?? scratch(t), "long-handout.pdf");
  await page.pdf({ format: "A4", path });
  const pdftotext = findProgram("pdftotext");
  if (!pdftotext) return t.skip("pdftotext (poppler-utils) is not installed");
  const pages = execFileSync(pdftotext, [path, "-"], { encoding: "utf8" })
    .split("\f")
    .slice(0, -1);
  assert.ok(
    pages.length > 2 && pages.every((page) => /chat|fille|amis/.test(page)),
    pages.join("|"),
  );
  assert.match(pages.find((page) => page.includes("Key")) ?? "", /nsubj/);
  // A row that was cut would leave labels on one page, and their words on the next.
  for (const page of pages)
    assert.ok(
      (page.match(/\bdet\b/g) ?? []).length <=
        (page.match(/\bDET\b/g) ?? []).length,
      page,
    );
});

test("a link opens the exercise on a phone, and two tabs share its answer", async (t) => {
  const teacher = await openSite(t, RIGHT + OTHER);
  await teach(teacher, "Exercise");
  await field(teacher, "Sentences, of 2").fill("3");
  await shows(teacher, "within 1-2");
  await field(teacher, "Sentences, of 2").fill("2");
  await field(teacher, "Ask for").selectOption("heads");
  await field(teacher, "Ask for punctuation too").uncheck();
  await field(teacher, "Let students check their trees").uncheck();
  await button(teacher, "Make a link").click();
  const link = await field(teacher, "Link for students").inputValue();

  const phone = await visit(t, link, { ...PHONE, colorScheme: "dark" });
  await word(phone, 1).tap();
  await word(phone, 2).tap();
  await shows(phone, "1 word to do");
  assert.equal(
    await field(phone, "Label")
      .or(button(phone, "Check this sentence"))
      .count(),
    0,
  );
  const tab = await phone.context().newPage();
  await tab.goto(link);
  await button(tab, "Next word").press("Enter");
  await tab.keyboard.press("ArrowDown");
  await tab.keyboard.press("Enter");
  await shows(phone, "Done: 1 of 1 sentence.");
  assert.deepEqual(await drawn(phone), ["1>2", "2>0"]);
  await tab.close();
  await examine(phone, "teach-heads");

  await drop(teacher, { "bo.json": await handIn(phone, "Bo") });
  await button(teacher, "Mark it").click();
  assert.deepEqual(await rows(teacher, "Marks"), [
    ["Bo", "100%", "2 of 2", "2", "✕"],
  ]);
  await phone.goto(link.slice(0, -20));
  await shows(phone, "The link is damaged or cut short");
});

test("a student goes on with an answer file on another computer", async (t) => {
  const page = await visit(t, SITE);
  await pick(
    page,
    "#file",
    "mine.json",
    text("www/test/fixtures/answer-1.json"),
  );
  await shows(page, "This is the answer of Zoé.");
  await examine(page, "teach-crossroads");
  await button(page, "Go on with it").click();
  await shows(page, "3 of 5 words right");
  await page.reload();
  await word(page, 1).waitFor();
  assert.deepEqual(await drawn(page), ["1>2", "2>0", "3>5", "4>5", "5>2"]);
  await button(page, "Back to arcmend").click();
  await page.locator("#tree .arc").first().waitFor();
  assert.equal(page.url(), SITE);
});

test("a student is told when the browser does not keep the answer", async (t) => {
  const page = await visit(t, SITE);
  await pick(page, "#file", "exercise.json", EXERCISE);
  await page.evaluate(() => {
    for (let size = 1 << 23, count = 0; size >= 1; count++) {
      try {
        localStorage.setItem(`${count}`, "x".repeat(size));
      } catch {
        size >>= 1;
      }
    }
  });
  await draw(page, 1, 2);
  await shows(page, "not saving your work");
  await button(page, "Back to arcmend").click();
  await pick(page, "#file", "exercise.json", EXERCISE);
  await word(page, 1).waitFor();
  assert.deepEqual(await drawn(page), ["1>2"]);
});

test("a handout prints many trees a page, without arcs and then with them", async (t) => {
  const page = await classroom(t, (RIGHT + OTHER).repeat(3));
  await teach(page, "Handout");
  await field(page, "Heading").fill("Week 3");
  await field(page, "Trees").selectOption("both");
  const sheets = page.locator(".teach-paper");
  const counts = (selector: string) =>
    sheets.evaluateAll(
      (all, selector) =>
        all.map((one) => one.querySelectorAll(selector).length),
      selector,
    );
  assert.deepEqual(
    [await counts("li"), await counts(".arc")],
    [
      [6, 6],
      [0, 27],
    ],
  );
  await examine(page, "teach-handout");
  await page.emulateMedia({ media: "print" });
  assert.equal(await page.getByRole("button").count(), 0);
  const path =
    process.env.SCREENSHOTS && `${process.env.SCREENSHOTS}/handout.pdf`;
  const pdf = await page.pdf({ format: "A4", path });
  assert.equal(pdf.toString("latin1").match(/\/Type \/Page\b/g)?.length, 2);
});

test("the projector fills the screen, and reveals arcs from the root down", async (t) => {
  const page = await classroom(t, RIGHT + OTHER);
  await teach(page, "Projector");
  const slide = page.locator(".teach-slide");
  await examine(page, "teach-projector");
  assert.ok(
    ((await slide.getByText("chased", { exact: true }).boundingBox())?.height ??
      0) > 50,
  );
  await field(page, "Arcs one by one").check();
  const visible = () =>
    slide.locator('.label[visibility="visible"] text').allTextContents();
  assert.deepEqual(await visible(), []);
  await page.keyboard.press("Space");
  await page.keyboard.press("PageDown");
  await page.keyboard.press("ArrowRight");
  await button(page, "Back").click();
  await page.keyboard.press("Space");
  await page.keyboard.press("ArrowLeft");
  assert.deepEqual((await visible()).sort(), ["nsubj", "root"]);
  await button(page, "Full screen").click();
  await page.locator(".teach-stage:fullscreen").waitFor();
  for (let step = 0; step < 5; step++) await button(page, "Forward").click();
  await slide.getByText("sleeps", { exact: true }).waitFor();
  assert.deepEqual(await visible(), []);
});

test("hostile text stays text in every field and view", async (t) => {
  const hostile = HOSTILE.join(" ");
  const page = await openSite(t, HOSTILE_CONLLU);
  const isInert = async () => {
    await screen(page)
      .getByText("<script>")
      .first()
      .waitFor({ state: "attached" });
    assert.equal(await screen(page).locator("script, img").count(), 0);
  };
  await teach(page, "Handout");
  await field(page, "Heading").fill(hostile);
  await field(page, "Trees").selectOption("both");
  await isInert();
  await button(page, "Projector").click();
  await isInert();
  await button(page, "Exercise").click();
  for (const name of ["Title", "Instructions"])
    await field(page, name).fill(hostile);
  const key = (await saved(page, button(page, "Save as a file"))).toString();

  await drop(page, {
    [hostile]: key.replaceAll(
      /"deprel":"[^"]*"/g,
      `"deprel":${JSON.stringify(hostile)}`,
    ),
  });
  page.once("dialog", (dialog) => void dialog.accept());
  await button(page, "Check this sentence").click();
  await shows(page, "0 of 5 words right");
  await isInert();
  await examine(page, "teach-hostile");
  await drop(page, { [hostile]: await handIn(page, hostile) });
  await isInert();
  await button(page, "Mark it").click();
  await button(page, hostile).click();
  await isInert();
  await examine(page, "teach-hostile-marks");
});

test("a handout of Hebrew runs from the right", async (t) => {
  const page = await visit(t, SITE);
  await enter(
    page,
    conllu(
      "הילד NOUN 2 nsubj",
      "קרא VERB 0 root",
      "3 NUM 4 nummod",
      "ספרים NOUN 2 obj",
      ". PUNCT 2 punct",
    ),
  );
  await teach(page, "Handout");
  await field(page, "Trees").selectOption("both");
  for (const words of [".teach-bare bdi", ".teach-paper .word"]) {
    const lefts = await page
      .locator(words)
      .evaluateAll((all) =>
        all.map((word) => word.getBoundingClientRect().left),
      );
    assert.deepEqual(
      [lefts.length, lefts],
      [5, [...lefts].sort((a, b) => b - a)],
    );
  }
  await examine(page, "teach-hebrew");
});
