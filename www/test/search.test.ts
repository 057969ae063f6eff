// Requests in Grew's syntax.

import assert from "node:assert/strict";
import { test } from "node:test";
import { countBy, keyHint } from "../src/lib/search/counts.js";
import { Matcher } from "../src/lib/search/match.js";
import { isStructural, namesOf, parseQuery } from "../src/lib/search/query.js";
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

const SENTENCE = {
  words: WORDS,
  multiwords: [{ first: 3, last: 4, form: "gav’er", misc: "_", feats: "_" }],
  comments: ["# sent_id = owls-1"],
  text: "The owls gav’er café-crème today",
};

function found(request: string, words = WORDS): number[] {
  const query = parseQuery(request);
  const [target = ""] = namesOf(query);
  return new Matcher(query, target)
    .matches({ ...SENTENCE, words })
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
  "% Nouns\n\npattern {\n  X [upos=NOUN] % any\n}\nwithout { X -[det]-> * }": [
    5, 6,
  ],
  "e: H -[nsubj]-> X": [2],
  "pattern { e.label <> obj; e:H -> X; e.length > 1 }": [3, 6],
  "e : H -> X; e.delta = -1": [1, 2],
  "X.upos = VERB|DET": [1, 3],
  "X [upos=NOUN]; !X.Number": [6],
  "X.Number = Y.Number": [4, 5],
  "X.Number <> Y.Number; Y.upos = PRON": [2],
  "X [upos=NOUN]; Y [upos=NOUN]; X.__id__ < Y.__id__": [2, 5],
  "X []; V [upos=VERB]; V ->> X; X << V": [1, 2],
  "X [upos=NOUN]; V [upos=VERB]; X >> V; length(V,X) >= 3": [6],
  "X [upos=DET] | [Case=Acc]": [1, 4],
  "H -[1=obl, 2=unmarked]-> X": [6],
  "H -[1=obl|obj, !2]-> X": [5],
  'X [textform="gav’er"|"_"]': [3, 4],
  'X [form=re"owl\\(s\\|et\\)\\|her"]': [2, 4],
  'X [form=re"owls|her"]': [2, 4],
  'global { is_tree; sent_id = re"owls.*" } pattern { X [upos=DET] }': [1],
  "pattern { global.is_not_projective; X [upos=DET] }": [],
  'pattern { X [upos=DET]; meta.sent_id = "owls-2" }': [],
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

test("a request may ask of whole sentences, and of arcs that cross", () => {
  const crossing = WORDS.map((word) =>
    word.id === 6 ? { ...word, head: 2 } : word,
  );
  const cyclic = WORDS.map((word) =>
    word.id === 2 ? { ...word, head: 1 } : word,
  );
  const counts = (request: string) =>
    [WORDS, crossing, cyclic].map((words) => found(request, words).length);
  assert.deepEqual(counts("global { is_not_projective }"), [0, 1, 0]);
  assert.deepEqual(counts("global { is_cyclic }"), [0, 0, 1]);
  assert.deepEqual(counts("without { H -[root]-> X }"), [0, 0, 0]);
  assert.deepEqual(
    found("e: H -[1=obl]-> X; f: A -> B; e >< f", crossing),
    [6],
  );
});

test("what Grew has and we lack is refused as such, and a wrong key gets a hint", () => {
  for (const request of [
    "pattern { X$ [] }",
    "H -[E:nsubj]-> X",
    "e: A -> B; f: C -> D; e << f",
    "pattern { X [] } commands { X.upos = NOUN }",
    "pattern { X []; proj_size(X) > 3 }",
  ]) {
    assert.ok(isStructural(request));
    assert.throws(() => found(request), /Grew has/, request);
  }
  assert.throws(() => found("X [deprel=obj]"), /H -\[obj\]-> X/);
  assert.throws(() => found("% pattern { X [] }"), /comment/);
  assert.match(
    keyHint([SENTENCE], parseQuery("X [number=Sing]")),
    /Try “Number”/,
  );
  for (const text of ["50% of them", "e.g. owls", "with a length (of rope)"])
    assert.ok(!isStructural(text), text);
});

test("matches are counted by a key", () => {
  const counts = (request: string, key: string) =>
    countBy([SENTENCE], parseQuery(request), key);
  assert.deepEqual(counts("V [upos=VERB]; V -> X; V -> *", "X.upos"), [
    ["NOUN", 3],
    ["PRON", 1],
  ]);
  assert.deepEqual(counts("e: H -[obl:unmarked|obj]-> X", "e.2"), [
    [undefined, 1],
    ["unmarked", 1],
  ]);
  assert.throws(() => counts("X []", "Y.upos"), /a name of the pattern/);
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
