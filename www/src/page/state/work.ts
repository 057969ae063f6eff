// What the user has put into the page. It is saved, undone and linked to; all else is computed from it.

import { DEFAULT_LANGUAGE } from "../../lib/languages.js";
import type { Language, Method, Trust } from "../../lib/types.js";

export const METHODS: Record<Method, string> = {
  auto: "Auto (best)",
  neighborhood: "Neighborhood",
  maxent: "MaxEnt",
  rerank: "Rerank",
  patch: "ILP patch",
  none: "None: only repair",
};

export const TRUSTS: Record<Trust, string> = {
  auto: "Judge from input",
  low: "Low: weak parser",
  medium: "Medium",
  high: "High: treebank",
};

/** The columns of one word that the user has set. */
export interface WordPin {
  word: number;
  head?: number;
  deprel?: string;
  upos?: string;
  lemma?: string;
  feats?: string;
}

/** A sentence as the user wants it. */
export interface Piece {
  /** CoNLL-U that stands in for the input's, once words have been respelt, split or merged. */
  readonly input?: string;
  /** They stand in for the pins that came with the input. */
  readonly pins: readonly WordPin[];
}

/** What the user has made of one sentence of the input. */
export interface Revision {
  /** Several, if the sentence was split. */
  readonly pieces: readonly Piece[];
  /** The keys of the following sentences that were merged into it. */
  readonly joined?: readonly string[];
  /** Its sentence has left the text, and may be pasted back. */
  readonly isAdrift?: boolean;
}

/** By {@link sentenceKey}. */
export type Revisions = Readonly<Record<string, Revision>>;

/** A file whose bytes are kept apart from the work. */
export interface FileRef {
  id: string;
  name: string;
}

export interface Work {
  /** Tells apart the documents that this tab has opened, so that undo can lead back to an earlier one. */
  readonly opening: string;
  /** The name that the user gave it. */
  readonly title?: string;
  readonly language: Language;
  /** The user's own pack, which stands in for the language's. */
  readonly pack?: FileRef;
  readonly text: string;
  /** The file that the text came from. */
  readonly name?: string;
  /** An input too big or too odd for the text box. It stands in for the text. */
  readonly file?: FileRef;
  readonly gold?: FileRef;
  readonly method: Method;
  readonly trust: Trust;
  /** Whether to go on with an input that does not seem to suit the pack. */
  readonly force?: boolean;
  readonly revisions: Revisions;
}

export const BLANK_WORK: Work = {
  opening: "",
  language: DEFAULT_LANGUAGE,
  text: "",
  method: "auto",
  trust: "auto",
  revisions: {},
};

/** `crypto.randomUUID` is missing on plain http. */
export function newId(): string {
  return crypto.getRandomValues(new Uint32Array(2)).join("-");
}

/** Revisions follow a sentence's words, not its place, so they outlast typing elsewhere in the text. */
export function sentenceKey(
  forms: readonly string[],
  earlierTwins: number,
): string {
  return `${earlierTwins} ${forms.join(" ")}`;
}

/** The words of a key, with spaces between them. */
export function wordingOf(key: string): string {
  return key.slice(key.indexOf(" ") + 1);
}

export function holdsArc({ head, deprel }: WordPin): boolean {
  return head !== undefined || deprel !== undefined;
}

/** The pins with some columns of one word set, or freed by `undefined`. */
export function withPin(
  pins: readonly WordPin[],
  change: WordPin,
): readonly WordPin[] {
  const old = pins.find(({ word }) => word === change.word);
  const set = Object.entries({ ...old, ...change }).filter(
    ([, value]) => value !== undefined,
  );
  const others = pins.filter((pin) => pin !== old);
  return set.length > 1
    ? [...others, { word: change.word, ...Object.fromEntries(set) }]
    : others;
}

export function isRevised({ revisions }: Work): boolean {
  return Object.keys(revisions).length > 0;
}

export function filesOf({ file, gold, pack }: Partial<Work>): FileRef[] {
  return [file, gold, pack].filter((used) => used !== undefined);
}

/** Whether two states need the same run of the engine, revisions aside. */
export function sameRun(a: Work, b: Work): boolean {
  return (
    [
      "opening",
      "language",
      "pack",
      "text",
      "file",
      "method",
      "trust",
      "force",
    ] as const
  ).every((name) => a[name] === b[name]);
}

export function choice<Key extends string>(
  table: Record<Key, string>,
  value: unknown,
  fallback: NoInfer<Key>,
): Key {
  return typeof value === "string" && Object.hasOwn(table, value)
    ? (value as Key)
    : fallback;
}
