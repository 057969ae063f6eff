// What the user has put into the page. It is saved, undone and linked to; all else is computed from it.

import type { Language, Method, Pin, Trust } from "../../lib/types.js";

export const METHODS: Record<Method, string> = {
  auto: "Auto (best)",
  neighborhood: "Neighborhood",
  maxent: "MaxEnt",
  rerank: "Rerank",
  patch: "ILP patch",
};

export const TRUSTS: Record<Trust, string> = {
  auto: "Judge from input",
  low: "Low: weak parser",
  medium: "Medium",
  high: "High: treebank",
};

export type WordPin = Omit<Pin, "sentence">;

/** A file whose bytes are kept apart, in {@link Files}. */
export interface FileRef {
  id: string;
  name: string;
}

export interface Work {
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
  /** By {@link sentenceKey}. */
  readonly pins: Readonly<Record<string, readonly WordPin[]>>;
}

export const BLANK_WORK: Work = {
  language: "en",
  text: "",
  method: "auto",
  trust: "auto",
  pins: {},
};

/** Pins follow a sentence's words, not its place, so they outlast typing elsewhere in the text. */
export function sentenceKey(
  forms: readonly string[],
  earlierTwins: number,
): string {
  return `${earlierTwins} ${forms.join(" ")}`;
}

/** Whether two states need the same run of the engine, pins aside. */
export function sameRun(a: Work, b: Work): boolean {
  return (
    ["language", "pack", "text", "file", "method", "trust", "force"] as const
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

const DEPTH = 200;

export class History {
  readonly #past: Work[] = [];
  #future: Work[] = [];
  #typing = false;

  constructor(public present: Work) {}

  get canUndo(): boolean {
    return this.#past.length > 0;
  }

  get canRedo(): boolean {
    return this.#future.length > 0;
  }

  /** An unbroken stretch of typing is one step. */
  record(work: Work, typing: boolean): void {
    if (!(typing && this.#typing)) this.#past.push(this.present);
    if (this.#past.length > DEPTH) this.#past.shift();
    [this.present, this.#future, this.#typing] = [work, [], typing];
  }

  travel(direction: "undo" | "redo"): void {
    const [from, to] =
      direction === "undo"
        ? [this.#past, this.#future]
        : [this.#future, this.#past];
    const work = from.pop();
    if (!work) return;
    to.push(this.present);
    [this.present, this.#typing] = [work, false];
  }
}
