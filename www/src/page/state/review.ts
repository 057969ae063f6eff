// The arcs of the whole document that a person should look at, worst first.

import { DOUBTFUL } from "../../draw/arcs.js";
import type { Edit } from "../../lib/types.js";
import { editOf, type Entry, isArcPinned } from "./entry.js";
import { holdsArc } from "./work.js";

export interface Concern {
  word: number;
  /** The engine's correction of the word. */
  edit?: Edit;
  /** The rules that the tree still breaks here. */
  broken: readonly string[];
  /** The rules that the correction helps to keep. */
  mended: readonly string[];
  /** Lower is worse. */
  rank: number;
}

/** A concern's place in the queue. */
export interface Stop {
  rank: number;
  index: number;
  word: number;
}

/** Those that no pin has settled. */
export function concernsOf({ sentence, pins }: Entry): Concern[] {
  const breaks = sentence.ruleBreaks ?? [];
  return sentence.words.flatMap(({ id, confidence }) => {
    const edit = editOf(sentence, id);
    const broken = breaks
      .filter(({ word, mended }) => !mended && word === id)
      .map(({ message }) => message);
    if (
      isArcPinned(pins, id) ||
      !(edit ?? (broken.length > 0 || confidence < DOUBTFUL))
    )
      return [];
    // A break is also mended by moving another word than the one that it names.
    const mended = breaks
      .filter(
        ({ word, mended }) =>
          edit && mended && (word === id || !editOf(sentence, word)),
      )
      .map(({ message }) => message);
    // The surer a correction is, the likelier the input is wrong.
    const rank = broken.length
      ? confidence
      : mended.length
        ? 3 - confidence
        : edit
          ? 5 - confidence
          : 6 + confidence;
    return { word: id, edit, broken, mended, rank };
  });
}

function compare(a: Stop, b: Stop): number {
  return a.rank - b.rank || a.index - b.index || a.word - b.word;
}

/** A document's concerns in order. It looks again only at the sentences that have changed. */
export class Queue {
  /** The count of pinned arcs. */
  decided = 0;
  #entries: readonly Entry[] = [];
  #stops: Stop[] = [];

  get left(): number {
    return this.#stops.length;
  }

  update(entries: readonly Entry[]): this {
    const old = this.#entries;
    if (entries === old) return this;
    const arcsIn = (entry?: Entry) => entry?.pins.filter(holdsArc).length ?? 0;
    const stops = this.#stops.filter(
      ({ index }) => entries[index] === old[index],
    );
    const added: Stop[] = [];
    for (let index = 0; index < Math.max(entries.length, old.length); index++) {
      const entry = entries[index];
      if (entry === old[index]) continue;
      this.decided += arcsIn(entry) - arcsIn(old[index]);
      for (const { rank, word } of entry ? concernsOf(entry) : [])
        added.push({ rank, index, word });
    }
    [this.#entries, this.#stops] = [entries, stops.concat(added).sort(compare)];
    return this;
  }

  /** The stop after another, or before it. The queue goes round. */
  next(from: Stop | undefined, direction: 1 | -1): Stop | undefined {
    const stops = this.#stops;
    const isBeyond = (stop: Stop) =>
      !from || direction * compare(from, stop) < 0;
    return direction > 0
      ? (stops.find(isBeyond) ?? stops[0])
      : (stops.findLast(isBeyond) ?? stops.at(-1));
  }
}
