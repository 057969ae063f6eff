// `check` and `evaluate` of the built package, beside the built command.

import assert from "node:assert/strict";
import { test } from "node:test";
import { check, command, evaluate, load, RIGHT, WRONG } from "./samples.js";

const nouns = ["farmer", "teacher", "child", "doctor", "sailor", "cat", "dog"];
const verbs = ["saw", "followed", "helped", "called", "found"];
const sentence = (at: number) =>
  `The ${nouns[at % 7]} ${verbs[at % 5]} a young ${nouns[Math.floor(at / 7) % 7]}.`;
const text = Array.from({ length: 245 }, (_, at) => sentence(at)).join(" ");
const parsed = (await (await load("en")).parse(text)).conllu;
const treebank = parsed
  .replace("6\tamod", "2\tamod")
  .replace("\tfollow\t", "\tfollowed\t");

for (const language of [undefined, "en"] as const) {
  test(`check gives the command's findings, with ${language ?? "no pack"}`, async () => {
    const { findings } = await check(treebank, { language, below: 0.9999 });
    const pack = language ? ["--lang", language] : [];
    const native = command(
      ["check", ...pack, "--below=0.9999", "-fjson"],
      treebank,
    );
    assert.deepEqual(findings, JSON.parse(native));
    const worst = findings
      .slice(0, 3)
      .map((it) => `${it.column} ${it.expected}`);
    assert.ok(
      worst.includes("HEAD 6") && worst.includes("LEMMA follow"),
      worst.join(),
    );
  });
}

test("check passes over a baseline, reports progress, and can be stopped", async () => {
  const { findings, notices } = await check(treebank);
  assert.ok(findings.length && notices.some(({ code }) => code === "hint"));
  assert.deepEqual(
    (await check(treebank, { baseline: findings })).findings,
    [],
  );

  const stopping = new AbortController();
  const onProgress = (fraction: number) => {
    if (fraction > 0 && fraction < 1) stopping.abort();
  };
  await assert.rejects(
    check(treebank.repeat(30), { onProgress, signal: stopping.signal }),
    { name: "AbortError" },
  );
});

test("check explains bad input and bad options", async () => {
  await assert.rejects(check("Just a line of prose."), { kind: "plain-text" });
  await assert.rejects(check(RIGHT, { below: 7 }), { kind: "options" });
  await assert.rejects(
    check(null as never),
    /check\(\) takes a string or bytes/,
  );
});

test("evaluate scores without a pack", async () => {
  const scores = await evaluate(RIGHT, RIGHT, { baseline: WRONG });
  assert.equal(scores.las, 100);
  assert.ok(Number((await evaluate(RIGHT, WRONG)).las) < 100 && scores.change);
});
