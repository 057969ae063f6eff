// The built site with people's work: it changes only where it is asked to, with a pack or with none.

import assert from "node:assert/strict";
import { test, type TestContext } from "node:test";
import type { Page } from "playwright-core";
import { text } from "../scripts/paths.js";
import {
  arc,
  attach,
  button,
  done,
  exported,
  label,
  openSite,
  panel,
  pick,
  pinned,
  server,
  SITE,
  visit,
  word,
} from "./browser.js";
import { OTHER, RIGHT, table, withPinnedArc, WRONG } from "./samples.js";

const conlluOf = async (page: Page, which = "conllu") =>
  (await exported(page, which)).toString();
const isPressed = (page: Page, name: string) =>
  page.getByRole("button", { name, pressed: true }).waitFor();

async function openPeoples(t: TestContext, file: string): Promise<Page> {
  const page = await visit(t, `${SITE}#v=1&trust=low&text=Hello`);
  await pick(page, "#file", "mine.conllu", file);
  await isPressed(page, "A machine’s");
  await button(page, "People’s work").click();
  await page
    .locator("#summary")
    .getByText(/proposal/)
    .waitFor();
  return page;
}

test("a treebank is taken for people's work, and comes back as it came", async (t) => {
  const page = await openSite(t, "");
  const clean = text("tests/inputs/clean.conllu").repeat(40);
  await pick(page, "#file", "gold.conllu", clean);
  await isPressed(page, "People’s work");
  assert.equal(await conlluOf(page), clean);
});

test("in people's work a correction is drawn, found and exported only once it is accepted", async (t) => {
  const file = `\ufeff${WRONG}${OTHER}`;
  const page = await openPeoples(t, file);
  await arc(page, 1, 3);
  await page.locator('.word.proposed[data-word="1"]').waitFor();
  assert.equal(await conlluOf(page), file);
  assert.equal(await conlluOf(page, "proposed"), `\ufeff${RIGHT}${OTHER}`);
  await panel(page, "search");
  await page.locator("#query").fill("H -[det]-> X; H [upos=VERB]");
  await page.locator("#found").getByText("1 word in 1 sentence").waitFor();

  await panel(page, "review");
  await page.locator("#concern ins").getByText("det").waitFor();
  await page.keyboard.press("a");
  await arc(page, 1, 2);
  await page.reload();
  await isPressed(page, "People’s work");
  assert.equal(
    await conlluOf(page),
    `\ufeff${withPinnedArc(RIGHT, 1)}${OTHER}`,
  );
});

test("a bulk relabel of people's work changes its matches and no other arc", async (t) => {
  const page = await openPeoples(t, WRONG + RIGHT);
  await panel(page, "search");
  await page.locator("#query").fill("H -[obj]-> X");
  await page.locator("#replace-value").fill("nsubj");
  await page.keyboard.press("Enter");
  await page.locator("#toast").getByText("Changed 2 sentences.").waitFor();
  const relabelled = (rows: string) =>
    withPinnedArc(rows.replace("\tobj\t", "\tnsubj\t"), 5);
  assert.equal(await conlluOf(page), relabelled(WRONG) + relabelled(RIGHT));
});

test("accepted only holds no tag that the engine filled in", async (t) => {
  const untagged = WRONG.replaceAll("NOUN", "_");
  const page = await openSite(t, untagged);
  await word(page, 2).getByText("NOUN").waitFor();
  assert.equal(await conlluOf(page, "accepted"), untagged);
  await attach(page, 6, 5);
  assert.doesNotMatch(await conlluOf(page, "accepted"), /NOUN/);
});

test("stepping through corrections shows no replaced arc as pinned", async (t) => {
  const page = await openSite(t, WRONG);
  await attach(page, 6, 5);
  await panel(page, "changes");
  await button(page, "Next correction").click();
  await arc(page, 6, 3);
  assert.equal(await page.locator("#tree .pinned").count(), 0);
  assert.doesNotMatch(await conlluOf(page, "svg"), /pinned/);
  await button(page, "Next correction").click();
  await pinned(page, 6);
});

const WELSH = table(`
  # text = Gwelodd y dyn gi
  1 Gwelodd gweld VERB _ _ 0 root 0:root _
  2 y y DET _ _ 3 det 3:det _
  3 dyn dyn NOUN _ _ 1 nsubj 1:nsubj|4:dep _
  4 gi ci NOUN _ _ 1 nsubj 1:nsubj _`);

test("another language is edited and checked with no pack, and no confidence is shown", async (t) => {
  server.requests.length = 0;
  const page = await visit(t, `${SITE}#v=1&lang=und&text=`);
  await pick(page, "#file", "cy.conllu", WELSH);
  await arc(page, 4, 1);
  await panel(page, "review");
  await page
    .locator("#concern")
    .getByText(/Breaks a rule: .*subject/)
    .waitFor();
  await word(page, 4).click();
  await page.locator("#label").selectOption("obj");
  await page.getByText("Nothing is left to review.").waitFor();
  assert.equal(
    await conlluOf(page),
    withPinnedArc(WELSH.replace("nsubj\t1:nsubj\t", "obj\t1:obj\t"), 4),
  );
  await label(page, 3).dragTo(word(page, 2));
  await page
    .locator("#toast")
    .getByText(/“y” is now nsubj under “Gwelodd”.*edge 4:dep of “dyn”/)
    .waitFor();
  for (const name of ["word", "changes", "readings", "search", "method"]) {
    await panel(page, name);
    assert.doesNotMatch(await page.locator("main").innerText(), /\d%|in 100/);
  }
  await page.reload();
  await done(page);
  assert.deepEqual(
    server.requests.filter((path) => path.endsWith(".arcmend")),
    [],
  );
});

test("a review learns from the file, shows its evidence, and mends a lemma", async (t) => {
  const page = await visit(t, `${SITE}#v=1&lang=und&text=`);
  const rest = (RIGHT + OTHER).repeat(150);
  await pick(
    page,
    "#file",
    "slip.conllu",
    RIGHT.replace("cat\tcat", "cat\tcut") + rest,
  );
  await panel(page, "review");
  await page.locator("#concern del").getByText("lemma cut").waitFor();
  await page
    .locator("#concern .precedent")
    .first()
    .getByText("[cat]")
    .waitFor();
  await page.keyboard.press("a");
  await page.getByText("Nothing is left to review.").waitFor();
  assert.equal(await conlluOf(page), RIGHT + rest);
});
