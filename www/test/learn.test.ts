// The built package's `learn`, under Node and in Chromium.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { at, text } from "../scripts/paths.js";
import type * as Library from "../src/lib/index.js";
import { newPage, server } from "./browser.js";

const { learn, load } = (await import(
  at("dist/npm/index.js")
)) as typeof Library;

const TREES = text("tests/inputs/learn/invented.conllu").split(/(?<=\n\n)/);
const FEW = TREES.slice(0, 14).join("");

const fractions: number[] = [];
const learned = await learn(
  [
    FEW,
    Buffer.from(
      "1\tkepim\t_\t_\t_\t_\t0\troot\t_\t_\n\n1\tpa\t_\t_\t_\t_\t_\t_\t_\t_\n",
    ),
  ],
  {
    onProgress: (fraction) => fractions.push(fraction),
  },
);

test("the pack parses the new language, and the report says what was learned", async () => {
  const { report, pack } = learned;
  assert.ok(
    report.isBetter && report.after.las > report.before.las,
    report.summary,
  );
  assert.equal(report.given.trees, 15);
  assert.match(report.notices.join(), /input 2: left out 1/);
  assert.ok(fractions.length > 10 && fractions.at(-1) === 1);
  assert.deepEqual(
    fractions,
    [...fractions].sort((a, b) => a - b),
  );
  const { sentences } = await (
    await load({ pack })
  ).parse("Tavo zil suluka kepim.");
  assert.deepEqual(
    sentences[0]?.words.map((word) => `${word.head} ${word.deprel}`),
    ["4 obj", "1 amod", "4 nsubj", "0 root", "4 punct"],
  );
});

test("bad input, a bad pack and a signal each reject", async () => {
  await assert.rejects(learn(TREES.slice(0, 3)), {
    kind: "input",
    message: /only 3 different trees/,
  });
  await assert.rejects(learn(FEW, { pack: new Uint8Array(40) }), {
    kind: "pack",
  });
  await assert.rejects(learn({} as string), TypeError);
  const controller = new AbortController();
  const onProgress = () => controller.abort();
  await assert.rejects(learn(FEW, { signal: controller.signal, onProgress }), {
    name: "AbortError",
  });
});

test("Chromium fetches the module that learns only to learn, and makes Node's pack", async (t) => {
  const [page, address] = [await newPage(t), `${server.url}npm/blank.html`];
  await page.route(address, (route) =>
    route.fulfill({ contentType: "text/html", body: "" }),
  );
  await page.goto(address);
  const fetched: string[] = [];
  page.on("request", (request) => fetched.push(request.url()));
  await page.evaluate(
    `import("./index.js").then(({ load }) => load("en")).then(() => {})`,
  );
  assert.doesNotMatch(fetched.join(), /learn|mul/);
  const inChromium = await page.evaluate<string>(
    `import("./index.js").then(({ learn }) => learn(${JSON.stringify(FEW)})).then(({ pack }) => pack.join())`,
  );
  assert.ok(inChromium === (await learn(FEW)).pack.join());
  assert.ok(
    !readFileSync(at("dist/npm/arcmend.wasm")).includes("different tree"),
  );
});
