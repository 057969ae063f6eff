// Questions about a sentence as the engine shows it.

import type { Wasm } from "arcmend:bindings";
import type { DrawnSentence } from "../../draw/types.js";
import { BLANK } from "../../lib/columns.js";

export { BLANK, itemsOf, itemValue } from "../../lib/columns.js";

export type SentenceView = Wasm.SentenceView;
export type WordView = Wasm.WordView;
export type Decision = Wasm.Decision;
type Arc = Partial<Wasm.Attachment> | undefined;

export function sameArc(a: Arc, b: Arc): boolean {
  return a?.head === b?.head && a?.deprel === b?.deprel;
}

export function holdsArc({ head, deprel }: Decision): boolean {
  return head !== undefined || deprel !== undefined;
}

/** The decision that a word has this arc, as far as there is one. */
export function arcDecision(word: number, arc: Arc): Decision {
  const deprel = arc?.deprel === BLANK ? undefined : arc?.deprel;
  return { word, head: arc?.head ?? undefined, deprel };
}

/** Only the root has the label `root`, so choosing or leaving it moves the word too. */
export function labelDecision(
  { id, head }: WordView,
  deprel: string,
): Decision {
  return deprel === "root"
    ? { word: id, head: 0 }
    : { word: id, deprel, head: head || undefined };
}

/** The item of a list that is about a word. */
export function about<Item extends { word: number }>(
  items: readonly Item[],
  word: number,
): Item | undefined {
  return items.find((item) => item.word === word);
}

export function isArcPinned(
  { decisions }: SentenceView,
  word: number,
): boolean {
  return decisions.some((own) => own.word === word && holdsArc(own));
}

/** The sentence with only its first `count` edits made. */
export function afterEdits(
  sentence: SentenceView,
  count: number,
): DrawnSentence {
  const waiting = sentence.edits.slice(count);
  const words = sentence.words.map((word) => {
    const edit = about(waiting, word.id);
    return edit ? { ...word, ...edit.from, confidence: undefined } : word;
  });
  return { ...sentence, words, edits: sentence.edits.slice(0, count) };
}
