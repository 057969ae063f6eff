import type { Tree } from "../format.js";

/** A sentence of the teacher's document, with what the parser made of the arcs that the teacher has not pinned. */
export interface Material extends Tree {
  words: (Tree["words"][number] & { confidence?: number })[];
  edits: { word: number; from: { head: number | null; deprel: string } }[];
}

/** A tab of the teacher's desk that works on the chosen sentences. It keeps its settings while it is not shown. */
export interface Pane {
  element: HTMLElement;
  show(sentences: Material[]): void;
}
