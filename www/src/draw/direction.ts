// Which way a sentence is written.

import type { DrawnSentence } from "./types.js";

/** The letters in the blocks that Unicode sets aside for scripts written from the right. */
const RIGHT_TO_LEFT =
  /(?=\p{L})[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;

export function hasRightToLeft(text: string): boolean {
  return RIGHT_TO_LEFT.test(text);
}

/** By most of its words, so that a foreign name at its start does not turn it round. */
export function isRightToLeft({ words }: DrawnSentence): boolean {
  const lettered = words.filter(({ form }) => /\p{L}/u.test(form));
  return (
    lettered.filter(({ form }) => hasRightToLeft(form)).length * 2 >
    lettered.length
  );
}
