// `search` and the tree helpers of the built package.

import assert from "node:assert/strict";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { at } from "../scripts/paths.js";
import type * as Library from "../src/lib/index.js";
import { conllu, load, OTHER, RIGHT, WRONG } from "./samples.js";

const { childrenOf, featuresOf, phraseOf, search, spanOf } = (await import(
  at("dist/npm/index.js")
)) as typeof Library;
const forms = (words: { form: string }[]) =>
  words.map(({ form }) => form).join(" ");

test("search gives every match in the trees as they are written", async () => {
  const request = "% determiners\npattern { H -[det]-> D }";
  for (const input of [OTHER + WRONG, gzipSync(OTHER + WRONG)]) {
    const { matches } = await search(input, request);
    assert.deepEqual(
      matches.map(({ sentenceNumber, sentence, words }) => [
        sentenceNumber,
        sentence.line,
        words.H?.form,
        words.D?.form,
      ]),
      [
        [2, 5, "chased", "The"],
        [2, 5, "cat", "a"],
      ],
    );
  }
  const { matches } = await search(RIGHT, "H -[root]-> V");
  assert.deepEqual(Object.keys(matches[0]?.words ?? {}), ["V"]);
  assert.deepEqual((await search("", "X [upos=NOUN]")).matches, []);
});

test("search reads a long input in parts, each once, and can be stopped", async () => {
  const fractions: number[] = [];
  const long = RIGHT.repeat(2000) + OTHER;
  const { matches, notices } = await search(long, "X [upos=VERB]", {
    onProgress: (fraction) => fractions.push(fraction),
  });
  assert.deepEqual(
    [matches.length, matches.at(-1)?.sentenceNumber, notices],
    [2001, 2001, []],
  );
  assert.ok(fractions.length > 2 && fractions.at(-1) === 1);
  const controller = new AbortController();
  await assert.rejects(
    search(long, "X []", {
      signal: controller.signal,
      onProgress: () => controller.abort(),
    }),
    { name: "AbortError" },
  );
});

test("search explains a bad request or input", async () => {
  await assert.rejects(search(RIGHT, "X [upos="), {
    kind: "options",
    message: /Expected a value at the end/,
  });
  await assert.rejects(search("Owls hunt.", "X []"), { kind: "plain-text" });
  await assert.rejects(
    search([RIGHT] as never, "X []"),
    /sentences of a result/,
  );
  await assert.rejects(search(RIGHT, undefined as never), /takes a request/);
  const flat = conllu(...Array<string>(60).fill("owl NOUN 0 root"));
  await assert.rejects(
    search(flat, "A []; B []; C []; D []; E [form=x]; E -> *"),
    /too many combinations/,
  );
  await assert.rejects(
    search(RIGHT, "X []", { wasm: at("dist/npm/arcmend.wasm") }),
    /needs arcmend-tools\.wasm/,
  );
  const { matches, notices } = await search(
    `${OTHER}1\tcut\n\n${RIGHT}${RIGHT}`,
    "X [UPOS=NOUN] | [form=dog]",
  );
  assert.deepEqual(
    matches.map(({ sentenceNumber }) => sentenceNumber),
    [3, 4],
  );
  assert.ok(
    notices.some(({ code, line }) => code === "unreadable" && line === 5),
  );
  assert.match(notices.at(-1)?.message ?? "", /Try “upos”/);
});

test("a match in parsed text leads to its phrase, its span and its features", async () => {
  const text = "🦉 Bonjour. Les enfants parlent du petit chat.";
  const { sentences } = await (await load("fr")).parse(text);
  const { matches } = await search(sentences, "V -[nsubj]-> S; V -[1=obl]-> O");
  const { sentence, words } = matches[0] ?? assert.fail();
  assert.ok(words.S && words.O);
  assert.equal(forms(childrenOf(sentence, 0)), "parlent");
  assert.equal(forms(childrenOf(sentence, words.O)), "de le petit");
  const span = spanOf(phraseOf(sentence, words.O.id));
  assert.equal(text.slice(span?.start, span?.end), "du petit chat");
  assert.equal(featuresOf(words.S).Number, "Plur");
});

test("the helpers take a cycle, a word with no offsets and one with no features", async () => {
  const cycle = conllu("a X 2 dep", "b X 1 dep", "c X 0 root");
  const { sentence } =
    (await search(cycle, "X [form=a]")).matches[0] ?? assert.fail();
  assert.equal(forms(phraseOf(sentence, 1)), "a b");
  assert.equal(spanOf(sentence.words), undefined);
  assert.deepEqual(featuresOf({ feats: "_" }), {});
  assert.deepEqual(
    featuresOf({ feats: "Number[psor]=Sing|PronType=Int,Rel" }),
    { "Number[psor]": "Sing", PronType: "Int,Rel" },
  );
});
