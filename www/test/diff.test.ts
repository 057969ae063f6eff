// `diff` of the built package, beside the built command.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { at } from "../scripts/paths.js";
import { command, diff, RIGHT, WRONG } from "./samples.js";

test("diff lists the words that differ, as the command does", async () => {
  const { differences, agreement } = await diff(RIGHT, Buffer.from(WRONG));
  assert.deepEqual(
    differences.map(({ columns, a, b }) => [
      columns,
      a?.form,
      a?.head,
      b?.head,
    ]),
    [[["HEAD"], "The", 2, 3]],
  );
  assert.equal(agreement.kappa.deprel, 1);

  const path = at("tests/inputs/clean.conllu");
  const other =
    WRONG + readFileSync(path, "utf8").replaceAll("\tNOUN\t", "\tPROPN\t");
  assert.deepEqual(
    await diff(readFileSync(path), other),
    JSON.parse(command(["diff", path, "-", "--format", "json"], other)),
  );
  await assert.rejects(diff(RIGHT, "Just some text."), /B: .*plain text/);
});
