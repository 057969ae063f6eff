// The options and results of `search`.

import type { Notice, Sentence, UdWord } from "./types.js";

/** A word as it is written. In an unfinished tree it may have no head. */
export interface MatchedWord extends Omit<
  UdWord,
  "head" | "confidence" | "runnerUp"
> {
  head: number | null;
}

export interface MatchedSentence extends Pick<
  Sentence,
  "line" | "text" | "comments" | "multiwords"
> {
  words: MatchedWord[];
}

/** One way in which the request fits a sentence. */
export interface Match {
  /** The word for each name of the request. A name that stands for the head of the root has none. */
  words: Record<string, MatchedWord>;
  sentence: MatchedSentence;
  /** Counts from 1. */
  sentenceNumber: number;
}

export interface SearchOptions {
  /** Stops the reading, and rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Hears the share of the input that has been read. */
  onProgress?: (fraction: number) => void;
}

export interface SearchResult {
  /** In the order of the input. */
  matches: Match[];
  notices: Notice[];
}
