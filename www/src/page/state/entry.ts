// One sentence of the document, as the engine left it and as the user's pins have changed it.

import type { DrawnSentence } from "../../draw/types.js";
import type { Attachment, Edit, Result, Sentence } from "../../lib/types.js";
import { blocksOf, mapRows } from "../conllu/rows.js";
import { pinsIn } from "./marks.js";
import { type Originals, tidied } from "./originals.js";
import { holdsArc, type Piece, sentenceKey, type WordPin } from "./work.js";

export interface Version {
  readonly sentence: Sentence;
  readonly conllu: string;
}

/** A sentence as the engine left it, before the user's pins. */
export interface Base extends Version {
  /** The lines that it was read from, if they are known. */
  readonly original?: string;
  /** How far the document's arcs were believed, from 0 to 1. */
  readonly belief?: number;
}

/** One sentence of the input. */
export interface Source {
  readonly key: string;
  /** Among the input's sentences, from 0. */
  readonly place: number;
  readonly base: Base;
  /** It has only the pins that came with the input. */
  readonly untouched: Piece;
}

export interface Entry extends Version {
  readonly source: Source;
  readonly piece: Piece;
  readonly base: Base;
  /** The pins that the entry's own version keeps. */
  readonly pins: readonly WordPin[];
}

/** Gathers the input's sentences from the parts of a run. */
export class Sources {
  readonly all: Source[] = [];
  /** Counts the sentences so far, by their words. */
  readonly #twins = new Map<string, number>();

  constructor(private readonly originals?: Originals) {}

  add(part: Result): void {
    const blocks = blocksOf(part.conllu);
    part.sentences.forEach((sentence, index) => {
      const forms = sentence.words.map((word) => word.form);
      const first = sentenceKey(forms, 0);
      const earlier = this.#twins.get(first) ?? 0;
      this.#twins.set(first, earlier + 1);
      this.all.push({
        key: sentenceKey(forms, earlier),
        place: this.all.length,
        base: {
          sentence,
          conllu: blocks[index] ?? "",
          original: this.originals?.(sentence.line),
          belief: part.judgement?.belief,
        },
        untouched: { pins: pinsIn(sentence) },
      });
    });
  }
}

export function sameArc(
  a: Partial<Attachment> | undefined,
  b: Attachment | undefined,
): boolean {
  return a?.head === b?.head && a?.deprel === b?.deprel;
}

export function pinOf(
  pins: readonly WordPin[],
  word: number,
): WordPin | undefined {
  return pins.find((pin) => pin.word === word);
}

export function isArcPinned(pins: readonly WordPin[], word: number): boolean {
  return pins.some((pin) => pin.word === word && holdsArc(pin));
}

export function editOf({ edits }: Sentence, word: number): Edit | undefined {
  return edits.find((edit) => edit.word === word);
}

/** The sentence as it came, whatever its format was, in CoNLL-U: the output with its edits taken back. */
export function inputOf({ sentence, conllu, original }: Base): string {
  if (!sentence.edits.length) return conllu;
  const undone = mapRows(conllu, ({ id, deps }) => {
    const edit = editOf(sentence, Number(id));
    if (!edit) return undefined;
    const { from, to } = edit;
    const isRepeated = from.head !== null && deps === `${to.head}:${to.deprel}`;
    return {
      head: `${from.head ?? "_"}`,
      deprel: from.deprel,
      deps: isRepeated ? `${from.head}:${from.deprel}` : deps,
    };
  });
  // Only the input's own lines tell what the enhanced graph was.
  const own = tidied(original ?? "");
  const withoutGraph = (block: string) => mapRows(block, () => ({ deps: "" }));
  return withoutGraph(own) === withoutGraph(undone) ? own : undone;
}

/** Plain text has no input tree, so what pins change is told against the first parse. */
export function editsBetween(
  before: Sentence,
  after: Sentence,
  pins: readonly WordPin[],
): Edit[] {
  return after.words.flatMap(({ id, head, deprel, confidence }, index) => {
    const old = before.words[index];
    if (!old || sameArc(old, { head, deprel })) return [];
    const reason = isArcPinned(pins, id)
      ? "you pinned this arc"
      : "it follows from the pinned arcs";
    const from = { head: old.head, deprel: old.deprel };
    return [
      {
        word: id,
        from,
        to: { head, deprel },
        confidence,
        method: "pin",
        reasons: [reason],
      },
    ];
  });
}

/** The sentence with only its first `count` edits made. */
export function afterEdits(sentence: Sentence, count: number): DrawnSentence {
  const waiting = new Map(
    sentence.edits.slice(count).map((edit) => [edit.word, edit.from]),
  );
  const words = sentence.words.map((word) =>
    waiting.has(word.id)
      ? { ...word, ...waiting.get(word.id), confidence: undefined }
      : word,
  );
  return { ...sentence, words, edits: sentence.edits.slice(0, count) };
}

/** The confidence of the least sure word that is not pinned. */
export function leastConfidence({
  sentence,
  pins,
}: Pick<Entry, "sentence" | "pins">): number {
  const free = sentence.words.filter(({ id }) => !isArcPinned(pins, id));
  return free.reduce((least, word) => Math.min(least, word.confidence), 1);
}
