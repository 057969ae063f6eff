// The concerns of the whole document, in the order in which a person should look at them.

import { computed, signal } from "@preact/signals-core";
import { recall } from "../saved/local.js";
import { inTurn, type Run, sentences, show, live } from "./run.js";

/** A concern's place in the queue. */
export interface Stop {
  rank: number;
  index: number;
  word: number;
}

/** Otherwise the worst comes first. */
export const isBySentence = signal(recall("review-order") === true);

function byPlace(a: Stop, b: Stop): number {
  return a.index - b.index || a.word - b.word;
}

function byRank(a: Stop, b: Stop): number {
  return a.rank - b.rank || byPlace(a, b);
}

export const concernCount = computed(() =>
  sentences.value.reduce((sum, { concerns }) => sum + concerns.length, 0),
);

/** The stop after another, or before it. The queue goes round. It is searched and not sorted, since every edit changes it. */
export function nextStop(
  from: Stop | undefined,
  direction: 1 | -1,
): Stop | undefined {
  const compare = isBySentence.value ? byPlace : byRank;
  let next: Stop | undefined;
  sentences.value.forEach(({ concerns }, index) => {
    for (const { rank, word } of concerns) {
      const stop = { rank, index, word };
      if (from && direction * compare(from, stop) >= 0) continue;
      if (!next || direction * compare(stop, next) < 0) next = stop;
    }
  });
  return next ?? (from && nextStop(undefined, direction));
}

/** The share of the check that is done, while one is under way. */
export const checking = signal<number>();
let checks = 0;

/** Looks for errors in the whole document, a little at a time so that edits get their turn. Resolves to whether it got to the end. */
export async function check(run: Run): Promise<boolean> {
  const own = ++checks;
  const goesOn = () => own === checks && live.value === run;
  try {
    checking.value = 0;
    await run.treebank.beginCheck();
    while (goesOn()) {
      const share = await run.treebank.continueCheck();
      if (share === undefined) break;
      checking.value = share;
    }
    await inTurn(async () => {
      if (goesOn()) await run.pull();
      if (goesOn()) show(run);
    });
    return goesOn();
  } finally {
    if (own === checks) checking.value = undefined;
  }
}
