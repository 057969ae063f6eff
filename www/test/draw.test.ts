// The drawing: its geometry as Chromium renders it, its escaping, and the page that `arcmend draw` writes.

import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { compileGallery, GALLERY } from "../scripts/compile.js";
import { text } from "../scripts/paths.js";
import type { DrawnSentence } from "../src/draw/index.js";
import { saved, scratch, visit } from "./browser.js";
import {
  command,
  drawSvg,
  drawTikz,
  HOSTILE,
  HOSTILE_CONLLU,
  load,
  WRONG,
} from "./samples.js";

const FORMS = [
  "I",
  ",",
  "of",
  "window",
  "Příliš",
  "MMMWWW",
  "internationalisation",
  "🦉",
  "語言",
  "x".repeat(90),
];
const LABELS = [
  "cc",
  "det",
  "punct",
  "nmod:poss",
  "acl:relcl",
  "obl:unmarked",
  "compound:prt",
];

/** Seeded trees of up to 60 words, with crossing arcs, edits, doubts and multiword tokens. */
function generated(count: number): DrawnSentence[] {
  let seed = 1;
  const below = (limit: number) => (seed = (seed * 48271) % 0x7fffffff) % limit;
  const any = (choices: string[]) => choices[below(choices.length)] ?? "";
  return Array.from({ length: count }, (_, index) => {
    const length = 1 + (index % 60);
    const root = 1 + below(length);
    const words = Array.from({ length }, (_, at) => {
      const distance = root - (at + 1);
      const head =
        distance &&
        at +
          1 +
          Math.sign(distance) *
            (1 + below(Math.min(Math.abs(distance), 1 + below(12))));
      return {
        form: any(FORMS),
        upos: "CCONJ",
        head,
        deprel: any(LABELS),
        confidence: below(101) / 100,
      };
    });
    const from = () => ({ head: below(length + 1), deprel: any(LABELS) });
    const edits = words.flatMap((_, at) =>
      below(5) ? [] : [{ word: at + 1, from: from() }],
    );
    return {
      words,
      edits,
      multiwords: length > 3 ? [{ first: 2, last: 3, form: "du" }] : [],
    };
  });
}

/** ARCMEND_TREES names an English parser's output, to be corrected and drawn instead of generated trees. */
async function trees(count: number): Promise<DrawnSentence[]> {
  const path = process.env.ARCMEND_TREES;
  return path
    ? (await (await load("en")).correct(readFileSync(path))).sentences.slice(
        0,
        count,
      )
    : generated(count);
}

/** Runs in the page. */
function faultsIn(markup: string): string[] {
  document.body.innerHTML = markup;
  const frame =
    document.querySelector("svg")?.getBoundingClientRect() ?? new DOMRect();
  const boxes = [
    ...document.querySelectorAll(".label, .word, .multiword text"),
  ].map((element) => ({
    name: element.textContent,
    box: element.getBoundingClientRect(),
  }));
  return boxes.flatMap(({ name, box }, index) => {
    const met = boxes.slice(0, index).filter(({ box: other }) => {
      return (
        box.left < other.right &&
        other.left < box.right &&
        box.top < other.bottom &&
        other.top < box.bottom
      );
    });
    const isCut =
      box.left < frame.left ||
      box.right > frame.right ||
      box.top < frame.top ||
      box.bottom > frame.bottom;
    return [
      ...met.map((other) => `${name} overlaps ${other.name}`),
      ...(isCut ? [`${name} is cut off`] : []),
    ];
  });
}

test("no label or word overlaps another in 200 sentences, on one line or on a phone", async (t) => {
  const page = await visit(t, "about:blank");
  const sentences = await trees(200);
  assert.equal(sentences.length, 200);
  for (const sentence of sentences) {
    for (const width of [undefined, 350]) {
      const svg = drawSvg(sentence, { width, pinned: [2] });
      assert.deepEqual(await page.evaluate(faultsIn, svg), []);
      assert.equal(
        svg.match(/class="label (kept|new)/g)?.length,
        sentence.words.length,
      );
      const drawn = Number(/width="(\d+)"/.exec(svg)?.[1]);
      assert.ok(
        drawn <= (width ?? Infinity),
        `${drawn} px for ${sentence.words.length} words`,
      );
    }
  }
  const piled = drawSvg(generated(5)[4] ?? { words: [] }).replace(
    / x="[\d.]+"/g,
    ' x="30"',
  );
  assert.notDeepEqual(
    await page.evaluate(faultsIn, piled),
    [],
    "the check can fail",
  );
});

test("an input that is no tree is still drawn", () => {
  const words = [null, 2, 99, 0, 0, 7, 6].map((head) => ({
    form: "w",
    head,
    deprel: "dep",
  }));
  assert.equal(drawSvg({ words }).match(/class="arc /g)?.length, 4);
  assert.match(drawSvg({ words: [] }), /^<svg .*<\/svg>$/);
});

const hostile = {
  words: [...HOSTILE, "\0\ud800", "[1]", "|", "^^5c", "a\\&b"].map(
    (text, head) => ({
      form: text,
      upos: text,
      head,
      deprel: text,
    }),
  ),
};

test("hostile text stays text in SVG", async (t) => {
  const page = await visit(t, "about:blank");
  const [tags, content] = await page.evaluate((svg) => {
    const root = new DOMParser().parseFromString(
      svg,
      "image/svg+xml",
    ).documentElement;
    return [
      [
        ...new Set(
          [...root.querySelectorAll("*")].map((element) => element.tagName),
        ),
      ],
      root.textContent,
    ] as const;
  }, drawSvg(hostile));
  assert.deepEqual(tags.toSorted(), [
    "g",
    "path",
    "rect",
    "text",
    "title",
    "tspan",
  ]);
  for (const text of HOSTILE) assert.ok(content.includes(text), text);
});

test("hostile text stays text in TeX", () => {
  const body = drawTikz(hostile).split("\n").slice(1).join("\n");
  const commands = new Set(body.match(/\\[a-z]+/g));
  const own =
    /^\\(begin|end|depedge|deproot|scriptsize|symbol|text(backslash|less|greater|bar|asciicircum))$/;
  for (const name of commands) assert.match(name, own);
  assert.doesNotMatch(body, /(?<!\\)[%&#$_^]/);
  assert.equal(
    body.split("\n")[2]?.split(" \\& ").length,
    hostile.words.length,
  );
});

test("the committed bundle of `arcmend draw` is fresh", async () => {
  assert.ok(
    text(GALLERY) === (await compileGallery()),
    "run ./build.sh and commit the result",
  );
});

test("`arcmend draw` writes a page that draws and saves trees with no request", async (t) => {
  const file = join(scratch(t), "trees.html");
  writeFileSync(
    file,
    command(["draw", "--lang", "en", "--force"], WRONG + HOSTILE_CONLLU),
  );
  const page = await visit(t, pathToFileURL(file).href, { offline: true });
  await page
    .locator('.arc.new[data-word="1"][data-head="2"]')
    .first()
    .waitFor({ state: "attached" });
  assert.equal(await page.locator("arcmend-tree svg").count(), 2);
  assert.equal(await page.evaluate("window.hacked"), undefined);
  assert.match(
    (await saved(page, page.getByRole("button").first())).toString(),
    /^<svg .*>chased</,
  );

  writeFileSync(file, command(["draw"], WRONG));
  await page.reload();
  await page
    .locator('.arc.kept[data-word="1"][data-head="3"]')
    .waitFor({ state: "attached" });
});
