// Decisions in a file: MISC `Pinned=Head,Deprel,Upos` names the columns of its row that a person has set.

import type { Sentence } from "../../lib/types.js";
import { itemValue, withItem } from "../conllu/items.js";
import { mapRows } from "../conllu/rows.js";
import type { WordPin } from "./work.js";

const KEY = "Pinned";
const MARKS = [
  ["Head", "head"],
  ["Deprel", "deprel"],
  ["Upos", "upos"],
] as const;

/** The pins that came with a sentence, less any that the engine had to let go. */
export function pinsIn({ words, edits }: Sentence): WordPin[] {
  return words.flatMap((word) => {
    const marks = itemValue(word.misc, KEY)?.toLowerCase().split(",");
    if (!marks) return [];
    const given = {
      ...word,
      ...edits.find((edit) => edit.word === word.id)?.from,
    };
    const set = MARKS.filter(
      ([, column]) => marks.includes(column) && given[column] === word[column],
    ).map(([, column]) => [column, word[column]] as const);
    return set.length ? [{ word: word.id, ...Object.fromEntries(set) }] : [];
  });
}

interface Tagged {
  lemma: string;
  upos: string;
  feats: string;
  misc: string;
}

/** A word with the lemma, tag and features that its pin sets, and with or without the pin's mark. */
export function pinnedWord<Word extends Tagged>(
  word: Word,
  pin: WordPin | undefined,
  isMarked = true,
): Word {
  const marks = MARKS.filter(
    ([, column]) => isMarked && pin?.[column] !== undefined,
  ).map(([mark]) => mark);
  return {
    ...word,
    lemma: pin?.lemma ?? word.lemma,
    upos: pin?.upos ?? word.upos,
    feats: pin?.feats ?? word.feats,
    misc: withItem(word.misc, KEY, marks.join(",") || undefined),
  };
}

/** Does the same for each word of a sentence in CoNLL-U. */
export function pinnedRows(
  conllu: string,
  pins: readonly WordPin[],
  isMarked = true,
): string {
  const byWord = new Map(pins.map((pin) => [`${pin.word}`, pin]));
  return mapRows(conllu, (row) =>
    /^\d+$/.test(row.id)
      ? pinnedWord(row, byWord.get(row.id), isMarked)
      : undefined,
  );
}
