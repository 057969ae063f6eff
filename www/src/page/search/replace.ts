// One edit, made on every match of a request.

import type { Word } from "../../lib/types.js";
import {
  codeCell,
  featuresCell,
  lemmaCell,
  textCell,
} from "../conllu/cells.js";
import { itemsOf, withItem } from "../conllu/items.js";
import { setForm } from "../conllu/words.js";
import type { Change } from "../state/revisions.js";
import { rewritten } from "../state/rewrite.js";
import type { Plan } from "../state/session.js";
import { withPin, type WordPin } from "../state/work.js";
import { type Match, Matcher } from "./match.js";
import { namesOf, type Query } from "./query.js";

export const COLUMNS = {
  deprel: "label",
  head: "head",
  upos: "tag",
  lemma: "lemma",
  feats: "feature",
  form: "form",
};

export interface Replacement {
  /** The name of the word that changes. */
  target: string;
  column: keyof typeof COLUMNS;
  value: string;
}

type Setter = (word: Word, match: Match) => Omit<WordPin, "word">;

/** `Number=` takes the feature away. */
function featureSetter(typed: string): Setter {
  const [, removed] = /^([^\s=|]+)=$/.exec(typed.trim()) ?? [];
  if (removed)
    return ({ feats }) => ({ feats: withItem(feats, removed, undefined) });
  const added = itemsOf(featuresCell(textCell(typed, "feature")));
  return ({ feats }) => ({
    feats: featuresCell([...itemsOf(feats), ...added].join("|")),
  });
}

function setterOf(
  query: Query,
  { target, column, value }: Replacement,
): Setter {
  if (column === "feats") return featureSetter(value);
  if (column === "head") {
    const name = value.trim();
    if (name === target || !namesOf(query).includes(name))
      throw new Error(
        "As the head, give the name of another word of the request.",
      );
    return (_, match) => ({ head: match[name], deprel: undefined });
  }
  const cell =
    column === "lemma" ? lemmaCell(value) : codeCell(value, COLUMNS[column]);
  if (column !== "deprel") return () => ({ [column]: cell });
  return ({ head }) => ({
    deprel: cell,
    head: cell === "root" ? 0 : head || undefined,
  });
}

/** Throws at once if the value does not suit the column. */
export function replacing(query: Query, replacement: Replacement): Plan {
  const { target, column, value } = replacement;
  const set =
    column === "form" ? textCell(value, "form") : setterOf(query, replacement);
  return async (entries, solver) => {
    const matcher = new Matcher(query, target);
    const changes: Change[] = [];
    for (const entry of entries) {
      const { words } = entry.sentence;
      const found = matcher.matches(words).flatMap((match) => {
        const word = words[(match[target] ?? 0) - 1];
        return word ? { word, match } : [];
      });
      if (!found.length) continue;
      if (typeof set === "string")
        changes.push(
          await rewritten(solver, entry, (draft) =>
            found.forEach(({ word }) => setForm(draft, word.id, set)),
          ),
        );
      else {
        const pins = found.reduce(
          (kept, { word, match }) =>
            withPin(kept, { ...set(word, match), word: word.id }),
          entry.pins,
        );
        changes.push({ entry, pieces: [{ ...entry.piece, pins }] });
      }
    }
    return changes;
  };
}
