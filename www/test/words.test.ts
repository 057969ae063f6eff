// Splitting and merging keep a sentence's other columns, its comments and its enhanced graph.

import assert from "node:assert/strict";
import { test } from "node:test";
import { featuresCell, textCell } from "../src/page/conllu/cells.js";
import {
  connect,
  type Draft,
  readDraft,
  writeDraft,
} from "../src/page/conllu/draft.js";
import { mergeSentences, splitSentence } from "../src/page/conllu/sentences.js";
import {
  dissolveToken,
  joinInToken,
  mergeWords,
  setForm,
  splitWord,
} from "../src/page/conllu/words.js";
import type { WordPin } from "../src/page/state/work.js";
import { table } from "./samples.js";

const SENTENCE = table(`
  # sent_id = s1
  # text = I can't seethe owl.
  # note = mine
  1 I I PRON _ Case=Nom 4 nsubj 4:nsubj|4.1:nsubj _
  2-3 can't _ _ _ _ _ _ _ Seen=Yes
  2 ca can AUX MD _ 4 aux 4:aux _
  3 n't not PART _ _ 4 advmod 4:advmod Gloss=not
  4 seethe seethe VERB _ _ 0 root 0:root Odd=Yes
  4.1 see see VERB _ _ _ _ 4:conj _
  5 owl owl NOUN _ _ 4 obj 4:obj SpaceAfter=No
  6 . . PUNCT _ _ 4 punct 4:punct _`);

function edited(
  edit: (draft: Draft) => void,
  pins: WordPin[] = [],
): { input: string; pins: WordPin[] } {
  const draft = readDraft(SENTENCE, pins);
  edit(draft);
  return writeDraft(draft);
}

/** The lines that the sentence did not have. */
function news(conllu: string): string[] {
  const old = SENTENCE.split("\n");
  return conllu
    .split("\n")
    .filter((line) => !old.includes(line))
    .map((line) => line.replaceAll("\t", " "));
}

test("a sentence is written as it was read", () => {
  assert.equal(edited(() => undefined).input, SENTENCE);
});

test("a new form changes the text, and a lemma that repeated it", () => {
  assert.deepEqual(news(edited((draft) => setForm(draft, 5, "owls")).input), [
    "# text = I can't seethe owls.",
    "5 owls owls NOUN _ _ 4 obj 4:obj SpaceAfter=No",
  ]);
});

test("a split renumbers heads, enhanced heads, empty nodes and pins", () => {
  const { input, pins } = edited(
    (draft) => splitWord(draft, 4, ["see", "the"]),
    [
      { word: 5, head: 4, deprel: "obj" },
      { word: 6, head: 5 },
    ],
  );
  assert.deepEqual(news(input), [
    "1 I I PRON _ Case=Nom 4 nsubj 4:nsubj|5.1:nsubj _",
    "4 see see VERB _ _ 0 root 0:root Odd=Yes|SpaceAfter=No",
    "5 the _ _ _ _ _ _ _ _",
    "5.1 see see VERB _ _ _ _ 4:conj _",
    "6 owl owl NOUN _ _ 4 obj 4:obj SpaceAfter=No",
    "7 . . PUNCT _ _ 4 punct 4:punct _",
  ]);
  assert.deepEqual(pins, [
    { word: 6, head: 4, deprel: "obj" },
    { word: 7, head: 6 },
  ]);
});

test("parts that do not spell the word make a multiword token", () => {
  assert.deepEqual(
    news(edited((draft) => splitWord(draft, 5, ["an", "owlet"])).input),
    [
      "5-6 owl _ _ _ _ _ _ _ SpaceAfter=No",
      "5 an _ _ _ _ _ _ _ _",
      "6 owlet owlet NOUN _ _ 4 obj 4:obj _",
      "7 . . PUNCT _ _ 4 punct 4:punct _",
    ],
  );
});

test("merged words keep the higher one's arc, and both words' MISC", () => {
  const token = edited((draft) => mergeWords(draft, 2)).input;
  assert.ok(
    news(token).includes("2 can't can AUX MD _ 3 aux 3:aux Gloss=not|Seen=Yes"),
  );
  assert.doesNotMatch(token, /^2-3/m);
  const { input, pins } = edited(
    (draft) => mergeWords(draft, 4),
    [
      { word: 6, head: 5 },
      { word: 5, head: 4 },
    ],
  );
  assert.deepEqual(news(input), [
    "# text = I can't seetheowl.",
    "4 seetheowl seetheowl VERB _ _ 0 root 0:root Odd=Yes|SpaceAfter=No",
    "5 . . PUNCT _ _ 4 punct 4:punct _",
  ]);
  assert.deepEqual(pins, [{ word: 5, head: 4 }]);
  assert.throws(
    () => edited((draft) => mergeWords(draft, 3)),
    /Take the token apart/,
  );
});

test("multiword tokens are made, widened and taken apart", () => {
  assert.deepEqual(news(edited((draft) => joinInToken(draft, 5)).input), [
    "5-6 owl. _ _ _ _ _ _ _ _",
    "5 owl owl NOUN _ _ 4 obj 4:obj _",
  ]);
  assert.deepEqual(news(edited((draft) => joinInToken(draft, 2)).input), [
    "# text = I can'tseethe owl.",
    "2-4 can'tseethe _ _ _ _ _ _ _ Seen=Yes",
  ]);
  assert.deepEqual(news(edited((draft) => dissolveToken(draft, 3)).input), [
    "2 ca can AUX MD _ 4 aux 4:aux Seen=Yes|SpaceAfter=No",
  ]);
});

test("a sentence is split and merged with its comments, and arcs across the cut are left blank", () => {
  const [first, second] = splitSentence(
    readDraft(SENTENCE, [
      { word: 5, head: 4, upos: "NOUN" },
      { word: 6, head: 5 },
    ]),
    5,
  ).map(writeDraft);
  assert.ok(first && second);
  assert.deepEqual(news(first.input), ["# text = I can't seethe"]);
  assert.deepEqual(news(second.input), [
    "# sent_id = s1-w5",
    "# text = owl.",
    "1 owl owl NOUN _ _ _ _ _ SpaceAfter=No",
    "2 . . PUNCT _ _ _ _ _ _",
  ]);
  assert.deepEqual(second.pins, [
    { word: 1, upos: "NOUN" },
    { word: 2, head: 1 },
  ]);
  assert.throws(
    () => splitSentence(readDraft(SENTENCE), 3),
    /inside a multiword token/,
  );

  const root = [{ word: 4, head: 0, deprel: "root" }];
  const { input, pins } = writeDraft(
    mergeSentences(readDraft(SENTENCE, root), readDraft(SENTENCE, root, "b")),
  );
  assert.deepEqual(news(input).slice(0, 5), [
    "# text = I can't seethe owl. I can't seethe owl.",
    "# merged_sent_id = s1",
    "# merged_note = mine",
    "7 I I PRON _ Case=Nom 10 nsubj 10:nsubj|10.1:nsubj _",
    "8-9 can't _ _ _ _ _ _ _ Seen=Yes",
  ]);
  assert.ok(news(input).includes("10 seethe seethe VERB _ _ _ _ _ Odd=Yes"));
  assert.deepEqual(pins, root);
});

test("an enhanced graph that has come apart is joined to the root", () => {
  const draft = readDraft(
    SENTENCE.replace("0:root", "_").replace("4:conj", "_"),
  );
  connect(draft);
  assert.deepEqual(news(writeDraft(draft).input), [
    "4.1 see see VERB _ _ _ _ 4:dep _",
  ]);
});

test("typed cells cannot break a row", () => {
  assert.equal(textCell(" a\tb\n", "form"), "a b");
  assert.throws(() => textCell(" ", "form"), /cannot be empty/);
  assert.equal(
    featuresCell("NumType=Card Number=Sing|Case=Nom Case=Acc"),
    "Case=Acc|Number=Sing|NumType=Card",
  );
  assert.throws(() => featuresCell("plural"), /Number=Plur/);
});
