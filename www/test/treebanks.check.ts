// Native and wasm agree on whole treebanks. .ci/run names the data in ARCMEND_SHARED.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { command, load } from "./samples.js";

for (const language of ["en", "fr", "cs"] as const) {
  test(`${language}: correct and parse give the command's bytes on the dev set`, async () => {
    const input = readFileSync(
      `${process.env.ARCMEND_SHARED}/data/${language}/dev.udpipe.conllu.gz`,
    );
    const mender = await load(language);
    const flags = ["--lang", language, "--confidence"];
    const { conllu, sentences } = await mender.correct(input, {
      confidence: true,
    });
    assert.ok(conllu === command(["correct", ...flags], input));
    const text = sentences.map((sentence) => sentence.text).join(" ");
    assert.ok(
      (await mender.parse(text, { confidence: true })).conllu ===
        command(["parse", ...flags], text),
    );
  });
}
