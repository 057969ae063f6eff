// Solving one sentence again leaves alone what the pins do not touch.

import assert from "node:assert/strict";
import { test } from "node:test";
import type { CorrectOptions } from "../src/lib/types.js";
import { type Source, Sources } from "../src/page/state/entry.js";
import { Solver } from "../src/page/state/solver.js";
import { arcIn, load, RIGHT, withPinnedArc, WRONG } from "./samples.js";

const mender = await load("en");

async function sourceOf(
  input: string,
  options: CorrectOptions,
): Promise<Source> {
  const sources = new Sources();
  sources.add(await mender.correct(input, options));
  return sources.all[0] ?? assert.fail("no sentence");
}

test("an arc that the whole file kept is not moved by a pin elsewhere, though the sentence alone would lose it", async () => {
  const source = await sourceOf(WRONG, {
    pins: [{ word: 1, head: 3, deprel: "det" }],
  });
  const solver = new Solver(mender, false, { method: "auto", trust: "low" });
  assert.equal((await mender.correct(WRONG, { trust: "low" })).conllu, RIGHT);
  const entry = await solver.solve(source, {
    pins: [{ word: 6, head: 5, deprel: "punct" }],
  });
  assert.equal(
    entry.conllu,
    withPinnedArc(WRONG.replace("\t3\tpunct", "\t5\tpunct"), 6),
  );
  assert.deepEqual(
    entry.sentence.edits.map(({ word }) => word),
    [6],
  );
  assert.equal(
    entry.sentence.words[0]?.confidence,
    source.base.sentence.words[0]?.confidence,
  );
});

test("an arc that depends on a pin moves, under automatic trust too", async () => {
  const solver = new Solver(mender, false, { method: "auto", trust: "auto" });
  const { conllu } = await solver.solve(await sourceOf(RIGHT, {}), {
    pins: [{ word: 2, head: 0 }],
  });
  assert.match(arcIn(conllu, 3), /^[1-9]/);
  assert.deepEqual(
    [1, 2, 4].map((word) => arcIn(conllu, word)),
    ["2 det", "0 root", "5 det"],
  );
});
