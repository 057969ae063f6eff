// One sentence of an answer beside the key, for the student who checks and the teacher who marks.

import { h } from "../../dom/dom.js";
import { table } from "../../dom/table.js";
import type { Arcs, Exercise, Tree } from "../format.js";
import { type Score, scoreOf, type Verdict } from "../score.js";
import { plainTree, wordName, wrappedTree, written } from "./parts.js";

export function scoreText(
  { asks }: Exercise,
  { words, heads, right }: Score,
): string {
  const more =
    asks !== "heads" && heads > right ? `; ${heads} have the right head` : "";
  return `${right} of ${words} words right${more}`;
}

function arcText(tree: Tree, { head, deprel }: Arcs[number]): string {
  if (head === null) return "no head";
  if (head === 0)
    return deprel && deprel !== "root"
      ? `the root, labelled ${deprel}`
      : "the root";
  return `${deprel ? `${deprel} of` : "under"} ${wordName(tree, head)}`;
}

function verdictText({ given, isRight, isHeadRight }: Verdict): HTMLElement {
  if (isRight) return h("span", {}, "✓ right");
  const fault =
    given.head === null
      ? "not done"
      : isHeadRight
        ? "wrong label"
        : "wrong head";
  return h("strong", { class: "teach-wrong" }, `✗ ${fault}`);
}

export function feedback(
  exercise: Exercise,
  tree: Tree,
  verdicts: Verdict[],
  name: string,
): HTMLElement[] {
  const byWord = new Map(verdicts.map((verdict) => [verdict.word, verdict]));
  const words = plainTree(tree, exercise.showsTags).words.map(
    (word, index) => ({
      ...word,
      ...(byWord.get(index + 1)?.key ?? { head: null }),
    }),
  );
  const edits = verdicts.flatMap(({ word, given, isRight }) =>
    isRight ? [] : [{ word, from: given }],
  );
  const rows = verdicts.map((verdict) => [
    h("bdi", {}, wordName(tree, verdict.word)),
    arcText(tree, verdict.given) +
      (verdict.isHeadRight && !verdict.isRight && !verdict.given.deprel
        ? ", with no label"
        : ""),
    arcText(tree, verdict.key),
    verdictText(verdict),
  ]);
  const legend =
    "The teacher’s tree is above the words, thick where the answer differs. Wrong arcs are dashed below.";
  return [
    h("h3", {}, `${name}: ${scoreText(exercise, scoreOf(verdicts))}`),
    written(tree),
    wrappedTree({ ...tree, words, edits }),
    ...(edits.length ? [h("p", { class: "hint" }, legend)] : []),
    table(`${name}, word by word`, ["Word", "Answer", "Teacher", "Mark"], rows),
  ];
}
