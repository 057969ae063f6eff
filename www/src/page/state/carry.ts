// Takes the user's revisions along when the input's words change: by typing, or under another tokenizer.

import { readRow } from "../conllu/rows.js";
import { alignWords, commonCount, unchanged } from "./align.js";
import { inputOf, type Source } from "./entry.js";
import {
  type Piece,
  type Revision,
  type Revisions,
  withPin,
  wordingOf,
  type WordPin,
} from "./work.js";

/** Revisions, with the sentences that they were made on. Those are unknown for work that has just been opened. */
export interface Anchor {
  readonly revisions: Revisions;
  readonly sources?: readonly Source[];
}

export interface Carried {
  revisions: Revisions;
  /** Whether typing has replaced a sentence whose words had been edited in the tree. */
  hasOverwritten: boolean;
}

/** A neighbouring sentence holds a part of the old one if it has this many more of its words. */
const LEAST_PART = 2;

function formsOf({ base }: Source): string[] {
  return base.sentence.words.map(({ form }) => form);
}

/** The present sentence for each old key. */
function survivors(
  before: readonly Source[] | undefined,
  now: readonly Source[],
): Map<string, Source> {
  if (!before) return new Map(now.map((source) => [source.key, source]));
  const wordings = (sources: readonly Source[]) =>
    sources.map(({ key }) => wordingOf(key));
  const places = unchanged(wordings(before), wordings(now));
  return new Map(
    before.flatMap(({ key }, index) => {
      const source = now[places[index] ?? -1];
      return source ? [[key, source] as const] : [];
    }),
  );
}

/** The sentences among `fresh` that an old one has become: none, one, or the parts of a split. */
function heirsOf(forms: readonly string[], fresh: readonly Source[]): Source[] {
  const shared = (sources: readonly Source[]) =>
    commonCount(forms, sources.flatMap(formsOf));
  const known = new Set(forms);
  // Counting is quick, and leaves few sentences to be aligned.
  const [best] = fresh
    .filter(
      (source) =>
        formsOf(source).filter((form) => known.has(form)).length * 4 >=
        forms.length,
    )
    .map((source) => ({ source, count: shared([source]) }))
    .sort(
      (a, b) =>
        b.count - a.count ||
        a.source.base.sentence.words.length -
          b.source.base.sentence.words.length,
    );
  if (!best) return [];
  let heirs = [best.source];
  for (const step of [-1, 1]) {
    for (let place = best.source.place + step; ; place += step) {
      const neighbour = fresh.find((source) => source.place === place);
      const wider =
        neighbour && (step < 0 ? [neighbour, ...heirs] : [...heirs, neighbour]);
      if (!wider || shared(wider) < shared(heirs) + LEAST_PART) break;
      heirs = wider;
    }
  }
  return shared(heirs) * 2 >= forms.length ? heirs : [];
}

/** The pins, renumbered for the sentences that their words are now in. An arc that has lost its head is freed. */
function movedPins(
  forms: readonly string[],
  pins: readonly WordPin[],
  heirs: readonly Source[],
): { source: Source; pin: WordPin }[] {
  const words = heirs.flatMap((source) =>
    source.base.sentence.words.map(({ id }) => ({ source, id })),
  );
  const places = alignWords(forms, heirs.flatMap(formsOf));
  const find = (id: number) => words[places[id - 1] ?? -1];
  return pins.flatMap((pin) => {
    const word = find(pin.word);
    if (!word) return [];
    const head = pin.head ? find(pin.head) : undefined;
    const arc = !pin.head
      ? {}
      : head?.source === word.source
        ? { head: head.id }
        : { head: undefined, deprel: undefined };
    return { source: word.source, pin: { ...pin, ...arc, word: word.id } };
  });
}

function formsIn({ input }: Piece): string[] | undefined {
  return input?.split("\n").flatMap((line) => {
    const row = readRow(line);
    return row && /^\d+$/.test(row.id) ? [row.form] : [];
  });
}

function isRewritten({ pieces }: Revision): boolean {
  return pieces.some(({ input }) => input !== undefined);
}

/** The sentences that have the keys' letters, though another tokenizer has cut them. */
function recutOf(keys: readonly string[], fresh: readonly Source[]): Source[] {
  const letters = (all: readonly string[]) =>
    all.map(wordingOf).join("").replaceAll(" ", "");
  const heirs = heirsOf(
    keys.flatMap((key) => wordingOf(key).split(" ")),
    fresh,
  );
  return letters(heirs.map(({ key }) => key)) === letters(keys) ? heirs : [];
}

function addPin(
  revisions: Record<string, Revision>,
  key: string,
  pin: WordPin,
): void {
  const pins = revisions[key]?.pieces[0]?.pins ?? [];
  // Two sentences that have become one cannot both keep their roots.
  const isSecondRoot = pin.head === 0 && pins.some(({ head }) => head === 0);
  const kept = withPin(
    pins,
    isSecondRoot ? { ...pin, head: undefined, deprel: undefined } : pin,
  );
  if (kept.length) revisions[key] = { pieces: [{ pins: kept }] };
}

export function carry(
  anchor: Anchor,
  now: readonly Source[],
  fromText: boolean,
): Carried {
  const all = Object.entries(anchor.revisions);
  if (!all.length)
    return { revisions: anchor.revisions, hasOverwritten: false };
  const before = new Map(anchor.sources?.map((source) => [source.key, source]));
  const found = survivors(anchor.sources, now);
  const standing = new Set(found.values());
  const revisions: Record<string, Revision> = {};
  const claimed = new Set<Source>();
  const isFresh = (source: Source) =>
    !claimed.has(source) && !(anchor.sources && standing.has(source));

  function keep(revision: Revision, run: readonly Source[]): void {
    const [key = "", ...joined] = run.map((source) => source.key);
    for (const source of run) claimed.add(source);
    const isSame =
      !revision.isAdrift && joined.join() === (revision.joined ?? []).join();
    revisions[key] = isSame
      ? revision
      : { pieces: revision.pieces, ...(joined.length > 0 && { joined }) };
  }

  /** Keeps a revision whole, if the sentences that it was made on start at `first`. */
  function settle(
    key: string,
    revision: Revision,
    first: Source | undefined,
  ): boolean {
    if (!first) return false;
    const keys = [key, ...(revision.joined ?? [])];
    const run = now.slice(first.place, first.place + keys.length);
    const hidesInput = !fromText && isRewritten(revision);
    const isSame = keys.every((own, index) => {
      const [old, source] = [before.get(own), run[index]];
      if (
        !source ||
        claimed.has(source) ||
        wordingOf(source.key) !== wordingOf(own)
      )
        return false;
      return (
        !hidesInput ||
        !old ||
        old.base.original === source.base.original ||
        inputOf(old.base) === inputOf(source.base)
      );
    });
    if (isSame) keep(revision, run);
    return isSame;
  }

  const pasted = (key: string) =>
    anchor.sources &&
    now.find(
      (source) => isFresh(source) && wordingOf(source.key) === wordingOf(key),
    );
  const lost = all
    .filter(
      ([key, revision]) =>
        revision.isAdrift === true || !settle(key, revision, found.get(key)),
    )
    .filter(([key, revision]) => !settle(key, revision, pasted(key)));

  let hasOverwritten = false;
  const adrift: Record<string, Revision> = {};
  for (const [key, revision] of lost) {
    const own = [key, ...(revision.joined ?? [])].map((part) =>
      found.get(part),
    );
    const fresh = now.filter(
      (source) =>
        isFresh(source) || (own.includes(source) && !claimed.has(source)),
    );
    const recut =
      !anchor.sources && !revision.isAdrift && isRewritten(revision)
        ? recutOf([key, ...(revision.joined ?? [])], fresh)
        : [];
    if (recut.length) {
      keep(revision, recut);
      continue;
    }
    const old = before.get(key);
    let hasHeirs = false;
    for (const piece of revision.isAdrift ? [] : revision.pieces) {
      const forms =
        formsIn(piece) ?? (old ? formsOf(old) : wordingOf(key).split(" "));
      const heirs = heirsOf(forms, fresh);
      for (const { source, pin } of movedPins(forms, piece.pins, heirs))
        addPin(revisions, source.key, pin);
      hasHeirs ||= heirs.length > 0;
      hasOverwritten ||= heirs.length > 0 && piece.input !== undefined;
    }
    // With no undo to go back to, edited words are set aside and not dropped.
    if (!hasHeirs || (!anchor.sources && isRewritten(revision)))
      adrift[key] = revision.isAdrift
        ? revision
        : { ...revision, isAdrift: true };
  }
  const carried = { ...adrift, ...revisions };
  const isSame =
    Object.keys(carried).length === all.length &&
    all.every(([key, revision]) => carried[key] === revision);
  return { revisions: isSame ? anchor.revisions : carried, hasOverwritten };
}
