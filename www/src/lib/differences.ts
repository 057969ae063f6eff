// What diff() gives. docs/command.md describes each key, under `diff`.

import type { Notice } from "./types.js";

/** A word as one of the two versions has it. */
export interface WordVersion extends Record<
  "form" | "lemma" | "upos" | "xpos" | "feats" | "deprel" | "deps" | "misc",
  string
> {
  /** Counts from 1. */
  sentence: number;
  sentId: string | null;
  id: number;
  head: number | null;
  /** The form of the multiword token that it is part of. */
  token: string | null;
}

export interface Difference {
  /** Names of CoNLL-U's columns, or `WORD`, `TOKEN` or `SENTENCE`. */
  columns: string[];
  a: WordVersion | null;
  b: WordVersion | null;
}

/** Percentages of the `words` that both versions have. */
export interface Agreement extends Record<
  "words" | "lemma" | "upos" | "xpos" | "feats" | "head" | "deprel" | "arc",
  number
> {
  kappa: Record<"deprel" | "upos", number | null>;
  confusions: Record<
    "deprel" | "upos",
    { a: string; b: string; count: number }[]
  >;
}

export interface DiffResult {
  differences: Difference[];
  agreement: Agreement;
  notices: Notice[];
}
