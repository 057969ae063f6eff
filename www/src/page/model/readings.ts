// The few trees of a sentence that mean different things.

import type { Wasm } from "arcmend:bindings";
import { universal } from "../glossary.js";
import type { SentenceView, WordView } from "./sentence.js";

export interface Reading {
  sentence: SentenceView;
  chance: number;
}

const MOST = 4;
const LIKELY = 0.01;
/** A parser is too sure of where a modifier hangs, which is the usual ambiguity, so such a reading is offered down to this. */
const CONCEIVABLE = 1e-5;

const FUNCTION_WORDS = new Set([
  "punct",
  "case",
  "mark",
  "cc",
  "det",
  "aux",
  "cop",
  "clf",
  "fixed",
  "flat",
  "goeswith",
]);
const ROLES = new Set([
  "root",
  "nsubj",
  "csubj",
  "obj",
  "iobj",
  "ccomp",
  "xcomp",
]);
const MODIFIERS = new Set(["obl", "nmod", "advmod", "advcl", "acl", "conj"]);

/** What of a word's arc bears on the meaning: the head of a content word, and its role if it has one. */
function gist({ head, deprel }: WordView): string {
  const label = universal(deprel);
  return FUNCTION_WORDS.has(label)
    ? ""
    : `${head} ${ROLES.has(label) ? label : ""}`;
}

/** The words of a tree that make it another reading than `other`. */
export function contrasts(
  sentence: SentenceView,
  other: SentenceView,
): WordView[] {
  return sentence.words.filter(
    (word, index) => gist(word) !== gist(other.words[index] ?? word),
  );
}

/** Groups the best trees over a sentence's words. The likeliest reading comes first. */
export function readingsOf(
  shown: SentenceView,
  trees: readonly Wasm.ScoredTree[],
): Reading[] {
  const top = Math.max(...trees.map(({ score }) => score));
  const weightOf = ({ score }: Wasm.ScoredTree) => Math.exp(score - top);
  const total = trees.reduce((sum, tree) => sum + weightOf(tree), 0);
  const groups = new Map<string, Reading>();
  for (const tree of trees) {
    const words = shown.words.map((word, index) => ({
      ...word,
      ...tree.arcs[index],
    }));
    const key = words.map(gist).join();
    const { sentence, chance } = groups.get(key) ?? {
      sentence: { ...shown, words },
      chance: 0,
    };
    groups.set(key, { sentence, chance: chance + weightOf(tree) / total });
  }
  const [best, ...others] = [...groups.values()].sort(
    (a, b) => b.chance - a.chance,
  );
  if (!best) return [];
  const isModifier = (word?: WordView) =>
    MODIFIERS.has(universal(word?.deprel ?? ""));
  const movesOneModifier = ({ sentence }: Reading) => {
    const [word, ...more] = contrasts(sentence, best.sentence);
    return (
      !!word &&
      !more.length &&
      isModifier(word) &&
      isModifier(best.sentence.words[word.id - 1]) &&
      isNested(sentence)
    );
  };
  const isOffered = (reading: Reading) =>
    reading.chance >= LIKELY ||
    (reading.chance >= CONCEIVABLE && movesOneModifier(reading));
  return [best, ...others.filter(isOffered)].slice(0, MOST);
}

/** Whether no two arcs cross, punctuation aside. */
function isNested({ words }: SentenceView): boolean {
  const spans = words
    .filter(({ deprel }) => deprel !== "punct")
    .map(({ id, head }) => ({
      from: Math.min(id, head ?? 0),
      to: Math.max(id, head ?? 0),
    }));
  return !spans.some((one) =>
    spans.some(
      (other) =>
        one.from < other.from && other.from < one.to && one.to < other.to,
    ),
  );
}

/** The word with all that hangs on it, as text. */
export function phraseOf({ words }: SentenceView, id: number): string {
  const isUnder = (word?: WordView): boolean =>
    !!word && (word.id === id || isUnder(words[(word.head ?? 0) - 1]));
  const forms = words
    .filter((word) => word.deprel !== "punct" && isUnder(word))
    .map(({ form }) => form);
  return (
    forms.length > 6 ? [...forms.slice(0, 4), "…", ...forms.slice(-1)] : forms
  ).join(" ");
}
