// One open document, with its own undo and redo.

import { signal } from "@preact/signals-core";
import type { Doc } from "./doc.js";

const DEPTH = 200;

export class History {
  readonly #present;
  readonly #past: Doc[] = [];
  #future: Doc[] = [];
  #isTyping = false;

  constructor(doc: Doc) {
    this.#present = signal(doc);
  }

  get doc(): Doc {
    return this.#present.value;
  }

  /** It is asked again whenever the document changes. */
  can(direction: "undo" | "redo"): boolean {
    const steps = direction === "undo" ? this.#past : this.#future;
    return !!this.doc && steps.length > 0;
  }

  /** An unbroken stretch of typing is one step. */
  record(change: Partial<Doc>, isTyping = false): void {
    if (!(isTyping && this.#isTyping)) this.#past.push(this.doc);
    if (this.#past.length > DEPTH) this.#past.shift();
    [this.#future, this.#isTyping] = [[], isTyping];
    this.amend(change);
  }

  /** A change that belongs to the last step. */
  amend(change: Partial<Doc>): void {
    this.#present.value = { ...this.doc, ...change };
  }

  travel(direction: "undo" | "redo"): void {
    const [from, to] =
      direction === "undo"
        ? [this.#past, this.#future]
        : [this.#future, this.#past];
    const doc = from.pop();
    if (!doc) return;
    to.push(this.doc);
    this.#isTyping = false;
    // Undo neither starts a round of learning nor stops one.
    const { isLearning } = this.doc;
    this.#present.value =
      doc.isLearning === isLearning ? doc : { ...doc, isLearning };
  }
}
