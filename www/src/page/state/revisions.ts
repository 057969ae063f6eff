// Lays the user's revisions over the input's sentences.

import { messageOf } from "../../lib/protocol.js";
import type { Entry, Source } from "./entry.js";
import type { Solver } from "./solver.js";
import type { Piece, Revision, Revisions } from "./work.js";

/** Puts pieces in the place of a sentence. */
export interface Change {
  entry: Entry;
  /** The next sentence, if they take its place too. */
  next?: Entry;
  pieces: readonly Piece[];
}

function revisionOf(revisions: Revisions, source: Source): Revision {
  const revision = revisions[source.key];
  return revision && !revision.isAdrift
    ? revision
    : { pieces: [source.untouched] };
}

/** The document's sentences. Only the pieces that are new to the solver take any time. */
export async function entriesOf(
  solver: Solver,
  sources: readonly Source[],
  revisions: Revisions,
  warn: (message: string) => void,
): Promise<Entry[]> {
  const entries: Entry[] = [];
  let merged: readonly string[] = [];
  for (const source of sources) {
    if (merged.includes(source.key)) continue;
    const { pieces, joined = [] } = revisionOf(revisions, source);
    merged = joined;
    for (const piece of pieces) {
      entries.push(
        solver.known(source, piece) ??
          (await solver.solve(source, piece).catch((error: unknown) => {
            warn(
              `The pins of “${source.base.sentence.text}” were left out: ${messageOf(error)}`,
            );
            return solver.withoutPins(source, piece);
          })),
      );
    }
  }
  return entries;
}

export function revised(
  before: Revisions,
  changes: readonly Change[],
): Revisions {
  const revisions = { ...before };
  for (const { entry, next, pieces } of changes) {
    const { source } = entry;
    const revision = revisionOf(revisions, source);
    const all = [...revision.pieces];
    const joined = [...(revision.joined ?? [])];
    if (next && next.source !== source) {
      const taken = revisionOf(revisions, next.source);
      all.push(...taken.pieces);
      joined.push(next.source.key, ...(taken.joined ?? []));
      delete revisions[next.source.key];
    }
    all.splice(all.indexOf(entry.piece), next ? 2 : 1, ...pieces);
    const isUntouched =
      !source.untouched.pins.length &&
      all.every(({ input, pins }) => input === undefined && !pins.length);
    if (isUntouched) delete revisions[source.key];
    else
      revisions[source.key] = {
        pieces: all,
        ...(joined.length > 0 && { joined }),
      };
  }
  return revisions;
}

/** A change whose pieces have been solved. */
export interface Made extends Change {
  entries: readonly Entry[];
}

/** What {@link entriesOf} would give after the changes, without going through the whole document. */
export function spliced(
  before: readonly Entry[],
  changes: readonly Made[],
): Entry[] {
  const all = before.slice();
  let place = 0;
  for (const { entry, next, entries } of changes) {
    place = all.indexOf(entry, place);
    all.splice(place, next ? 2 : 1, ...entries);
  }
  return all;
}
