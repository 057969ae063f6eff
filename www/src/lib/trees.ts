// Questions about a tree. They take a sentence of a result or of a match.

import { itemsOf } from "./columns.js";

interface Linked {
  id: number;
  head: number | null;
}

/** A word, or its number. 0 stands for the head of the root. */
type Named = number | { id: number };

const idOf = (word: Named) => (typeof word === "number" ? word : word.id);

/** The words that depend directly on a word, in the order of the sentence. */
export function childrenOf<Word extends Linked>(
  sentence: { words: readonly Word[] },
  word: Named,
): Word[] {
  return sentence.words.filter(({ head }) => head === idOf(word));
}

/** A word and all that lies under it, in the order of the sentence. */
export function phraseOf<Word extends Linked>(
  sentence: { words: readonly Word[] },
  word: Named,
): Word[] {
  // The loop also visits what it adds, each once, so a cycle ends it too.
  const inside = new Set([idOf(word)]);
  for (const head of inside)
    for (const { id } of childrenOf(sentence, head)) inside.add(id);
  return sentence.words.filter(({ id }) => inside.has(id));
}

/**
 * Where some words lie in the text that was parsed, for `text.slice(start, end)`. It includes any others between them.
 * Words that did not come from text have no span.
 */
export function spanOf(
  words: readonly { start?: number; end?: number }[],
): { start: number; end: number } | undefined {
  const edges = words.flatMap(({ start, end }) =>
    start === undefined || end === undefined ? [] : [start, end],
  );
  if (!edges.length) return undefined;
  return {
    start: edges.reduce((one, other) => Math.min(one, other)),
    end: edges.reduce((one, other) => Math.max(one, other)),
  };
}

/** A word's FEATS as an object, such as `{ Number: "Plur" }`. Several values stay as they are written: `Int,Rel`. */
export function featuresOf(word: { feats: string }): Record<string, string> {
  return Object.fromEntries(
    itemsOf(word.feats).map((item) => {
      const [name = "", ...value] = item.split("=");
      return [name, value.join("=")];
    }),
  );
}
