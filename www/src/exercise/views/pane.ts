import { topDown, type Tree } from "../format.js";

/** A sentence of the teacher's document, with what the parser made of the arcs that the teacher has not pinned. */
export interface Material extends Tree {
  words: (Tree["words"][number] & { confidence?: number })[];
  edits: { word: number; from: { head: number | null; deprel: string } }[];
}

/** The sentence with the arcs that the teacher gave, unless those are no tree. */
export function asGiven(sentence: Material): Material {
  const given = new Map(sentence.edits.map(({ word, from }) => [word, from]));
  const words = sentence.words.map((word, index) => {
    const arc = given.get(index + 1);
    return arc
      ? {
          ...word,
          head: arc.head ?? -1,
          deprel: arc.deprel,
          confidence: undefined,
        }
      : word;
  });
  const isTree =
    topDown({ words }).length === words.length &&
    words.filter(({ head }) => !head).length === 1 &&
    words.every(({ deprel }) => deprel !== "_");
  return isTree ? { ...sentence, words, edits: [] } : sentence;
}

/** A tab of the teacher's desk that works on the chosen sentences. It keeps its settings while it is not shown. */
export interface Pane {
  element: HTMLElement;
  show(sentences: Material[]): void;
}
