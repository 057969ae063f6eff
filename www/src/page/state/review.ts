// The findings of the whole document, in the order in which a person should look at them.

import { computed, signal } from "@preact/signals-core";
import { recall } from "../saved/local.js";
import { sentences } from "./run.js";

/** A finding's place in the queue. */
export interface Stop {
  rank: number;
  index: number;
  word: number;
}

/** Otherwise the worst comes first. */
export const isBySentence = signal(recall("review-order") === true);

function compare(a: Stop, b: Stop): number {
  return (
    (!isBySentence.value && a.rank - b.rank) ||
    a.index - b.index ||
    a.word - b.word
  );
}

export const stops = computed(() =>
  sentences.value
    .flatMap(({ findings }, index) =>
      findings.map(({ rank, word }) => ({ rank, index, word })),
    )
    .sort(compare),
);

/** The stop after another, or before it. The queue goes round. */
export function nextStop(
  from: Stop | undefined,
  direction: 1 | -1,
): Stop | undefined {
  const isBeyond = (stop: Stop) => !from || direction * compare(from, stop) < 0;
  return direction > 0
    ? (stops.value.find(isBeyond) ?? stops.value[0])
    : (stops.value.findLast(isBeyond) ?? stops.value.at(-1));
}
