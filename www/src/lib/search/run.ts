// One request, put to a document that may arrive in parts.

import type { Match, MatchedSentence, SearchResult } from "../matches.js";
import { messageOf } from "../protocol.js";
import type { Notice } from "../types.js";
import { hasKey, hintAbout, respellings } from "./counts.js";
import { Matcher } from "./match.js";
import { parseQuery, type Query } from "./query.js";

/** For each sentence, so that a treebank of any size can be searched. */
const MOST_TRIES = 2_000_000;
const MOST_MATCHES = 2_000_000;

function understood(request: unknown): Query {
  if (typeof request !== "string")
    throw new TypeError(
      'search() takes a request after the trees, such as "V -[obj]-> O".',
    );
  try {
    return parseQuery(request);
  } catch (error) {
    throw Object.assign(new SyntaxError(messageOf(error)), { kind: "options" });
  }
}

export class Search {
  readonly #query: Query;
  readonly #matches: Match[] = [];
  readonly #notices: Notice[] = [];
  readonly #usedKeys = new Set<string>();
  #count = 0;

  constructor(request: unknown) {
    this.#query = understood(request);
  }

  add(
    sentences: readonly (MatchedSentence & { error?: string })[],
    notices: Notice[] = [],
  ): void {
    if (!sentences.every((sentence) => Array.isArray(sentence?.words)))
      throw new TypeError(
        "search() takes a string, bytes, or the sentences of a result.",
      );
    this.#notices.push(...notices);
    for (const asked of this.#query.keys)
      for (const key of [asked, ...respellings(asked)])
        if (!this.#usedKeys.has(key) && hasKey(sentences, key))
          this.#usedKeys.add(key);
    for (const {
      line,
      text,
      comments,
      words,
      multiwords,
      error,
    } of sentences) {
      this.#count++;
      if (error)
        this.#notices.push({
          line,
          message: `This sentence was not searched: ${error}`,
          code: "unreadable",
        });
      else this.#match({ line, text, comments, words, multiwords });
    }
  }

  #match(sentence: MatchedSentence): void {
    const matcher = new Matcher(this.#query, undefined, MOST_TRIES);
    for (const ids of matcher.allMatches(sentence)) {
      if (this.#matches.length === MOST_MATCHES)
        throw new Error(
          "This request has over two million matches. Make it narrower, or search fewer trees at a time.",
        );
      const named = Object.entries(ids).flatMap(([name, id]) => {
        const word = sentence.words[id - 1];
        return word ? [[name, word] as const] : [];
      });
      const words = Object.fromEntries(named);
      this.#matches.push({ words, sentence, sentenceNumber: this.#count });
    }
  }

  result(): SearchResult {
    const message =
      this.#count &&
      hintAbout(this.#query.keys, (key) => this.#usedKeys.has(key));
    const hints = message ? [{ message, code: "hint" }] : [];
    return { matches: this.#matches, notices: [...this.#notices, ...hints] };
  }
}
