import { MOST_SENTENCES } from "./format.js";

/** Reads `1-3, 7` as a print dialog would. The numbers count from 1, and keep their order. */
export function readRanges(text: string, count: number): number[] {
  const numbers = new Set<number>();
  for (const range of text.replace(/\s*[-–]\s*/g, "-").match(/[^\s,;]+/g) ??
    []) {
    const [, from, to = from] = /^(\d+)(?:-(\d+))?$/.exec(range) ?? [];
    const [first, last] = [Number(from), Number(to)];
    if (!(1 <= first && first <= last && last <= count))
      throw new Error(
        `“${range}” is not a number or a range within 1-${count}.`,
      );
    for (let number = first; number <= last; number++) numbers.add(number);
    if (numbers.size > MOST_SENTENCES)
      throw new Error(`Choose at most ${MOST_SENTENCES} sentences.`);
  }
  if (!numbers.size)
    throw new Error("Give the numbers of some sentences, such as 1-3, 7.");
  return [...numbers];
}
