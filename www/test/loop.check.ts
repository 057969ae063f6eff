// The learning loop in Chromium, twice round from raw Wolof text. .ci/run names the data in ARCMEND_SHARED.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { gunzipSync } from "node:zlib";
import type { Page } from "playwright-core";
import {
  arc,
  done,
  enter,
  exported,
  isSaved,
  label,
  panel,
  saved,
  SITE,
  visit,
  word,
} from "./browser.js";
import { load } from "./samples.js";

const blocksOf = (conllu: string) => conllu.trim().split("\n\n");
const textOf = (block: string) => /^# text = (.*)/m.exec(block)?.[1] ?? "";
const rowsOf = (block: string) =>
  (block.match(/^\d+\t.*/gm) ?? []).map((row) => row.split("\t"));
const formsOf = (block: string) =>
  rowsOf(block)
    .map((row) => row[1])
    .join(" ");
const arcsOf = (block: string) =>
  rowsOf(block).map((row) => `${row[6]} ${row[7]?.split(":")[0]}`);

const treebank = readFileSync(
  `${process.env.ARCMEND_SHARED}/data/unseen/wo-wtb.train.conllu.gz`,
);
const short = blocksOf(gunzipSync(treebank).toString()).filter(
  (block) => rowsOf(block).length < 10 && /^[^."«»:]*\.$/.test(textOf(block)),
);
const GOLD = new Map(
  short.slice(0, 160).map((block) => [textOf(block), block]),
);
const shown = async (page: Page) =>
  blocksOf((await exported(page, "conllu")).toString());
const goldOf = (block: string) => {
  const gold = GOLD.get(textOf(block));
  return gold && formsOf(gold) === formsOf(block) ? gold : undefined;
};

/** Annotates the next `count` sentences whose words are the treebank's, in the Word panel, and marks them as done. */
async function annotate(
  page: Page,
  from: number,
  count: number,
): Promise<number> {
  const blocks = await shown(page);
  let at = from;
  for (; count > 0; at++) {
    const gold = goldOf(
      blocks[at] ?? assert.fail("too few sentences have the right words"),
    );
    for (const [id, , , upos = "", , , head = "", deprel = ""] of rowsOf(
      gold ?? "",
    )) {
      const [number, universal = ""] = [Number(id), deprel.split(":")[0]];
      await word(page, number).click();
      await page.locator("#tag").selectOption(upos);
      await page.locator("#head").selectOption(head);
      await arc(page, number, Number(head));
      if (head !== "0") await page.locator("#label").selectOption(universal);
      await label(page, number).getByText(universal, { exact: true }).waitFor();
    }
    if (gold) {
      await word(page, 1).press("d");
      count--;
    } else await page.locator("#next-sentence").click();
    await page
      .locator("#place")
      .getByText(`${at + 2} of`)
      .waitFor();
  }
  return at;
}

async function learn(
  page: Page,
  round: number,
  meanwhile?: () => Promise<void>,
): Promise<string[]> {
  await panel(page, "learn");
  await page.locator("#learn").click();
  await meanwhile?.();
  await page.locator("#toast div").waitFor({ timeout: 300_000 });
  assert.match(await page.locator("#toast").innerText(), /has since learned/);
  await page.getByText(`Round ${round}`).waitFor();
  await done(page);
  return shown(page);
}

test("two rounds from raw Wolof text keep the user's trees, and the second annotates better", async (t) => {
  const page = await visit(t, `${SITE}#v=1&lang=und&text=`);
  await enter(page, [...GOLD.keys()].join("\n"));
  const next = await annotate(page, 0, 22);
  const isDone = (block: string) => block.includes("# status = done");
  const mine = (await shown(page)).filter(isDone).map(arcsOf);
  const first = await learn(page, 1, async () => {
    await page
      .locator("#learn-share")
      .getByText(/[1-9]/)
      .waitFor({ timeout: 60_000 });
    await isSaved(page);
    await page.reload();
  });
  assert.deepEqual(first.filter(isDone).map(arcsOf), mine);
  await page.locator("#learn-offers button").nth(4).waitFor();

  // The site has kept what learning needs.
  await page.context().setOffline(true);
  await annotate(page, next, 24);
  const second = await learn(page, 2);
  assert.deepEqual(second.filter(isDone).map(arcsOf).slice(0, 22), mine);
  const [before = 0, after = 0] = [first, second].map((blocks) => {
    const open = blocks.filter((_, at) => !isDone(second[at] ?? ""));
    const marks = open.flatMap((block) =>
      arcsOf(goldOf(block) ?? "").map(
        (right, at) => right === arcsOf(block)[at],
      ),
    );
    return (100 * marks.filter(Boolean).length) / marks.length;
  });
  t.diagnostic(`LAS ${before.toFixed(1)}, then ${after.toFixed(1)}`);
  assert.ok(after > before + 1, `${before}, then ${after}`);

  const pack = await saved(page, page.locator("#learn-save"));
  assert.match((await load({ pack })).info.credits, /Adapted/);
});
