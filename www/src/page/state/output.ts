// The document as CoNLL-U.

import type { Entry } from "./entry.js";
import { tidied } from "./originals.js";

/** The input's own bytes, if they say the same. */
function asItCame({ source }: Entry, conllu: string): string | undefined {
  const { original } = source.base;
  return original !== undefined &&
    /\n\r?\n$/.test(original) &&
    tidied(original) === conllu
    ? original
    : undefined;
}

/** Joins the sentences, one for each entry. Those that have changed take the input's line ends. */
export function written(
  entries: readonly Entry[],
  sentences = entries.map(({ conllu }) => conllu),
): string[] {
  const own = entries.map((entry, index) =>
    asItCame(entry, sentences[index] ?? ""),
  );
  const hasReturns = entries[0]?.source.base.original?.includes("\r\n");
  return sentences.map(
    (conllu, index) =>
      own[index] ?? (hasReturns ? conllu.replace(/\r?\n/g, "\r\n") : conllu),
  );
}
