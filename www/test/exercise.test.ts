// The files, links and marks of exercises. Version 1's fixtures must open for good.

import assert from "node:assert/strict";
import { test } from "node:test";
import { deflateSync } from "node:zlib";
import Papa from "papaparse";
import { text } from "../scripts/paths.js";
import {
  type Answer,
  type Exercise,
  readFile,
} from "../src/exercise/format.js";
import { readLink, writeLink } from "../src/exercise/link.js";
import { csvOf, Register } from "../src/exercise/marks.js";
import { readRanges } from "../src/exercise/ranges.js";
import {
  percentOf,
  scoreOf,
  verdictsBySentence,
} from "../src/exercise/score.js";

const fixture = (name: string) => text(`www/test/fixtures/${name}`).trim();
const exercise = JSON.parse(fixture("exercise-1.json")) as Exercise;
const answer = JSON.parse(fixture("answer-1.json")) as Answer;

test("version 1's exercise, answer and link open whole", async () => {
  assert.deepEqual(readFile(fixture("exercise-1.json")), exercise);
  assert.deepEqual(readFile(fixture("answer-1.json")), answer);
  assert.deepEqual(await readLink(fixture("exercise-1.link.txt")), exercise);
  assert.deepEqual(await readLink(await writeLink(exercise)), exercise);
});

test("the score counts what the exercise asks for", () => {
  // Unaided, "Il" has the wrong label, "de" the wrong head, "chat" obl for obl:arg, and the stop no head.
  const score = (
    change: Partial<Exercise>,
    stage: "unaided" | "final" = "unaided",
  ) =>
    scoreOf(
      verdictsBySentence(
        { ...answer, exercise: { ...exercise, ...change } },
        stage,
      ).flat(),
    );
  assert.deepEqual(score({}), { words: 5, heads: 4, right: 3 });
  assert.deepEqual(score({}, "final"), { words: 5, heads: 5, right: 5 });
  assert.deepEqual(score({ asks: "subtypes" }), {
    words: 5,
    heads: 4,
    right: 2,
  });
  assert.deepEqual(score({ asks: "heads" }), { words: 5, heads: 4, right: 4 });
  assert.deepEqual(score({ asksPunctuation: true }), {
    words: 6,
    heads: 4,
    right: 3,
  });
  assert.equal(percentOf({ words: 1000, heads: 1000, right: 999 }), 99);
});

test("a damaged file or link is refused with the cause", async () => {
  const read = (value: object) => () => readFile(JSON.stringify(value));
  assert.throws(read({ ...exercise, version: 2 }), /later arcmend/);
  assert.throws(read({ ...exercise, trees: [] }), /trees/);
  assert.throws(read({ ...answer, attempts: [{ arcs: [] }] }), /do not match/);
  assert.throws(
    () => readFile(JSON.stringify(exercise).replace('"head":5', '"head":9')),
    /head is not in/,
  );
  const bomb = deflateSync(Buffer.alloc(50e6, " ")).toString("base64url");
  for (const code of ["", "%%%", bomb])
    await assert.rejects(readLink(`#exercise=${code}`), /damaged/);
});

test("no name starts a formula, whichever separator a spreadsheet takes", () => {
  const register = new Register();
  const names = [
    "=1+1",
    "+1",
    "-1",
    "@x",
    "\t=1",
    " \n=1\n",
    "a;=1",
    'a";"=1',
    "＝1",
    'a",=1',
  ];
  for (const student of names) register.add(student, { ...answer, student });
  const [sheet] = register.sheets;
  assert.ok(sheet);
  const csv = csvOf(sheet);
  const { data } = Papa.parse<string[]>(csv, { skipEmptyLines: true });
  assert.deepEqual(
    data.map((row) => row.length),
    Array(names.length + 1).fill(10),
  );
  for (const cell of [...data.flat(), ...csv.split(/[;\t\n]/)])
    assert.doesNotMatch(cell, /^[\s"]*[=+\-@＝]/);
});

test("sentences are chosen as in a print dialog", () => {
  assert.deepEqual(readRanges("7, 1 – 3 2", 9), [7, 1, 2, 3]);
  for (const bad of ["", "0", "3-2", "10", "a", "1-"])
    assert.throws(() => readRanges(bad, 9), /within 1-9|such as/, bad);
  assert.throws(() => readRanges("1-5000", 5000), /at most 200/);
});
