// Which words and sentences of an edited text are those of the text before.

import { diffArrays } from "diff";

/** Past this many differences, two texts have nothing to do with each other. */
const MOST_DIFFERENCES = 2000;

/** For each old item, its place among the new ones, if it is still there. */
export function unchanged(
  before: readonly string[],
  after: readonly string[],
): (number | undefined)[] {
  const places: (number | undefined)[] = before.map(() => undefined);
  let [from, to] = [0, 0];
  for (const { added, removed, count } of diffArrays([...before], [...after], {
    maxEditLength: MOST_DIFFERENCES,
  }) ?? []) {
    if (!added && !removed)
      for (let step = 0; step < count; step++) places[from + step] = to + step;
    if (!added) from += count;
    if (!removed) to += count;
  }
  return places;
}

export function commonCount(
  before: readonly string[],
  after: readonly string[],
): number {
  return unchanged(before, after).filter((place) => place !== undefined).length;
}

function likeness(one: string, other: string): number {
  return (
    commonCount([...one.toLowerCase()], [...other.toLowerCase()]) /
    Math.max(one.length, other.length)
  );
}

/** Like {@link unchanged}, but a word that was respelt or replaced is found too. */
export function alignWords(
  before: readonly string[],
  after: readonly string[],
): (number | undefined)[] {
  const places = unchanged(before, after);
  let free = 0;
  before.forEach((form, index) => {
    if (places[index] === undefined) {
      // The old words and the new that lie between the same two unchanged ones.
      const gapEnd = places.findIndex(
        (place, later) => later > index && place !== undefined,
      );
      const rivals = before.slice(index + 1, gapEnd < 0 ? undefined : gapEnd);
      const candidates = after.slice(free, places[gapEnd]);
      const scores = candidates.map((candidate) => likeness(form, candidate));
      const best = Math.max(...scores);
      const offset = scores.indexOf(best);
      if (candidates.length === rivals.length + 1) places[index] = free;
      else if (
        best >= 0.4 &&
        rivals.every(
          (rival) => likeness(rival, candidates[offset] ?? "") <= best,
        )
      )
        places[index] = free + offset;
    }
    free = (places[index] ?? free - 1) + 1;
  });
  return places;
}
