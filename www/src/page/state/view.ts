// How the document is being looked at.

import type { DrawOptions } from "../../draw/types.js";
import type { Entry } from "./entry.js";

/** Where the user is in a document. It comes back with the document. */
export interface Place {
  /** The sentence on show. */
  readonly index: number;
  readonly word?: number;
  /** The panel that is open under the tree. */
  readonly tab?: string;
}

export interface View extends Place {
  /** While stepping: how many of the sentence's corrections are made. */
  readonly step?: number;
  readonly show: NonNullable<DrawOptions["show"]>;
  readonly wrap: boolean;
  readonly theme: NonNullable<DrawOptions["theme"]>;
  /** Whether the next word chosen becomes the selected word's head. */
  readonly picking?: boolean;
}

export const UNSELECTED = { word: undefined, step: undefined, picking: false };

/** The sentence and the number of the correction that a step leads to. */
export function nextStep(
  entries: readonly Entry[],
  { index, step }: View,
  direction: 1 | -1,
): { index: number; step: number } | undefined {
  const editsIn = (place: number) => entries[place]?.sentence.edits.length ?? 0;
  const first = (place: number) => (direction > 0 ? 1 : editsIn(place));
  const within = step === undefined ? first(index) : step + direction;
  if (within >= 1 && within <= editsIn(index)) return { index, step: within };
  for (let other = index + direction; entries[other]; other += direction) {
    if (editsIn(other)) return { index: other, step: first(other) };
  }
  return undefined;
}

/** Where two states of a document first differ, unless they differ in the sentence on show. */
export function firstChange(
  before: readonly Entry[],
  after: readonly Entry[],
  shown: number,
): Omit<Place, "tab"> | undefined {
  const differs = (index: number) =>
    before[index]?.piece !== after[index]?.piece;
  const index = after.findIndex((_, place) => differs(place));
  if (index < 0 || (differs(shown) && before.length === after.length))
    return undefined;
  const [old = [], pins = []] = [before[index]?.pins, after[index]?.pins];
  return {
    index,
    word: [...old, ...pins].find(
      (pin) => old.includes(pin) !== pins.includes(pin),
    )?.word,
  };
}
