// Undo and redo.

import type { Work } from "./work.js";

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
