// The built site as an annotator's tool: readings, editing words, review, and search and replace.

import assert from "node:assert/strict";
import { test, type TestContext } from "node:test";
import type { Page } from "playwright-core";
import {
  arc,
  button,
  done,
  exported,
  label,
  openSite,
  panel,
  pick,
  pinned,
  SITE,
  visit,
  word,
} from "./browser.js";
import { examine } from "./looks.js";
import {
  HOSTILE,
  OTHER,
  RIGHT,
  table,
  withPinnedArc,
  WRONG,
} from "./samples.js";

const conlluOf = async (page: Page, which = "conllu") =>
  (await exported(page, which)).toString();
const shows = (page: Page, id: number, text: string) =>
  word(page, id).getByText(text, { exact: true }).waitFor();

async function type(page: Page, field: string, text: string): Promise<void> {
  await page.locator(field).fill(text);
  await page.keyboard.press("Enter");
}

test("an ambiguous sentence offers its readings, and one click takes one", async (t) => {
  const page = await openSite(t, "I saw her with a telescope.");
  await page.locator("#reading-count").getByText(/\d/).waitFor();
  await panel(page, "readings");
  const reading = (head: string) =>
    page
      .locator("#readings li")
      .filter({ hasText: new RegExp(`%with a telescope is \\w+ of ${head}`) });
  for (const [head, id] of [
    ["her", 3],
    ["saw", 2],
  ] as const) {
    await reading(head).getByRole("button").click();
    await arc(page, 6, id);
    await reading(head).getByRole("button", { name: "On show" }).waitFor();
  }
  await page.locator("#text").fill("She sleeps.");
  await page.getByText("only one way to read").waitFor();
});

const ANNOTATED = table(`
  # sent_id = a
  # text = Teh dog chased acat.
  # by = me
  1 Teh teh DET DT _ 2 det 2:det Mine=1
  2 dog dog NOUN NN Number=Sing 3 nsubj 3:nsubj _
  3 chased chased VERB VBD _ 0 root 0:root _
  4 acat acat NOUN NN _ 3 obj 3:obj SpaceAfter=No
  5 . . PUNCT . _ 3 punct 3:punct _`);

async function openTrusted(t: TestContext, file: string): Promise<Page> {
  const page = await openSite(t, RIGHT);
  await panel(page, "method");
  await page.locator("#trust").selectOption("high");
  await pick(page, "#file", "mine.conllu", file);
  await page
    .locator("#summary")
    .getByText(/in 2 sentences/)
    .waitFor();
  return page;
}

test("a word's columns are edited and it is split, and all else comes back byte for byte", async (t) => {
  const untouched =
    "# text = Cafe\u0301\r\n1\tCafe\u0301\t_\tNOUN\t_\t_\t0\troot\t_\t_\r\n\r\n\r\n";
  const page = await openTrusted(
    t,
    ANNOTATED.replaceAll("\n", "\r\n") + untouched,
  );
  await page.locator("#maker [value=machine]").click();
  await done(page);
  await word(page, 1).click();
  await type(page, "#form", "The");
  await shows(page, 1, "The");
  await word(page, 3).click();
  await page.locator("#lemma").fill("chase");
  await type(page, "#feats", "past");
  await page
    .locator("#toast .error")
    .getByText(/no feature/)
    .waitFor();
  await type(page, "#feats", "VerbForm=Fin Tense=Past");
  await word(page, 2).click();
  await page.locator("#tag").selectOption("PROPN");
  await shows(page, 2, "PROPN");
  await word(page, 4).click();
  await page.getByText("Split and merge").click();
  await type(page, "#parts", "a cat");
  await shows(page, 5, "cat");
  await page.reload();
  await shows(page, 5, "cat");

  const expected = table(`
    # sent_id = a
    # text = The dog chased acat.
    # by = me
    1 The the DET DT _ 2 det 2:det Mine=1
    2 dog dog PROPN NN Number=Sing 3 nsubj 3:nsubj Pinned=Upos
    3 chased chase VERB VBD Tense=Past|VerbForm=Fin 0 root 0:root _
    4 a a DET DT Definite=Ind|PronType=Art 5 det 5:det SpaceAfter=No
    5 cat cat NOUN NN _ 3 obj 3:obj SpaceAfter=No
    6 . . PUNCT . _ 3 punct 3:punct _`);
  assert.equal(
    await conlluOf(page),
    expected.replaceAll("\n", "\r\n") + untouched,
  );
});

test("sentences, words and multiword tokens are merged and split, and undo takes each back", async (t) => {
  const page = await openTrusted(t, RIGHT + OTHER);
  await word(page, 4).click();
  await page.getByText("Split and merge").click();
  await button(page, "Merge with next sentence").click();
  await shows(page, 8, "sleeps");
  assert.equal((await conlluOf(page)).match(/\t0\troot\t/g)?.length, 1);
  await word(page, 7).click();
  await button(page, "Start a sentence here").click();
  await page.locator("#place").getByText("1 of 2").waitFor();
  assert.equal(await conlluOf(page), RIGHT + OTHER);

  await word(page, 4).click();
  await button(page, "Join next word in a token").click();
  await page.locator("#tree .multiword").getByText("acat").waitFor();
  await type(page, "#token", "'cat");
  await page.locator("#tree .multiword").getByText("'cat").waitFor();
  await button(page, "Merge with next word").click();
  await shows(page, 4, "'cat");
  await arc(page, 4, 3);
  for (let step = 0; step < 4; step++) await button(page, "Undo").click();
  await shows(page, 8, "sleeps");
  await button(page, "Undo").click();
  assert.equal(await conlluOf(page), RIGHT + OTHER);
});

test("words of plain text are edited too, and hostile text stays text", async (t) => {
  const [script = "", image = ""] = HOSTILE;
  const page = await openSite(t, "The dog chased a cat. It ran.");
  page.on("dialog", (dialog) => void dialog.accept());
  await word(page, 5).click();
  await page.locator("#lemma").fill(image);
  await page.locator("#feats").fill(`A=${HOSTILE[2]}`);
  await type(page, "#form", script);
  await page.locator("#headword").getByText(script).waitFor();
  await page.getByText("Split and merge").click();
  await type(page, "#parts", `${image} ${script}`);
  await word(page, 7).waitFor();
  for (const name of ["readings", "review", "search"]) await panel(page, name);
  await page.locator("#query").fill(`X [form="${script}"]`);
  await page.locator("#list mark").getByText(script).waitFor();
  await page.locator("#replace-column").selectOption("tag");
  await type(page, "#replace-value", image);
  await page.locator("#toast").getByText("Changed 1 sentence.").waitFor();
  await page.locator("#query").fill(`X [${image}`);
  await page
    .locator("#found")
    .getByText(/Expected/)
    .waitFor();

  // Typing elsewhere leaves the edited sentence as it is.
  await page.locator("#text").fill("The dog chased a cat. It ran. So did I.");
  await done(page);
  const rows = (await conlluOf(page))
    .split("\n")
    .map((line) => line.split("\t"));
  assert.ok(rows.every((cells) => cells.length === 1 || cells.length === 10));
  assert.deepEqual(rows.find(([id]) => id === "6")?.slice(1, 4), [
    script,
    image,
    image,
  ]);
  await button(page, "Previous sentence").click();
  assert.doesNotMatch(await conlluOf(page, "svg"), /<script|<img/);
  assert.equal(
    await page.locator("body img, body script:not([src])").count(),
    0,
  );
  assert.equal(await page.evaluate("window.hacked"), undefined);
});

/** A thousand sentences, each with its own comments and MISC. Every hundredth has its article on the verb. */
function treebank(): string[] {
  const nouns = ["dog", "boy", "girl", "man", "woman", "teacher", "farmer"];
  return Array.from({ length: 1000 }, (_, index) => {
    const rows = index % 100 === 50 ? WRONG : index % 4 === 1 ? OTHER : RIGHT;
    const noun = nouns[index % nouns.length] ?? "";
    return `# sent_id = s${index}\n${rows.replaceAll("dog", noun).replace(/_\n\n$/, `Place=${index}\n\n`)}`;
  });
}

test("a thousand sentences are reviewed by keyboard, changed by search, exported and reopened", async (t) => {
  const sentences = treebank();
  const page = await openSite(t, RIGHT);
  await panel(page, "method");
  await page.locator("#trust").selectOption("low");
  await pick(page, "#file", "bank.conllu", sentences.join(""));
  await page
    .locator("#summary")
    .getByText("Changed 10 arcs in 1,000 sentences.")
    .waitFor({ timeout: 300_000 });
  const left = (where: Page, count: number) =>
    where
      .locator("#review-left")
      .getByText(`${count} left`, { exact: true })
      .waitFor();
  const place = async () =>
    parseInt((await page.locator("#place").textContent()) ?? "") - 1;

  await page.locator("#review-tab").press("Enter");
  await left(page, 10);
  await page.locator("#concern").getByText("det of chased").waitFor();
  const expected = [...sentences];
  const decide = async (
    keys: string[],
    remaining: number,
    change: (sentence: string) => string,
  ) => {
    const index = await place();
    for (const key of keys) await page.keyboard.press(key);
    await left(page, remaining);
    await page.locator("#concern del").waitFor();
    expected[index] = withPinnedArc(change(expected[index] ?? ""), 1);
  };
  const mend = (sentence: string) => sentence.replace("\t3\tdet", "\t2\tdet");
  await decide(["a"], 9, mend);
  await decide(["x"], 8, (sentence) => sentence);
  await decide(["e", "v", "Enter", "Escape", "n"], 7, (sentence) =>
    sentence.replace("\t3\tdet", "\t2\tvocative"),
  );
  const skipped = await place();
  await page.keyboard.press("n");
  await page
    .locator("#place")
    .filter({ hasNotText: new RegExp(`^${skipped + 1} `) })
    .waitFor();
  const resumed = await place();
  await page.reload();
  await done(page);
  await left(page, 7);
  assert.equal(await place(), resumed);
  await decide(["a"], 6, mend);
  assert.equal(await conlluOf(page, "accepted"), expected.join(""));

  await panel(page, "search");
  await page
    .locator("#query")
    .fill("V -[nsubj]-> X; V [lemma=sleeps]; X [upos=PRON]");
  await page
    .locator("#found")
    .getByText("250 words in 250 sentences")
    .waitFor();
  await page.locator("#replace-column").selectOption("feature");
  await type(page, "#replace-value", "Case=Nom");
  await page
    .locator("#toast")
    .getByText("Changed 250 sentences.")
    .waitFor({ timeout: 300_000 });
  await page.locator("#query").fill("X [Case=Nom]");
  await button(page, "Undo").click();
  await page.locator("#found").getByText("0 words in 0 sentences").waitFor();
  await button(page, "Redo").click();
  const file = await conlluOf(page, "accepted");
  assert.equal(
    file,
    expected.join("").replaceAll("PRON\t_\t_", "PRON\t_\tCase=Nom"),
  );

  const other = await visit(t, `${SITE}#v=1&trust=low&text=Hello`);
  await shows(other, 1, "Hello");
  await pick(other, "#file", "bank.accepted.conllu", file);
  await other
    .locator("#summary")
    .getByText(/1,000 sentences\./)
    .waitFor({ timeout: 300_000 });
  await panel(other, "review");
  await left(other, 6);
  assert.equal(
    await other.locator("#review-decided").textContent(),
    "4 decided",
  );
  assert.equal(await conlluOf(other, "accepted"), file);
  await word(other, 1).focus();
  for (const key of "aaaaaa") await other.keyboard.press(key);
  await other.getByText("Nothing is left to review.").waitFor();
  await pinned(other, 1);
  assert.equal((await conlluOf(other)).match(/\t3\tdet/g)?.length, 1);
  assert.equal(await label(other, 1, ".old").count(), 1);
});

test("with no method, a review puts a broken rule first and ends when it is mended", async (t) => {
  const twoSubjects = RIGHT.replace("\tobj\t", "\tnsubj\t");
  const page = await openSite(t, WRONG + OTHER + twoSubjects);
  await page
    .locator("#judgement")
    .getByText(/\w+ \w+/)
    .waitFor();
  await panel(page, "review");
  await page
    .locator("#concern")
    .getByText(/The input broke a rule: .*subject/)
    .waitFor();
  assert.equal(await page.locator("#place").textContent(), "3 of 3");

  await panel(page, "method");
  await page.locator("#method").selectOption("none");
  await page.locator("#summary").getByText("Changed 0 arcs").waitFor();
  assert.equal(await conlluOf(page), WRONG + OTHER + twoSubjects);
  await panel(page, "review");
  const broken = page.locator("#concern").getByText(/Breaks a rule: .*subject/);
  await broken.waitFor();
  await word(page, 5).click();
  await page.locator("#label").selectOption("obj");
  await pinned(page, 5);
  for (const id of [2, 3]) {
    await word(page, id).click();
    await page
      .locator("#concern strong")
      .getByText(id === 2 ? "dog" : "chased")
      .waitFor();
    assert.equal(await broken.count(), 0);
  }
});

test("a pinned tag moves the tree", async (t) => {
  const page = await openSite(t, "Time flies.");
  await word(page, 2).click();
  for (const [tag, relation] of [
    ["NOUN", /^(compound|nmod)/],
    ["VERB", /^nsubj/],
  ] as const) {
    await page.locator("#tag").selectOption(tag);
    await shows(page, 2, tag);
    await label(page, 1).getByText(relation).waitFor();
  }
});

test("a pasted Grew request keeps its lines, and its matches are counted by a key", async (t) => {
  const page = await openSite(t, RIGHT + OTHER);
  await panel(page, "search");
  await page
    .locator("#query")
    .fill(
      "% Arguments\npattern { e: V -[nsubj|obj]-> X } % of any verb\nwithout { X [upos=PRON] }",
    );
  await page.locator("#found").getByText("2 words in 1 sentence").waitFor();
  await page.getByText("Count the matches by a key").click();
  await page.getByLabel("Key to count by").fill("e.label");
  assert.deepEqual(await page.locator("#counts tbody tr").allTextContents(), [
    "nsubj1",
    "obj1",
  ]);
  await examine(page, "search-counts");
  await page.locator("#query").fill("global { is_projective }");
  await page.locator("#found").getByText("2 sentences").waitFor();
  assert.ok(await page.locator("#replace").isHidden());
});
