// The options and results of `check`.

import type { Attachment, Candidate, Notice } from "./types.js";

/** Where a word is in the input. */
export interface WordPlace {
  /** The sentence's `sent_id`, or else its number. */
  sentence: string;
  /** Counts from 1, like `word`. */
  sentenceNumber: number;
  word: number;
  /** The line of the word itself. */
  wordLine: number;
}

/** A word whose annotation is doubted, or that breaks a rule. */
export interface Finding extends WordPlace, Attachment {
  /** The probability that the word is annotated rightly. */
  confidence: number;
  /** The line of the sentence's first word. */
  line: number;
  form: string;
  /** The words around it. */
  context: string;
  /** A column of CoNLL-U, such as `HEAD` or `FEATS`, or else `comment` or `line`. */
  column: string;
  /** What that column holds, and what it should hold. */
  value: string;
  expected: string | null;
  /** A better arc, where the finding is about the arc. */
  proposal: Attachment | null;
  /** With a pack: what `correct` would write, if that differs. */
  suggestion: Attachment | null;
  runnerUp: Candidate | null;
  reasons: string[];
  rules: { rule: string; message: string }[];
  /** Up to three other sentences that are annotated in the expected way. */
  precedents: (WordPlace & { context: string })[];
  /** The other words that this finding stands for. */
  also: (WordPlace & { line: number; key: string })[];
  /** Names it in a baseline. */
  key: string;
}

export interface CheckOptions {
  /** Lists the words whose confidence is under this. The default is 0.7, and weaker doubts up to 100 findings. */
  below?: number;
  /** Keeps only the worst so many. */
  limit?: number;
  /** Gives each word of a recurring finding its own. */
  ungrouped?: boolean;
  /** The findings to pass over: earlier ones, or the text of the command's output. */
  baseline?: string | readonly Finding[];
  /** Uses the pack even if the input is plainly in another language or scheme. */
  force?: boolean;
  /** The input's encoding, where the guess is wrong. */
  encoding?: string;
  signal?: AbortSignal;
  onProgress?: (fraction: number) => void;
}

export interface CheckResult {
  /** Worst first. */
  findings: Finding[];
  notices: Notice[];
}
