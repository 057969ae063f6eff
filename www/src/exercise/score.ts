// A student's arcs against the teacher's, word by word. The parser has no part in it.

import type { Answer, Arcs, Exercise, Tree } from "./format.js";

export interface Verdict {
  /** Counts from 1. */
  word: number;
  given: Arcs[number];
  key: Arcs[number];
  isHeadRight: boolean;
  /** The head, and the label if that is asked for. */
  isRight: boolean;
}

export interface Score {
  words: number;
  heads: number;
  right: number;
}

export function isAsked(
  { asksPunctuation }: Exercise,
  { deprel }: Tree["words"][number],
): boolean {
  return asksPunctuation || deprel !== "punct";
}

/** As much of a label as the exercise asks for. */
export function askedLabel({ asks }: Exercise, deprel: string): string {
  if (asks === "heads") return "";
  return asks === "labels" ? deprel.replace(/:.*/, "") : deprel;
}

export function verdictsOf(
  exercise: Exercise,
  tree: Tree,
  arcs: Arcs,
): Verdict[] {
  return tree.words.flatMap((word, index) => {
    const arc = arcs[index];
    if (!arc || !isAsked(exercise, word)) return [];
    const given = { head: arc.head, deprel: askedLabel(exercise, arc.deprel) };
    const key = { head: word.head, deprel: askedLabel(exercise, word.deprel) };
    const isHeadRight = given.head === key.head;
    return [
      {
        word: index + 1,
        given,
        key,
        isHeadRight,
        isRight: isHeadRight && given.deprel === key.deprel,
      },
    ];
  });
}

/** For each sentence: the arcs that were drawn before the key was seen, or those that were handed in. */
export function verdictsBySentence(
  { exercise, attempts }: Answer,
  stage: "unaided" | "final",
): Verdict[][] {
  return exercise.trees.map((tree, index) => {
    const { arcs = [], unaided = arcs } = attempts[index] ?? {};
    return verdictsOf(exercise, tree, stage === "unaided" ? unaided : arcs);
  });
}

export function scoreOf(verdicts: readonly Verdict[]): Score {
  return {
    words: verdicts.length,
    heads: verdicts.filter(({ isHeadRight }) => isHeadRight).length,
    right: verdicts.filter(({ isRight }) => isRight).length,
  };
}

/** Only a faultless answer gets 100. */
export function percentOf({ right, words }: Score): number {
  return right === words
    ? 100
    : Math.min(99, Math.round((100 * right) / words));
}
