import type { Attachment, Multiword } from "../lib/types.js";

/** What the drawing reads of a word. Words are numbered by their place, from 1. */
export interface DrawnWord {
  form: string;
  upos?: string;
  head: number | null;
  deprel: string;
  confidence?: number;
  /** Lines of small text under the word and its tag, such as its gloss. */
  notes?: readonly string[];
}

/** What the drawing reads of a sentence. Any sentence of a result will do. */
export interface DrawnSentence {
  words: readonly DrawnWord[];
  multiwords?: readonly Multiword[];
  edits?: readonly { word: number; from: Attachment }[];
}

export interface DrawOptions {
  /** Wraps the sentence into rows of at most this many pixels. By default it stays on one. */
  width?: number;
  /** `both`, the default, draws each replaced arc dashed under the words. */
  show?: "before" | "after" | "both";
  theme?: "light" | "dark";
  /** Whether arcs show their confidence. They do by default. */
  confidence?: boolean;
  /** The words whose arcs are marked as pinned. */
  pinned?: readonly number[];
  /** The words that are drawn on a coloured ground. */
  highlight?: readonly number[];
}
