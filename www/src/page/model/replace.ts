// One edit, made on every match of a request.

import type { Wasm } from "arcmend:bindings";
import { labelDecision, type SentenceView, type WordView } from "./sentence.js";
import { type Match, Matcher } from "../../lib/search/match.js";
import { namesOf, type Query } from "../../lib/search/query.js";

export const COLUMNS = {
  deprel: "label",
  head: "head",
  upos: "tag",
  lemma: "lemma",
  feats: "feature",
  form: "form",
};

export interface Replacement {
  /** The name of the word that changes. */
  target: string;
  column: keyof typeof COLUMNS;
  value: string;
}

function operationOn(
  found: [WordView, Match][],
  { column, value }: Replacement,
): Wasm.Operation {
  if (column === "form")
    return { respell: found.map(([{ id }]) => [id, value]) };
  const decide = found.map(([word, match]) => {
    if (column === "deprel") return labelDecision(word, value);
    if (column === "head") return { word: word.id, head: match[value] };
    return {
      word: word.id,
      [column]: column === "feats" ? `${word.feats}|${value}` : value,
    };
  });
  return { decide };
}

/** The operation for each sentence that has a match. */
export function replacing(
  sentences: readonly SentenceView[],
  query: Query,
  replacement: Replacement,
): [SentenceView, Wasm.Operation][] {
  const { target, column, value } = replacement;
  if (
    column === "head" &&
    (value === target || !namesOf(query).includes(value))
  )
    throw new Error(
      "As the head, give the name of another word of the request.",
    );
  if (column === "feats" && !value)
    throw new Error("The feature cannot be empty.");
  const matcher = new Matcher(query, target);
  return sentences.flatMap((sentence): [SentenceView, Wasm.Operation][] => {
    const found = matcher
      .matches(sentence)
      .flatMap((match): [WordView, Match][] => {
        const word = sentence.words[(match[target] ?? 0) - 1];
        return word ? [[word, match]] : [];
      });
    return found.length ? [[sentence, operationOn(found, replacement)]] : [];
  });
}
