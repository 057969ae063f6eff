// How the document is being looked at.

import { batch, computed, signal } from "@preact/signals-core";
import type { DrawOptions } from "../../draw/types.js";

export const view = {
  /** The sentence on show. */
  index: signal(0),
  word: signal<number>(),
  /** The panel that is open under the tree. */
  tab: signal<string>(),
  /** While stepping: how many of the sentence's corrections are made. */
  step: signal<number>(),
  /** Whether the next word chosen becomes the selected word's head. */
  picking: signal(false),
  show: signal<NonNullable<DrawOptions["show"]>>("both"),
  /** Whether lemmas and features are drawn under the words. */
  details: signal(false),
  wrap: signal(true),
  theme: signal<NonNullable<DrawOptions["theme"]>>("light"),
};

type Look = { [Name in keyof typeof view]?: (typeof view)[Name]["value"] };

export const UNSELECTED = { word: undefined, step: undefined, picking: false };

/** Changes several things at once. */
export function look(change: Look): void {
  batch(() => {
    for (const [name, value] of Object.entries(change))
      view[name as keyof Look].value = value;
  });
}

/** These panels lead from word to word, and have the Word panel's fields under them. */
export const isInQueue = computed(
  () => view.tab.value === "review" || view.tab.value === "versions",
);

/** Selects a word, and opens a panel in which it can be edited. */
export function select(word: number | undefined): void {
  const hasEditor = !word || isInQueue.value;
  look({ ...UNSELECTED, word, ...(!hasEditor && { tab: "word" }) });
}
