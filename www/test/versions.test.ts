// The built site with two annotators' versions of one text, which are made into one.

import assert from "node:assert/strict";
import { test, type TestContext } from "node:test";
import type { Page } from "playwright-core";
import {
  arc,
  button,
  done,
  documents,
  exported,
  isSaved,
  openBare,
  openSite,
  panel,
  pick,
  press,
  saved,
  SITE,
  visit,
  word,
} from "./browser.js";
import { examine } from "./looks.js";
import {
  arcIn,
  conllu,
  diff,
  HOSTILE,
  OTHER,
  RIGHT,
  table,
  WRONG,
} from "./samples.js";

async function addVersion(page: Page, content: string, name = "bo.conllu") {
  await panel(page, "versions");
  await pick(page, "#version", name, content);
}

async function compare(t: TestContext, a: string, b: string): Promise<Page> {
  const page = await openBare(t, a);
  await addVersion(page, b);
  await shows(page, "Difference 1 of");
  return page;
}

const shows = (page: Page, text: string) =>
  page.locator("#versions-panel").getByText(text).first().waitFor();
const resultOf = async (page: Page) =>
  (await exported(page, "conllu"))
    .toString()
    .replace(/\tPinned=[\w,]+$/gm, "\t_")
    .replace(/\|Pinned=[\w,]+/g, "");

test("two versions with 30 differences, one of them in the words, are made into one by keyboard", async (t) => {
  type Choice = "a" | "b";
  const owls = (id: number, [head, label, tag]: Choice[]) =>
    `# sent_id = ${id}\n` +
    conllu(
      `Owls ${tag === "a" ? "NOUN" : "PROPN"} 2 nsubj`,
      "watch VERB 0 root",
      `mice${id} NOUN 2 ${label === "a" ? "obj" : "iobj"}`,
      "in ADP 5 case",
      `barns NOUN ${head === "a" ? "2 obl" : "3 nmod"}`,
    );
  const last = (words: Choice, tag: Choice, label: Choice) =>
    table(`
      # sent_id = last
      # text = Owls cannot sleep
      1 Owls owl ${tag === "a" ? "NOUN" : "PROPN"} _ _ ${words === "a" ? 3 : 4} ${label === "a" ? "nsubj" : "vocative"} _ _
      ${
        words === "a"
          ? `2 cannot cannot AUX _ _ 3 aux _ _
             3 sleep sleep VERB _ _ 0 root _ _`
          : `2 can can AUX _ _ 4 aux _ SpaceAfter=No
             3 not not PART _ _ 4 advmod _ _
             4 sleep sleep VERB _ _ 0 root _ _`
      }`);
  const ids = [1, 2, 3, 4, 5, 6, 7, 8, 9];
  const [a = "", b = ""] = (["a", "b"] as const).map(
    (own) =>
      ids.map((id) => owls(id, [own, own, own])).join("") +
      OTHER +
      last(own, own, own),
  );
  const page = await compare(t, a, b);
  await shows(page, "Difference 1 of 30.");
  await arc(page, 5, 2, ".new");
  await arc(page, 5, 3, ".old");
  await page.getByText("How far they agree").click();
  await page.getByRole("row", { name: "obj iobj 9" }).waitFor();
  await examine(page, "versions");

  // The bits of a sentence's number say whose head, label and tag it gets.
  const choicesOf = (id: number) =>
    [1, 2, 4].map((bit): Choice => (id & bit ? "b" : "a"));
  const keysOf = (some: number[]) =>
    some.flatMap((id) => choicesOf(id).reverse()).join(" ");
  await press(page, keysOf(ids.slice(0, 4)));
  await shows(page, "18 left");
  await press(page, "p b");
  await page.locator("#undo").click();
  await isSaved(page);
  await page.reload();
  await shows(page, "18 left");
  await press(page, "n");
  await shows(page, "Difference 13 of 30.");
  await press(page, keysOf(ids.slice(4)));
  await shows(page, "Owls can not sleep");
  await examine(page, "versions-words");
  await press(page, "b a b");
  await shows(page, "Every difference is settled.");
  assert.equal(
    await resultOf(page),
    ids.map((id) => owls(id, choicesOf(id))).join("") +
      OTHER +
      last("b", "b", "a"),
  );
  assert.deepEqual(await documents(page), ["mine + bo", "mine.conllu"]);
});

test("an arc that would close a cycle brings that version's other arcs along", async (t) => {
  const b = conllu("She PRON 0 root", "sleeps VERB 1 acl", ". PUNCT 1 punct");
  const page = await compare(t, OTHER, b);
  await press(page, "b");
  await page.getByText("the same choice was made for “sleeps”").waitFor();
  await shows(page, "1 left");
  await press(page, "a");
  await shows(page, "0 left");
  await press(page, "p Control+z");
  await shows(page, "Difference 3 of 3.");
  await press(page, "a");
  await shows(page, "0 left");
  assert.equal(await resultOf(page), b.replace("1\tpunct", "2\tpunct"));
  await word(page, 2).click();
  await shows(page, "You took B.");
  await press(page, "a");
  await arc(page, 1, 2);
  assert.equal(await resultOf(page), OTHER);
});

test("sentences that are cut otherwise are taken either way, and those of one version alone are counted", async (t) => {
  const apart =
    conllu("Owls NOUN 2 nsubj", "hunt VERB 0 root") +
    conllu("Mice NOUN 2 nsubj", "hide VERB 0 root");
  const together = conllu(
    "Owls NOUN 2 nsubj",
    "hunt VERB 0 root",
    "Mice NOUN 4 nsubj",
    "hide VERB 2 parataxis",
  );
  for (const [a, b] of [
    [apart, together],
    [together, apart],
  ] as const) {
    const page = await compare(t, a + OTHER + RIGHT, b + OTHER);
    await shows(page, "Difference 1 of 1.");
    await shows(page, "Only in A, and kept: 1 sentence.");
    await press(page, "b");
    await shows(page, "You took B.");
    assert.equal(await resultOf(page), b + OTHER + RIGHT);
    await press(page, "a");
    await shows(page, "You took A.");
    assert.equal(await resultOf(page), a + OTHER + RIGHT);
  }
});

test("the pack is a third opinion, a choice by hand settles a difference, and a backup keeps both", async (t) => {
  const a = WRONG.replace("\tobj\t", "\tiobj\t");
  const b = RIGHT.replace("2\tdet", "5\tdet").replace("\tobj\t", "\tobl\t");
  const page = await openSite(t, a);
  await addVersion(page, b);
  await page.locator("#pack-opinion").getByText("det of dog").waitFor();
  await examine(page, "versions-pack");
  await press(page, "c");
  await shows(page, "Difference 2 of 2.");
  await press(page, "e =xcomp Enter");
  await shows(page, "You made a choice of your own.");
  await button(page, "Documents").click();
  const backup = await saved(page, page.locator("#backup"));

  const other = await visit(t, SITE);
  await done(other);
  await pick(other, "#file", "backup.json", backup);
  await panel(other, "versions");
  await shows(other, "Every difference is settled.");
  const result = await resultOf(other);
  assert.deepEqual([arcIn(result, 1), arcIn(result, 5)], ["2 det", "3 xcomp"]);
});

test("another text is refused as a version, marks of pins are no difference, and hostile text stays text", async (t) => {
  const [script = "", image = ""] = HOSTILE;
  const page = await openBare(t, OTHER + RIGHT);
  await addVersion(page, conllu("Chut INTJ 0 root"));
  await page.locator("#toast .error").getByText("no word in common").waitFor();
  assert.deepEqual(await documents(page), ["mine.conllu"]);

  const b =
    conllu(
      `${script} ${image} 2 ${image}`,
      "sleeps VERB 0 root",
      ". PUNCT 2 punct",
    ) + RIGHT.replace(/_\n/, "Pinned=Head\n");
  await addVersion(page, b, `${image}.conllu`);
  await shows(page, "Difference 1 of 2.");
  await page.getByText("How far they agree").click();
  await press(page, "n");
  await shows(page, `form ${script}`);
  await press(page, "b b");
  await shows(page, "0 left");
  assert.equal(
    await page.locator("body img, body script:not([src])").count(),
    0,
  );
  assert.doesNotMatch((await exported(page, "svg")).toString(), /<img|<script/);
  const { differences } = await diff(await resultOf(page), b);
  assert.deepEqual(
    differences.map(({ columns }) => columns),
    [["MISC"]],
  );
});
