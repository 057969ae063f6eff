// What a request can ask of a word, an arc or a sentence, under Grew's names.

import { BLANK, itemValue } from "../columns.js";
import type { Attachment, Multiword, Word } from "../types.js";

type SearchedWord = Attachment &
  Pick<Word, "id" | "form" | "lemma" | "upos" | "xpos" | "feats" | "misc">;

/** What a request reads of a sentence. */
export interface Searched {
  words: readonly SearchedWord[];
  multiwords: readonly Multiword[];
  comments: readonly string[];
  text: string;
}

/** `comp:obl@agent` has the parts `1`, `2` and `deep`. */
export function labelPart(label: string, key: string): string | undefined {
  const [, main, subtype, deep] =
    /^([^:@]*)(?::([^@]*))?(?:@(.*))?/.exec(label) ?? [];
  return key === "1"
    ? main
    : key === "2"
      ? subtype
      : key === "deep"
        ? deep
        : undefined;
}

export function wordValue(
  { words, multiwords }: Searched,
  id: number,
  key: string,
): string | undefined {
  const word = words[id - 1];
  if (key === "__id__") return `${id}`;
  if (!word || key === "form") return word?.form;
  if (key === "lemma" || key === "upos" || key === "xpos")
    return word[key] === BLANK ? undefined : word[key];
  if (key === "wordform") return itemValue(word.misc, key) ?? word.form;
  if (key === "textform") {
    const token = multiwords.find(
      ({ first, last }) => first <= id && id <= last,
    );
    return token ? (token.first === id ? token.form : BLANK) : word.form;
  }
  return (
    itemValue(word.feats, key.replace(/(?<=.)__(.+)/, "[$1]")) ??
    itemValue(word.misc, key.replace(/^__MISC__/, ""))
  );
}

/** Of the arc that leads to the word. */
export function arcValue(
  word: SearchedWord | undefined,
  key: string,
): string | undefined {
  if (!word || key === "label") return word?.deprel;
  const delta = word.id - (word.head ?? 0);
  if (key === "delta" || key === "length")
    return `${key === "delta" ? delta : Math.abs(delta)}`;
  return labelPart(word.deprel, key);
}

export function metaValue(
  { comments, text }: Searched,
  key: string,
): string | undefined {
  if (key === "text") return text;
  const pairs = comments.map((comment) =>
    /^#\s*([^=]*?)\s*=\s*(.*)/.exec(comment),
  );
  return pairs.find((pair) => pair?.[1] === key)?.[2]?.trim();
}

export function dominates(
  { words }: Searched,
  above: number,
  id: number,
): boolean {
  // A cycle ends the climb too.
  for (
    let steps = 0, head = words[id - 1]?.head;
    steps < words.length && typeof head === "number";
    steps++
  ) {
    if (head === above) return true;
    head = words[head - 1]?.head;
  }
  return false;
}

/** Each arc is its two ends, in any order. */
export function cross(
  one: readonly number[],
  other: readonly number[],
): boolean {
  const [left, right] = [Math.min(...one), Math.max(...one)];
  return (
    other.some((end) => left < end && end < right) &&
    other.some((end) => end < left || right < end)
  );
}

const isCyclic = (sentence: Searched) =>
  sentence.words.some(({ id }) => dominates(sentence, id, id));

/** What may follow `is_` and `is_not_`. */
export const SHAPES: ReadonlyMap<string, (sentence: Searched) => boolean> =
  new Map(
    Object.entries({
      cyclic: isCyclic,
      forest: (sentence: Searched) => !isCyclic(sentence),
      tree: (sentence: Searched) =>
        sentence.words.every(({ id }) => dominates(sentence, 0, id)),
      projective: ({ words }: Searched) => {
        const arcs = words.flatMap(({ id, head }) =>
          head === null ? [] : [[id, head]],
        );
        return !arcs.some((one) => arcs.some((other) => cross(one, other)));
      },
    }),
  );
