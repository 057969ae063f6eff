// Turns an edit of a sentence's words into the pieces that stand in for it.

import {
  connect,
  type Draft,
  readDraft,
  wordsOf,
  writeDraft,
} from "../conllu/draft.js";
import { mergeSentences } from "../conllu/sentences.js";
import { type Entry, inputOf } from "./entry.js";
import { pinnedRows } from "./marks.js";
import type { Change } from "./revisions.js";
import type { Solver } from "./solver.js";
import type { Piece } from "./work.js";

/** Changes the sentence in place, or returns the sentences that it becomes. */
export type Rewriting = (draft: Draft) => readonly Draft[] | void;

/** It starts from the input's tree, so that the engine's corrections stay proposals. */
function draftOf({ base, pins }: Entry, prefix?: string): Draft {
  return readDraft(pinnedRows(inputOf(base), []), pins, prefix);
}

/** The engine fills in the arcs and tags that the edit has left blank, so that the piece is a whole tree. */
async function pieceOf(solver: Solver, draft: Draft): Promise<Piece> {
  const piece = writeDraft(draft);
  if (solver.fromText) return piece;
  const whole = readDraft(await solver.repaired(piece.input));
  if (wordsOf(draft).some(({ edges }) => edges.length)) connect(whole);
  return { ...piece, input: writeDraft(whole).input };
}

export async function rewritten(
  solver: Solver,
  entry: Entry,
  rewriting: Rewriting,
): Promise<Change> {
  const draft = draftOf(entry);
  const drafts = rewriting(draft) ?? [draft];
  return {
    entry,
    pieces: await Promise.all(drafts.map((part) => pieceOf(solver, part))),
  };
}

export async function merged(
  solver: Solver,
  entry: Entry,
  next: Entry,
): Promise<Change> {
  if (next.sentence.error)
    throw new Error(
      "The next sentence could not be read, so it cannot be merged.",
    );
  return {
    entry,
    next,
    pieces: [
      await pieceOf(
        solver,
        mergeSentences(draftOf(entry), draftOf(next, "next ")),
      ),
    ],
  };
}
