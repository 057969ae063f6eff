// What two versions of a treebank disagree on, as questions that can each be settled by itself.

import type { DiffResult, WordVersion } from "../../lib/differences.js";
import { itemsOf, type SentenceView, type WordView } from "./sentence.js";

export type Side = "a" | "b";
export const SIDES = ["a", "b"] as const;

/** The engine's list of differences, and both versions as it read them. */
export interface Comparison extends DiffResult, Record<Side, SentenceView[]> {
  /** The CoNLL-U of each of B's sentences. */
  conllu: string[];
}

/** The shortest stretch of text that starts and ends with a sentence in both versions. */
export interface Passage extends Record<Side, SentenceView[]> {
  conllu: string[];
  disputes: Dispute[];
}

export type Column = "form" | "lemma" | "upos" | "xpos" | "feats" | "misc";
const COLUMNS = ["form", "lemma", "upos", "xpos", "feats", "misc"] as const;

export interface Dispute {
  /** It is saved with the verdict, and so must stay the same in later releases. */
  key: string;
  passage: Passage;
  /** `words` is about how the passage is cut into words, tokens and sentences, or about its enhanced graph. */
  kind: "words" | "arc" | "label" | "columns";
  columns: Column[];
  /** The words in dispute, by their places among each version's words in the passage. */
  words: Record<Side, number[]>;
}

/** A word, among those of several sentences. */
export interface Spot {
  sentence: SentenceView;
  word: WordView;
  /** The place of its head among the same words. The root has none. */
  head?: number;
}

export function spotsOf(sentences: readonly SentenceView[]): Spot[] {
  const spots: Spot[] = [];
  for (const sentence of sentences) {
    const start = spots.length;
    for (const word of sentence.words)
      spots.push({
        sentence,
        word,
        head: word.head ? start + word.head - 1 : undefined,
      });
  }
  return spots;
}

/** A column's value as it is compared. The page writes `Pinned=` itself, and items have no order. */
export function valueOf(word: WordView, column: Column): string {
  if (column !== "misc" && column !== "feats") return word[column];
  const items = itemsOf(word[column]).filter((own) => !/^Pinned=/.test(own));
  return items.sort().join("|");
}

/** Two words that are the same word in both versions, by their places, and the columns in which they differ. */
interface Pair extends Record<Side, number> {
  columns: readonly string[];
}

function disputesIn(
  passage: Passage,
  pairs: readonly Pair[],
  key: string,
): Dispute[] {
  const spots = { a: spotsOf(passage.a), b: spotsOf(passage.b) };
  const paired = (side: Side, at = -1) =>
    pairs.some((pair) => pair[side] === at);
  const isRecut = passage.a.length > 1 || passage.b.length > 1;
  const hasArcs = pairs.some(({ columns }) =>
    columns.some((name) => name === "HEAD" || name === "DEPREL"),
  );
  const reshaped = pairs.filter(({ columns }) =>
    columns.some(
      (name) =>
        name === "TOKEN" ||
        (name === "SENTENCE" && isRecut) ||
        // The enhanced graph follows the arcs that are chosen.
        (name === "DEPS" && !hasArcs),
    ),
  );
  const [a = [], b = []] = SIDES.map((side) =>
    [...spots[side].keys()].filter(
      (at) => !paired(side, at) || reshaped.some((pair) => pair[side] === at),
    ),
  );
  const disputes: Dispute[] = [];
  if (a.length + b.length > 0 || isRecut)
    disputes.push({
      key,
      passage,
      kind: "words",
      columns: [],
      words: { a, b },
    });
  const isReworded = disputes.length > 0;

  for (const pair of pairs) {
    const [one, other] = [spots.a[pair.a], spots.b[pair.b]];
    if (!one || !other || !pair.columns.length) continue;
    const add = (kind: Dispute["kind"], columns: Column[] = []) =>
      disputes.push({
        key: `${key} ${pair.b} ${kind}`,
        passage,
        kind,
        columns,
        words: { a: [pair.a], b: [pair.b] },
      });
    // Some heads differ only because the words or the sentences do.
    const isByCut = isRecut && (!one.word.head || !other.word.head);
    const isByWords =
      !!one.word.head &&
      !!other.word.head &&
      !paired("a", one.head) &&
      !paired("b", other.head);
    if (pair.columns.includes("HEAD") && !isByCut && !isByWords) add("arc");
    else if (pair.columns.includes("DEPREL") && !isByCut) add("label");
    const unspaced = (word: WordView, column: Column) =>
      isReworded && column === "misc"
        ? valueOf(word, column).replace(/\|?SpaceAfter=No/, "")
        : valueOf(word, column);
    const columns = COLUMNS.filter(
      (column) => unspaced(one.word, column) !== unspaced(other.word, column),
    );
    if (columns.length) add("columns", columns);
  }
  return disputes;
}

/** The passages that hold a dispute, and the count of the sentences that only one version has. */
export function passagesOf(comparison: Comparison): {
  passages: Passage[];
  alone: Record<Side, number>;
} {
  const nameOf = ({ sentence, id }: Pick<WordVersion, "sentence" | "id">) =>
    `${sentence} ${id}`;
  // The words that are not listed as unpaired are pairs, in their order.
  const [a = [], b = []] = SIDES.map((side) => {
    const listed = new Map(
      comparison.differences.flatMap(({ columns, [side]: word }) =>
        word ? [[nameOf(word), columns] as const] : [],
      ),
    );
    return comparison[side]
      .flatMap(({ words }, index) =>
        words.map(({ id }) => ({
          index,
          id,
          columns: listed.get(nameOf({ sentence: index + 1, id })) ?? [],
        })),
      )
      .filter(({ columns }) => !columns.includes("WORD"));
  });
  const passages: Passage[] = [];
  const alone = { a: comparison.a.length, b: comparison.b.length };
  for (let start = 0, end = 1; start < a.length; end++) {
    if ([a, b].some((own) => own[end]?.index === own[end - 1]?.index)) continue;
    const cut = (words: typeof a, sentences: SentenceView[]) => {
      const own = words.slice(start, end);
      const [first = 0, last = 0] = [own[0]?.index, own.at(-1)?.index];
      const places = own.map(({ index, id }) =>
        sentences
          .slice(first, index)
          .reduce((sum, { words }) => sum + words.length, id - 1),
      );
      return {
        own,
        places,
        first,
        sentences: sentences.slice(first, last + 1),
      };
    };
    const [one, other] = [cut(a, comparison.a), cut(b, comparison.b)];
    const passage: Passage = {
      a: one.sentences,
      b: other.sentences,
      conllu: comparison.conllu.slice(
        other.first,
        other.first + other.sentences.length,
      ),
      disputes: [],
    };
    const pairs = one.own.map(({ columns }, at) => ({
      a: one.places[at] ?? 0,
      b: other.places[at] ?? 0,
      columns,
    }));
    passage.disputes = disputesIn(passage, pairs, `${other.first}`);
    if (passage.disputes.length) passages.push(passage);
    for (const side of SIDES) alone[side] -= passage[side].length;
    start = end;
  }
  return { passages, alone };
}
