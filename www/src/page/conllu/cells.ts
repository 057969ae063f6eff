// Checks what the user types for a column, so that the file stays well formed.

import { BLANK, columnOf, itemsOf } from "./items.js";

export function textCell(typed: string, name: string): string {
  const text = typed.normalize().trim().replace(/\s+/g, " ");
  if (!text) throw new Error(`The ${name} cannot be empty.`);
  if (/[\p{Cc}\p{Cs}]/u.test(text))
    throw new Error(`The ${name} cannot hold control characters.`);
  return text;
}

export function lemmaCell(typed: string): string {
  return textCell(typed.trim() || BLANK, "lemma");
}

/** A tag or a label. */
export function codeCell(typed: string, name: string): string {
  const code = textCell(typed, name);
  if (code === BLANK || /[ |]/.test(code))
    throw new Error(`“${code}” is no ${name}: write one word, with no bar.`);
  return code;
}

/** Features parted by bars or spaces, in any order. Of two values for one name, the later stands. */
export function featuresCell(typed: string): string {
  const items = itemsOf(
    textCell(typed.trim() || BLANK, "features").replace(/[ |]+/g, "|"),
  ).filter(Boolean);
  const odd = items.find((item) => !/^[^=]+=[^=]+$/.test(item));
  if (odd) throw new Error(`“${odd}” is no feature: write it as Number=Plur.`);
  const byName = new Map(items.map((item) => [item.split("=")[0], item]));
  return columnOf(
    [...byName.values()].sort((a, b) =>
      a.toLowerCase() < b.toLowerCase() ? -1 : 1,
    ),
  );
}
