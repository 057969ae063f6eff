// A large input gives the command's bytes with any number of workers, and in both builds of the module.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { after, test } from "node:test";
import { at } from "../scripts/paths.js";
import type * as Library from "../src/lib/index.js";
import type { Result } from "../src/lib/types.js";
import { server, visit } from "./browser.js";
import { command, conllu, load, OTHER, RIGHT, WRONG } from "./samples.js";

const CYCLE = conllu("Owls NOUN 2 nsubj", "hunt VERB 1 root");
/** Right trees, then wrong ones, so that each window's verdict depends on those before it. */
const TREES = Array.from({ length: 4000 }, (_, at) => {
  if (at % 50 === 7) return CYCLE;
  if (at % 900 === 11) return "1\tcut\tshort\n3\trow\n\n";
  return [OTHER, RIGHT, at > 1500 && at % 7 === 0 ? WRONG : RIGHT][at % 3];
}).join("");
const PROSE = "The owl hunts at night. Do mice hide?\n\n".repeat(1700);

const pool = await load("en", { workers: 3 });
after(() => pool.dispose());

test("three workers give the command's sentences, notices and judgement, in order", async () => {
  assert.ok(TREES.length > 512_000 && PROSE.length > 64_000);
  for (const method of ["auto", "neighborhood"] as const) {
    const fractions: number[] = [];
    const result = await pool.correct(TREES, {
      method,
      onProgress: (fraction) => fractions.push(fraction),
    });
    const flags = ["--lang", "en", "--method", method, "--format", "json"];
    const wanted = JSON.parse(command(["correct", ...flags], TREES)) as Result;
    assert.deepEqual(result.notices, wanted.notices);
    assert.deepEqual(result.judgement, wanted.judgement);
    assert.deepEqual(result.sentences, wanted.sentences);
    assert.ok(fractions.length > 3);
    assert.deepEqual(fractions, [...fractions].sort());
  }
  const parsed = await pool.parse(PROSE);
  assert.ok(parsed.conllu === command(["parse", "--lang", "en"], PROSE));
});

test("an error in a late window, an abort and the caller's own error each end a pooled run", async () => {
  const cyclic = [1, 2].map((word) => ({
    sentence: 3000,
    word,
    head: 3 - word,
  }));
  await assert.rejects(pool.correct(TREES, { pins: cyclic }), { kind: "pins" });
  const controller = new AbortController();
  const [signal, onProgress] = [controller.signal, () => controller.abort()];
  await assert.rejects(pool.correct(TREES, { signal, onProgress }), {
    name: "AbortError",
  });
  const own = new RangeError("mine");
  const fail = () => {
    throw own;
  };
  await assert.rejects(
    pool.correct(TREES, { onProgress: fail }),
    (error) => error === own,
  );
  assert.equal((await pool.correct(WRONG)).conllu, RIGHT);
  await assert.rejects(load("en", { workers: 0 }), /workers must be/);
});

test("Chromium fetches the relaxed build alone, and two workers give the command's bytes without isolation", async (t) => {
  const page = await visit(t, `${server.url}npm/index.js`);
  let workers = 0;
  page.on("worker", () => workers++);
  server.requests.length = 0;
  const [isIsolated, output] = await page.evaluate(async (input) => {
    const { load } = (await import(location.href)) as typeof Library;
    const mender = await load("en", { workers: 2 });
    const { conllu } = await mender.correct(input, { confidence: true });
    return [crossOriginIsolated, conllu];
  }, TREES);
  assert.deepEqual([isIsolated, workers], [false, 2]);
  assert.deepEqual(
    server.requests.filter((path) => path.endsWith(".wasm")),
    ["/npm/arcmend-relaxed.wasm"],
  );
  const flags = ["--lang", "en", "--confidence"];
  assert.ok(output === command(["correct", ...flags], TREES));
});

test("the relaxed build has no relaxed instruction that engines may round differently", () => {
  const code = execFileSync(
    at("www/node_modules/.bin/wasm-dis"),
    [at("dist/npm/arcmend-relaxed.wasm")],
    { encoding: "utf8", maxBuffer: 1 << 30 },
  );
  const relaxed = /(?<=\()\w+\.(?:relaxed_\w+|laneselect|dot_i8x16\w+)/g;
  // The compiler adds minima and maxima, which differ only for NaN and in the sign of zero.
  const names = [...new Set(code.match(relaxed))].filter(
    (name) => !/_(min|max)$/.test(name),
  );
  assert.deepEqual(names, ["i32x4.relaxed_dot_i8x16_i7x16_add_s"]);
});
