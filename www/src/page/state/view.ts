// How the document is being looked at.

import { batch, signal } from "@preact/signals-core";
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

/** Selects a word, and opens a panel in which it can be edited. */
export function select(word: number | undefined): void {
  const hasEditor = !word || view.tab.value === "review";
  look({ ...UNSELECTED, word, ...(!hasEditor && { tab: "word" }) });
}
