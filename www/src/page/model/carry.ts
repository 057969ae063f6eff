// Takes the user's revisions along when the input's words change: by typing, or under another tokenizer.

import type { Wasm } from "arcmend:bindings";
import { alignWords, commonCount, unchanged } from "./align.js";
import type { Revisions } from "./doc.js";
import type { Decision } from "./sentence.js";

type Revision = Wasm.Revision;
export type Original = Pick<
  Wasm.OriginalView,
  "key" | "index" | "forms" | "checksum"
>;

/** Revisions, with the sentences that they were made on. Those are unknown for work that has just been opened. */
export interface Anchor {
  readonly revisions: Revisions;
  readonly originals?: readonly Original[];
}

export interface Carried {
  revisions: Revisions;
  /** Whether typing has replaced a sentence whose words had been edited in the tree. */
  hasOverwritten: boolean;
}

/** A neighbouring sentence holds a part of the old one if it has this many more of its words. */
const LEAST_PART = 2;

function formsOf({ forms }: Original): string[] {
  return forms;
}

/** The words of a key, with spaces between them. */
function wordingOf(key: string): string {
  return key.slice(key.indexOf(" ") + 1);
}

/** The present sentence for each old key. */
function survivors(
  before: readonly Original[] | undefined,
  now: readonly Original[],
): Map<string, Original> {
  if (!before) return new Map(now.map((original) => [original.key, original]));
  const wordings = (originals: readonly Original[]) =>
    originals.map(({ key }) => wordingOf(key));
  const places = unchanged(wordings(before), wordings(now));
  return new Map(
    before.flatMap(({ key }, index) => {
      const original = now[places[index] ?? -1];
      return original ? [[key, original] as const] : [];
    }),
  );
}

/** The sentences among `fresh` that an old one has become: none, one, or the parts of a split. */
function heirsOf(
  forms: readonly string[],
  fresh: readonly Original[],
): Original[] {
  const shared = (originals: readonly Original[]) =>
    commonCount(forms, originals.flatMap(formsOf));
  const known = new Set(forms);
  // Counting is quick, and leaves few sentences to be aligned.
  const [best] = fresh
    .filter(
      (original) =>
        formsOf(original).filter((form) => known.has(form)).length * 4 >=
        forms.length,
    )
    .map((original) => ({ original, count: shared([original]) }))
    .sort(
      (a, b) =>
        b.count - a.count || a.original.forms.length - b.original.forms.length,
    );
  if (!best) return [];
  let heirs = [best.original];
  for (const step of [-1, 1]) {
    for (let place = best.original.index + step; ; place += step) {
      const neighbour = fresh.find((original) => original.index === place);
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
  pins: readonly Decision[],
  heirs: readonly Original[],
): { original: Original; pin: Decision }[] {
  const words = heirs.flatMap((original) =>
    original.forms.map((_, index) => ({ original, id: index + 1 })),
  );
  const places = alignWords(forms, heirs.flatMap(formsOf));
  const find = (id: number) => words[places[id - 1] ?? -1];
  return pins.flatMap((pin) => {
    const word = find(pin.word);
    if (!word) return [];
    const head = pin.head ? find(pin.head) : undefined;
    const arc = !pin.head
      ? {}
      : head?.original === word.original
        ? { head: head.id }
        : { head: undefined, deprel: undefined };
    return { original: word.original, pin: { ...pin, ...arc, word: word.id } };
  });
}

function formsIn({ input }: Wasm.Piece): string[] | undefined {
  return input?.match(/(?<=^\d+\t)[^\t]+/gm) ?? undefined;
}

function isRewritten({ pieces }: Revision): boolean {
  return pieces.some(({ input }) => input !== undefined);
}

/** The sentences that have the keys' letters, though another tokenizer has cut them. */
function recutOf(
  keys: readonly string[],
  fresh: readonly Original[],
): Original[] {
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
  pin: Decision,
): void {
  const pins = revisions[key]?.pieces[0]?.pins ?? [];
  // Two sentences that have become one cannot both keep their roots.
  const isSecondRoot = pin.head === 0 && pins.some(({ head }) => head === 0);
  const own = isSecondRoot
    ? { ...pin, head: undefined, deprel: undefined }
    : pin;
  const columns = Object.entries(own).filter(
    ([, value]) => value !== undefined,
  );
  const kept = [
    ...pins.filter(({ word }) => word !== pin.word),
    { ...Object.fromEntries(columns), word: pin.word },
  ];
  if (columns.length > 1) revisions[key] = { pieces: [{ pins: kept }] };
}

export function carry(
  anchor: Anchor,
  now: readonly Original[],
  isText: boolean,
): Carried {
  const all = Object.entries(anchor.revisions);
  if (!all.length)
    return { revisions: anchor.revisions, hasOverwritten: false };
  const before = new Map(
    anchor.originals?.map((original) => [original.key, original]),
  );
  const found = survivors(anchor.originals, now);
  const standing = new Set(found.values());
  const revisions: Record<string, Revision> = {};
  const claimed = new Set<Original>();
  const isFresh = (original: Original) =>
    !claimed.has(original) && !(anchor.originals && standing.has(original));

  function keep(revision: Revision, run: readonly Original[]): void {
    const [key = "", ...joined] = run.map((original) => original.key);
    for (const original of run) claimed.add(original);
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
    first: Original | undefined,
  ): boolean {
    if (!first) return false;
    const keys = [key, ...(revision.joined ?? [])];
    const run = now.slice(first.index, first.index + keys.length);
    const hidesInput = !isText && isRewritten(revision);
    const isSame = keys.every((own, index) => {
      const [old, original] = [before.get(own), run[index]];
      if (
        !original ||
        claimed.has(original) ||
        wordingOf(original.key) !== wordingOf(own)
      )
        return false;
      return !hidesInput || !old || old.checksum === original.checksum;
    });
    if (isSame) keep(revision, run);
    return isSame;
  }

  const pasted = (key: string) =>
    anchor.originals &&
    now.find(
      (original) =>
        isFresh(original) && wordingOf(original.key) === wordingOf(key),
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
      (original) =>
        isFresh(original) || (own.includes(original) && !claimed.has(original)),
    );
    const recut =
      !anchor.originals && !revision.isAdrift && isRewritten(revision)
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
      for (const { original, pin } of movedPins(forms, piece.pins, heirs))
        addPin(revisions, original.key, pin);
      hasHeirs ||= heirs.length > 0;
      hasOverwritten ||= heirs.length > 0 && piece.input !== undefined;
    }
    // With no undo to go back to, edited words are set aside and not dropped.
    if (!hasHeirs || (!anchor.originals && isRewritten(revision)))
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
