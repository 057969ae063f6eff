// Pins follow their words through changes of the text.

import assert from "node:assert/strict";
import { test } from "node:test";
import { type Anchor, carry, type Original } from "../src/page/model/carry.js";
import type { Revisions } from "../src/page/model/doc.js";
import { conllu } from "./samples.js";

/** Sentences are parted by a bar, and words by a space. */
function originalsOf(text: string): Original[] {
  return text.split(" | ").map((wording, index, all) => ({
    key: `${all.slice(0, index).filter((own) => own === wording).length} ${wording}`,
    index,
    forms: wording.split(" "),
    checksum: 0,
  }));
}

/** Pins the first sentence. A pin is `word>head`. */
function anchorOf(text: string, arcs: string): Anchor {
  const originals = originalsOf(text);
  const pins = arcs.split(" ").map((arc) => ({
    word: parseInt(arc),
    head: Number(arc.split(">")[1]),
  }));
  return {
    originals,
    revisions: { [originals[0]?.key ?? ""]: { pieces: [{ pins }] } },
  };
}

function told(revisions: Revisions, originals: Original[]): string {
  const arcs = originals.map(({ key }) => {
    const revision = revisions[key];
    const pins = revision?.isAdrift ? [] : (revision?.pieces[0]?.pins ?? []);
    return pins.map(({ word, head }) => `${word}>${head}`).join(" ") || "-";
  });
  return arcs.join(" | ");
}

const OWLS = "the owl hunts small mice";
const CASES = [
  ["a respelt word", OWLS, "2>3 4>5", "the owls hunts smal mice", "2>3 4>5"],
  [
    "an inserted word",
    OWLS,
    "2>3 3>0",
    "the old owl hunts small mice",
    "3>4 4>0",
  ],
  [
    "a word inserted beside a respelt one",
    OWLS,
    "2>3",
    "the old owls hunts small mice",
    "3>4",
  ],
  ["a deleted word", OWLS, "4>5 5>3", "the owl hunts mice", "4>3"],
  ["a deleted head", OWLS, "4>5 1>2", "the owl hunts small", "1>2"],
  [
    "a split sentence",
    "owls hunt mice and cats watch them",
    "1>2 5>6 6>2",
    "owls hunt mice | cats watch them",
    "1>2 | 1>2",
  ],
  [
    "joined sentences",
    "cats watch them | owls hunt",
    "1>2",
    "owls hunt and cats watch them",
    "4>5",
  ],
  [
    "a moved sentence",
    `${OWLS} | a b | c d`,
    "2>3",
    `a b | c d | ${OWLS}`,
    "- | - | 2>3",
  ],
  [
    "a typo in the first of two twins",
    `${OWLS} | x y | ${OWLS}`,
    "2>3",
    `the owl hunts smal mice | x y | ${OWLS}`,
    "2>3 | - | -",
  ],
  [
    "a deleted sentence beside a like one",
    `${OWLS} | the owl hunts small birds`,
    "2>3",
    "the owl hunts small birds",
    "-",
  ],
  ["another sentence", OWLS, "2>3", "the rain fell all day", "-"],
] as const;

for (const [name, before, arcs, after, expected] of CASES) {
  test(`pins and ${name}`, () => {
    const originals = originalsOf(after);
    assert.equal(
      told(carry(anchorOf(before, arcs), originals, true).revisions, originals),
      expected,
    );
  });
}

test("saved pins find their words under another tokenizer", () => {
  const { revisions } = anchorOf("a well-fed owl sleeps", "3>4 1>3");
  const originals = originalsOf(
    "it rains | a well - fed owl sleeps | a cat sleeps",
  );
  assert.equal(
    told(carry({ revisions }, originals, true).revisions, originals),
    "- | 5>6 1>5 | -",
  );
});

test("a sentence that is cut and pasted back after a reload has its pins", () => {
  const [rest, whole] = [originalsOf("a b"), originalsOf(`a b | ${OWLS}`)];
  const cut = carry(anchorOf(`${OWLS} | a b`, "2>3"), rest, true).revisions;
  const reloaded = carry({ revisions: cut }, rest, true).revisions;
  assert.equal(reloaded, cut);
  assert.equal(
    told(
      carry({ revisions: reloaded, originals: rest }, whole, true).revisions,
      whole,
    ),
    "- | 2>3",
  );
});

test("edited words outlast another tokenizer and typing elsewhere, and give way to typing in their sentence", () => {
  const originals = originalsOf("a well-fed owl sleeps | it rains");
  const revision = {
    pieces: [
      {
        input: conllu(
          ..."a fat owl sleeps".split(" ").map((form) => `${form} X _ _`),
        ),
        pins: [{ word: 3, head: 4 }],
      },
    ],
  };
  const revisions = { [originals[0]?.key ?? ""]: revision };
  const after = (text: string, anchor: Anchor) =>
    carry(anchor, originalsOf(text), true);
  assert.deepEqual(
    after("a well - fed owl sleeps | it rains", { revisions }).revisions,
    { "0 a well - fed owl sleeps": revision },
  );
  assert.equal(
    after("a well-fed owl sleeps | it pours", { revisions, originals })
      .revisions,
    revisions,
  );
  assert.deepEqual(
    after("a big old owl sleeps | it rains", { revisions, originals }),
    {
      revisions: {
        "0 a big old owl sleeps": {
          pieces: [{ pins: [{ word: 4, head: 5 }] }],
        },
      },
      hasOverwritten: true,
    },
  );
});
