// Requests in Grew's syntax.

import assert from "node:assert/strict";
import { test } from "node:test";
import { Matcher } from "../src/page/search/match.js";
import { isStructural, namesOf, parseQuery } from "../src/page/search/query.js";
import type { WordView as Word } from "../src/page/model/sentence.js";

const WORDS = [
  "The the DET Definite=Def 2 det",
  "owls owl NOUN Number=Plur 3 nsubj",
  "gave give VERB Tense=Past 0 root",
  "her she PRON Case=Acc|Number=Sing|Number[psor]=Plur 3 iobj",
  "café-crème café-crème NOUN Number=Sing 3 obj",
  "today today NOUN _ 3 obl:unmarked",
].map((row, index): Word => {
  const [form = "", lemma = "", upos = "", feats = "", head, deprel = ""] =
    row.split(" ");
  return {
    id: index + 1,
    form,
    lemma,
    upos,
    xpos: "_",
    feats,
    head: Number(head),
    deprel,
    deps: "_",
    misc: index ? "_" : "Gloss=it",
    confidence: 1,
  };
});

function found(request: string, words = WORDS): number[] {
  const query = parseQuery(request);
  const [target = ""] = namesOf(query);
  return new Matcher(query, target)
    .matches(words)
    .map((match) => match[target] ?? NaN);
}

const CASES: Record<string, number[]> = {
  "X [upos=NOUN]": [2, 5, 6],
  "pattern { X [upos = PRON|DET] }": [1, 4],
  "X [Number]": [2, 4, 5],
  "X [upos=NOUN, !Number]": [6],
  "X [Number<>Sing]": [2],
  "X [Number__psor=Plur]": [4],
  "X [Gloss=*]": [1],
  'X [lemma="café-crème"]': [5],
  "X [form=café-crème]": [5],
  'X [form=re".*e"]': [1, 3, 5],
  "X [form=/THE/i]": [1],
  "H -[obj|iobj]-> X": [4, 5],
  "H-[^det|nsubj|root]->X": [4, 5, 6],
  "H -[obl]-> X": [],
  "H -[obl:unmarked]-> X": [6],
  "H -[1=obl]-> X": [6],
  '* -[re".*obj"]-> X': [4, 5],
  "H -[root]-> X": [3],
  "H -> X; H [lemma=owl, Number=Plur]": [1],
  "H -> X; G -> H; G [upos=VERB]": [1],
  "H -> X; H [Tense=Past]; X << H": [2],
  "X [] Y [upos=VERB] Y < X": [4],
  "X -[det]-> *": [2],
  "X [upos=NOUN] without { X -[det]-> D }": [5, 6],
  "pattern { X [upos=NOUN] } with { V -> X; V -[iobj]-> * } without { X [Number=Sing] }":
    [2, 6],
  "H -[obj]-> X; H -[obj]-> Y": [],
};

for (const [request, words] of Object.entries(CASES)) {
  test(request, () => {
    assert.ok(isStructural(request));
    assert.deepEqual(found(request), words);
  });
}

test("a request that is not understood says where, and words are no request", () => {
  assert.throws(() => found("X [upos=NOUN"), /Expected “]” at the end/);
  assert.throws(() => found("X [upos=]"), /Expected a value before “]”/);
  assert.throws(() => found('X [form=re"("]'), /regular expression/);
  assert.throws(() => found("* -> *"), /a name/);
  assert.equal(isStructural("the pattern of [sic] words"), false);
});

test("a request with too many combinations is refused", () => {
  const many = Array.from({ length: 200 }, (_, index) => ({
    ...(WORDS[0] as Word),
    id: index + 1,
  }));
  assert.throws(
    () => found("A []; B []; C []; D []; E [upos=X]", many),
    /too many combinations/,
  );
});
