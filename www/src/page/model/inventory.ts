// The labels, tags and features that a document uses, and the questions to ask about a value that it does not.

import { universal, UNIVERSAL_LABELS, UNIVERSAL_TAGS } from "../glossary.js";
import { commonCount } from "./align.js";
import { BLANK, itemsOf, type SentenceView } from "./sentence.js";

/** Each list has the document's values, commonest first, and then the others that are on offer. */
export type Inventory = Record<"deprel" | "upos" | "xpos" | "feats", string[]>;

const FEATURE =
  /^[A-Z][A-Za-z0-9]*(\[[a-z0-9]+\])?=[A-Z0-9][A-Za-z0-9]*(,[A-Z0-9][A-Za-z0-9]*)*$/;

export function inventoryOf(
  sentences: readonly SentenceView[],
  packLabels: readonly string[] = [],
): Inventory {
  const words = sentences.flatMap((sentence) => sentence.words);
  const ranked = (column: keyof Inventory, others: readonly string[] = []) => {
    const counts = new Map<string, number>();
    for (const word of words)
      for (const value of column === "feats"
        ? itemsOf(word.feats)
        : [word[column]])
        counts.set(value, (counts.get(value) ?? 0) + 1);
    counts.delete(BLANK);
    const own = [...counts].sort(
      ([a, one], [b, other]) => other - one || (a < b ? -1 : 1),
    );
    return [...new Set([...own.map(([value]) => value), ...others.toSorted()])];
  };
  // A pack of another scheme has none of UD's labels to offer.
  const isUniversal = !packLabels.length || packLabels.includes("nsubj");
  return {
    deprel: ranked("deprel", [
      ...packLabels,
      ...(isUniversal ? UNIVERSAL_LABELS : []),
    ]),
    upos: ranked("upos", UNIVERSAL_TAGS),
    xpos: ranked("xpos"),
    feats: ranked("feats"),
  };
}

function nearest(value: string, known: readonly string[]): string {
  const letters = (text: string) => [...text.toLowerCase()];
  const likeness = (other: string) =>
    commonCount(letters(value), letters(other)) /
    Math.max(value.length, other.length);
  const [best] = known.toSorted((a, b) => likeness(b) - likeness(a));
  return best && likeness(best) >= 0.5 ? ` Did you mean “${best}”?` : "";
}

/** What is odd about a value that could be stored, if anything. A new subtype or a new feature is not. */
export function oddity(
  inventory: Inventory,
  column: string,
  typed: string,
): string | undefined {
  const value = typed.trim();
  if (column === "form" && /\s/.test(value))
    return `“${value}” has a space in it. To make two words, use “Split word”.`;
  if (column === "feats") {
    const odd = value
      .split(/[\s|]+/)
      .find(
        (item) =>
          /=./.test(item) &&
          !FEATURE.test(item) &&
          !inventory.feats.includes(item),
      );
    return (
      odd &&
      `“${odd}” is not written like Number=Plur.${nearest(odd, inventory.feats)}`
    );
  }
  if ((column !== "deprel" && column !== "upos") || !value) return undefined;
  const known = inventory[column];
  const isSubtype =
    column === "deprel" &&
    /^[a-z]+:[a-z]+$/.test(value) &&
    known.some((own) => universal(own) === universal(value));
  if (isSubtype || known.includes(value)) return undefined;
  const name = column === "upos" ? "tag" : "label";
  return `“${value}” is no ${name} of this document or of Universal Dependencies.${nearest(value, known)}`;
}
