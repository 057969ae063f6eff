// Which arcs a picture holds, whatever it is drawn with.

import type { Attachment } from "../lib/types.js";
import type { DrawnSentence, DrawOptions } from "./types.js";

/** An arc less sure than this has its confidence written out. */
export const DOUBTFUL = 0.8;

export interface Arc {
  word: number;
  head: number;
  deprel: string;
  /** `old` is an input arc that was replaced by a `new` one. */
  kind: "kept" | "new" | "old";
  /** Drawn under the words. */
  below: boolean;
  pinned: boolean;
  confidence?: number;
  /** The version that has it, where two are laid over each other. */
  version?: "A" | "B";
}

export interface ArcOptions extends DrawOptions {
  /** The sentence's edits are not corrections: they lead from version B's arcs to version A's. */
  isOverlay?: boolean;
}

/** Rounded down, so that nothing short of certainty reads as 100%. */
export function percent(probability: number): string {
  return `${Math.floor(probability * 100 + 1e-6)}%`;
}

/** The arc's confidence, if it is low enough to be written out. */
export function doubtOf({ pinned, confidence = 1 }: Arc): string {
  return !pinned && confidence < DOUBTFUL ? percent(confidence) : "";
}

export function arcsOf(sentence: DrawnSentence, options: ArcOptions): Arc[] {
  const { show = "both", confidence = true, pinned = [] } = options;
  const replaced = new Map(
    sentence.edits?.map((edit) => [edit.word, edit.from]),
  );
  const arcs: Arc[] = [];
  sentence.words.forEach((current, index) => {
    const word = index + 1;
    // An input's head may be missing, out of range or the word itself.
    const add = (
      { head, deprel }: Attachment,
      kind: Arc["kind"],
      more: Partial<Arc>,
    ) => {
      if (
        head === null ||
        head === word ||
        (head !== 0 && !sentence.words[head - 1])
      )
        return;
      arcs.push({
        word,
        head,
        deprel,
        kind,
        below: false,
        pinned: false,
        ...(options.isOverlay &&
          kind !== "kept" && { version: kind === "new" ? "A" : "B" }),
        ...more,
      });
    };
    const old = replaced.get(word);
    if (old && show !== "after") add(old, "old", { below: show === "both" });
    if (old && show === "before") return;
    const sure =
      confidence && show !== "before" ? current.confidence : undefined;
    add(current, old ? "new" : "kept", {
      pinned: pinned.includes(word),
      confidence: sure ?? undefined,
    });
  });
  return arcs;
}
