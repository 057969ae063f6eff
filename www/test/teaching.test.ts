// A teacher's job, in the classroom file, from disk and offline; and a student's, from a file or a link.

import assert from "node:assert/strict";
import { test, type TestContext } from "node:test";
import { pathToFileURL } from "node:url";
import Papa from "papaparse";
import type { Page } from "playwright-core";
import { at, text } from "../scripts/paths.js";
import type { Answer } from "../src/exercise/format.js";
import {
  attach,
  button,
  done,
  enter,
  openSite,
  PHONE,
  pick,
  saved,
  SITE,
  visit,
} from "./browser.js";
import { examine } from "./looks.js";
import { HOSTILE, HOSTILE_CONLLU, OTHER, RIGHT } from "./samples.js";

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
    ['=HYPERLINK("x");@y', "0%", "0 of 9", "0", "0%"],
    ["Ada", "56%", "5 of 9", "6", "67%"],
  ]);
  await button(teacher, "Ada").click();
  await shows(teacher, "Sentence 2: 1 of 3 words right");
  await examine(teacher, "teach-marks");
  const csv = (
    await saved(teacher, button(teacher, "Save as CSV").first())
  ).toString();
  assert.deepEqual(Papa.parse(csv, { skipEmptyLines: true }).data.slice(1), [
    [`'=HYPERLINK("x");'@y`, "'+idle.json", "9", "0", "0", "0", "0", "0", "0"],
    ["Ada", "ada.json", "9", "6", "5", "56", "67", "4", "1"],
  ]);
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
  await shows(phone, "Done: 1 of 1 sentence.");
  assert.deepEqual(await drawn(phone), ["1>2", "2>0"]);
  await tab.close();
  await examine(phone, "teach-heads");

  await drop(teacher, { "bo.json": await handIn(phone, "Bo") });
  await button(teacher, "Mark it").click();
  assert.deepEqual(await rows(teacher, "Marks"), [
    ["Bo", "100%", "2 of 2", "2"],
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
  await page.keyboard.press("PageDown");
  await page.keyboard.press("ArrowRight");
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
