// What the user has put into the page. It is saved, undone and linked to; all else is computed from it.

import type { Wasm } from "arcmend:bindings";
import { DEFAULT_LANGUAGE, LANGUAGES } from "../../lib/languages.js";
import type { Method, Trust } from "../../lib/types.js";
import type { Member } from "./project.js";

/** The code of a language that has no pack. */
export const OTHER = "und";
export const PAGE_LANGUAGES = { ...LANGUAGES, [OTHER]: "Other language" };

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

/** By the key of the input's sentence. */
export type Revisions = Readonly<Record<string, Wasm.Revision>>;

/** A file whose bytes are kept apart from the document. */
export interface FileRef {
  id: string;
  name: string;
}

/** The trees and words that one round learned from, and the held-out score before and after it. */
export interface Round {
  readonly trees: number;
  readonly words: number;
  readonly before: number;
  readonly las: number;
}

/** How a pack was learned. Every round starts from the same pack, which has seen none of the trees. */
export interface Learning {
  /** The id of the pack that came of it. */
  readonly of: string;
  /** Without it, the pack of the document's language, or that for all languages. */
  readonly start?: FileRef;
  readonly rounds: readonly Round[];
}

/** Whose annotation stands where two versions differ. */
export type Verdict = "a" | "b" | "pack";

/** Two versions of a treebank that are being made into one. The document's file is version A. */
export interface Versions {
  /** Version B. */
  readonly other: FileRef;
  /** By the key of the dispute. */
  readonly verdicts: Readonly<Record<string, Verdict>>;
}

export interface Doc {
  /** The name that the user gave it. */
  readonly title?: string;
  readonly language: keyof typeof PAGE_LANGUAGES;
  /** The user's own pack, which stands in for the language's. */
  readonly pack?: FileRef;
  readonly text: string;
  /** The file that the text came from. */
  readonly name?: string;
  /** An input too big or too odd for the text box. It stands in for the text. */
  readonly file?: FileRef;
  /** The files that were joined to make that one, if the document is a project. */
  readonly members?: readonly Member[];
  readonly gold?: FileRef;
  readonly versions?: Versions;
  readonly method: Method;
  readonly trust: Trust;
  /** Whether to go on with an input that does not seem to suit the pack. */
  readonly force?: boolean;
  /** The engine guesses until the user chooses, or makes an edit under its guess. */
  readonly maker?: Wasm.Maker;
  readonly revisions: Revisions;
  readonly learning?: Learning;
  /** Whether a round has been asked for. It is stored, so that one that a reload cuts short starts again. */
  readonly isLearning?: boolean;
  /** A link's decisions on the first sentence, until that has been read. */
  readonly linked?: Wasm.Decision[];
}

export const BLANK_DOC: Doc = {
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

export function isRevised({ revisions }: Doc): boolean {
  return Object.keys(revisions).length > 0;
}

export function filesOf({
  file,
  gold,
  pack,
  learning,
  versions,
}: Partial<Doc>): FileRef[] {
  return [file, gold, pack, learning?.start, versions?.other].filter(
    (used) => used !== undefined,
  );
}

/** The rounds that led to the present pack: none, if the user has since chosen another. */
export function learningOf({ pack, learning }: Doc): Omit<Learning, "of"> {
  return learning && learning.of === pack?.id
    ? learning
    : { start: pack, rounds: [] };
}

/** Whether it holds more than a text. */
export function isWorkedOn(doc: Doc): boolean {
  const isNamed = doc.title !== undefined || doc.name !== undefined;
  return isNamed || isRevised(doc) || !!doc.linked || filesOf(doc).length > 0;
}

/** Whether two states need the same run of the engine. */
export function sameInput(a: Doc, b: Doc): boolean {
  return (
    ["language", "pack", "text", "file", "method", "trust", "force"] as const
  ).every((name) => a[name] === b[name]);
}

/** What must be put in place to get from some revisions to others. */
export function difference(from: Revisions, to: Revisions): Wasm.Keyed[] {
  return Object.keys(from === to ? {} : { ...from, ...to })
    .filter((key) => from[key] !== to[key])
    .map((key) => ({ key, revision: to[key] }));
}

export function patched(old: Revisions, changes: Wasm.Keyed[]): Revisions {
  const revisions = { ...old };
  for (const { key, revision } of changes)
    if (revision) revisions[key] = revision;
    else delete revisions[key];
  return revisions;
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

/** A document from the store, a backup or a link, with settings that this build has. */
export function docOf(
  saved: Omit<Partial<Doc>, "language" | "method" | "trust"> &
    Partial<Record<"language" | "method" | "trust", unknown>>,
): Doc {
  const doc = {
    ...BLANK_DOC,
    ...saved,
    language: choice(PAGE_LANGUAGES, saved.language, BLANK_DOC.language),
    method: choice(METHODS, saved.method, "auto"),
    trust: choice(TRUSTS, saved.trust, "auto"),
  };
  // Work from before there was a choice was done with the proposals applied.
  return isRevised(doc) ? { maker: "machine", ...doc } : doc;
}
