// The types of `learn`.

import type { Language } from "./languages.js";

export interface Watching {
  /** Ends the worker at once, and rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Hears the share of the work that is done, from 0 to 1. */
  onProgress?: (fraction: number) => void;
}

/** With neither `language` nor `pack`, learning starts from the pack for all languages. */
export interface LearnOptions extends Watching {
  /** A shipped pack to start from. */
  language?: Language;
  /** Any other: a URL, a path under Node, or its bytes. */
  pack?: string | URL | Uint8Array | ArrayBuffer;
  /** `arcmend-learn.wasm`, for hosts that keep it elsewhere. */
  wasm?: string | URL | Uint8Array | ArrayBuffer;
}

export interface TreebankSize {
  trees: number;
  words: number;
}

/** The percentages of the held-out words whose head and universal label are right. */
export interface HeldOutScores {
  /** From the words alone. */
  las: number;
  lasGivenTags: number;
}

export interface LearningReport {
  given: TreebankSize;
  /** Less than was given, where that was too much. */
  used: TreebankSize;
  heldOut: TreebankSize;
  before: HeldOutScores;
  after: HeldOutScores;
  /** If not, the pack is the one that learning began with. */
  isBetter: boolean;
  /** All this in plain words. */
  summary: string;
  /** What was guessed or left out in reading the trees. */
  notices: string[];
}

export interface Learned {
  /** For `load({ pack })`, or to save as a file. */
  pack: Uint8Array<ArrayBuffer>;
  report: LearningReport;
}
