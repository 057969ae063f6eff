// One sentence of the document, as the engine left it and as the user's pins have changed it.

import type { DrawnSentence } from "../../draw/types.js";
import type { Attachment, Edit, Result, Sentence } from "../../lib/types.js";
import { sentenceKey, type WordPin } from "./work.js";

export interface Version {
  readonly sentence: Sentence;
  readonly conllu: string;
}

export interface Entry extends Version {
  readonly key: string;
  /** The version with no pins. */
  readonly base: Version;
  /** The pins that the entry's own version keeps. */
  readonly pins: readonly WordPin[];
}

export const NO_PINS: readonly WordPin[] = [];

/** `twins` counts the sentences seen so far, by their words. */
export function entriesOf(part: Result, twins: Map<string, number>): Entry[] {
  const blocks = part.conllu.split(/(?<=\n\r?\n)(?![\r\n])/);
  return part.sentences.map((sentence, index) => {
    const forms = sentence.words.map((word) => word.form);
    const first = sentenceKey(forms, 0);
    const earlier = twins.get(first) ?? 0;
    twins.set(first, earlier + 1);
    const base = { sentence, conllu: blocks[index] ?? "" };
    return { ...base, key: sentenceKey(forms, earlier), base, pins: NO_PINS };
  });
}

export function sameArc(
  a: Partial<Attachment> | undefined,
  b: Attachment,
): boolean {
  return a?.head === b.head && a.deprel === b.deprel;
}

/** The sentence as it came, whatever its format was, in CoNLL-U: the output with its edits taken back. */
export function inputOf({ sentence, conllu }: Version): string {
  if (!sentence.edits.length) return conllu;
  const edits = new Map(sentence.edits.map((edit) => [`${edit.word}`, edit]));
  const lines = conllu.split("\n").map((line) => {
    const columns = line.split("\t");
    const edit = edits.get(columns[0] ?? "");
    if (!edit) return line;
    const { from, to } = edit;
    if (from.head !== null && columns[8] === `${to.head}:${to.deprel}`)
      columns[8] = `${from.head}:${from.deprel}`;
    columns.splice(6, 2, `${from.head ?? "_"}`, from.deprel);
    return columns.join("\t");
  });
  return lines.join("\n");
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
    const reason = pins.some((pin) => pin.word === id)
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
export function leastConfidence({ sentence, pins }: Entry): number {
  const free = sentence.words.filter(
    ({ id }) => !pins.some((pin) => pin.word === id),
  );
  return free.reduce((least, word) => Math.min(least, word.confidence), 1);
}
