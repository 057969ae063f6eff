// Runs the engine for the page: once over the document, then on single sentences.

import type {
  CommonOptions,
  Explanation,
  Mender,
  Method,
  Pin,
  Result,
  Sentence,
  Trust,
} from "../../lib/types.js";
import {
  type Base,
  editOf,
  editsBetween,
  type Entry,
  inputOf,
  isArcPinned,
  pinOf,
  sameArc,
  type Source,
  type Version,
} from "./entry.js";
import { pinnedRows, pinnedWord, pinsIn } from "./marks.js";
import { holdsArc, type Piece, type WordPin, type Work } from "./work.js";

/** A sentence run by itself, under the trust that brings it closest to what it is in its document. */
interface Replay {
  trust: Trust;
  sentence: Sentence;
}

/** The belief that each fixed trust is nearest to. */
const BELIEFS = [
  ["low", 0.1],
  ["medium", 0.5],
  ["high", 0.9],
] as const;

const BEST_TREES = 48;

function only(result: Result): Version {
  const [sentence] = result.sentences;
  if (!sentence || sentence.error)
    throw new Error(sentence?.error ?? "The sentence has no words.");
  return { sentence, conllu: result.conllu };
}

/** The words whose arcs differ. */
function differences(one: Sentence, other: Sentence): number[] {
  return one.words
    .filter((word, index) => !sameArc(other.words[index], word))
    .map(({ id }) => id);
}

/** Whether the sentence is already all that the pins ask. */
function keeps({ words }: Sentence, pins: readonly WordPin[]): boolean {
  return pins.every(({ word, ...columns }) =>
    Object.entries(columns).every(
      ([name, value]) =>
        words[word - 1]?.[name as keyof typeof columns] === value,
    ),
  );
}

function marked(
  { sentence, conllu }: Version,
  pins: readonly WordPin[],
): Version {
  const words = sentence.words.map((word) =>
    pinnedWord(word, pinOf(pins, word.id)),
  );
  return { sentence: { ...sentence, words }, conllu: pinnedRows(conllu, pins) };
}

export class Solver {
  readonly #replays = new WeakMap<Base, Promise<Replay>>();
  readonly #entries = new WeakMap<Piece, Entry>();
  /** By the input of a piece. */
  readonly #bases = new Map<string, Base>();

  constructor(
    readonly mender: Mender,
    /** Whether the input is plain text, which has no tree to mend. */
    readonly fromText: boolean,
    private readonly settings: Pick<Work, "method" | "trust" | "force">,
  ) {}

  run(input: Uint8Array, options: CommonOptions): Promise<Result> {
    const { method, trust, force } = this.settings;
    if (this.fromText)
      return this.mender.parse(input, { input: "text", ...options });
    return this.mender.correct(input, { method, trust, force, ...options });
  }

  /** The pins given here stand in for those that are marked in the input. */
  async #alone(
    input: string,
    trust: Trust,
    pins: readonly WordPin[],
    method = this.settings.method,
  ): Promise<Version> {
    const rows = pinnedRows(input, pins, false);
    const options = { pins: enginePins(pins), explain: true, force: true };
    return only(
      await (this.fromText
        ? this.mender.parse(rows, { ...options, input: "conllu" })
        : this.mender.correct(rows, { ...options, method, trust })),
    );
  }

  // Automatic trust is judged from the whole document. A sentence by itself would be judged otherwise, and
  // otherwise again with each pin, so it gets a fixed trust. The likeliest comes first.
  #trusts({ belief, sentence }: Base): Trust[] {
    if (this.fromText || this.settings.trust !== "auto")
      return [this.settings.trust];
    const wanted = belief ?? (sentence.edits.length ? 0 : 1);
    return [...BELIEFS]
      .sort(([, a], [, b]) => Math.abs(a - wanted) - Math.abs(b - wanted))
      .map(([trust]) => trust);
  }

  async #findReplay(base: Base): Promise<Replay> {
    const [input, pins] = [inputOf(base), pinsIn(base.sentence)];
    const distance = ({ sentence }: Replay) =>
      differences(sentence, base.sentence).length;
    const tried: Replay[] = [];
    for (const trust of this.#trusts(base)) {
      const replay = {
        trust,
        sentence: (await this.#alone(input, trust, pins)).sentence,
      };
      if (!distance(replay)) return replay;
      tried.push(replay);
    }
    return tried.reduce((best, replay) =>
      distance(replay) < distance(best) ? replay : best,
    );
  }

  replay({ base }: Pick<Entry, "base">): Promise<Replay> {
    const replay = this.#replays.get(base) ?? this.#findReplay(base);
    this.#replays.set(base, replay);
    return replay;
  }

  async explain(entry: Entry): Promise<Explanation | undefined> {
    return (
      entry.sentence.explanation ??
      (await this.replay(entry)).sentence.explanation
    );
  }

  /** The tree with the pins, in which an arc has moved only if the pins made it move. */
  async #moved(base: Base, pins: readonly WordPin[]): Promise<Version> {
    const input = inputOf(base);
    const [likeliest = "auto"] = this.#trusts(base);
    const first = await this.#alone(input, likeliest, pins);
    const strays = ({ sentence }: Version) =>
      differences(sentence, base.sentence).filter(
        (id) => !isArcPinned(pins, id),
      );
    if (!strays(first).length) return first;

    const { trust, sentence: unpinned } = await this.replay({ base });
    const solved =
      trust === likeliest ? first : await this.#alone(input, trust, pins);
    const dependent = differences(solved.sentence, unpinned);
    const held = strays(solved).filter((id) => !dependent.includes(id));
    if (!held.length) return solved;

    // These arcs move with or without the pins, only because the sentence is by itself: they are put back.
    const arcs = solved.sentence.words.map((word) => {
      const { head, deprel } =
        (held.includes(word.id) && base.sentence.words[word.id - 1]) || word;
      return { ...pinOf(pins, word.id), word: word.id, head, deprel };
    });
    return this.#alone(input, trust, arcs).then(
      ({ sentence, conllu }) => {
        const words = sentence.words.map((word, index) => ({
          ...word,
          confidence:
            solved.sentence.words[index]?.confidence ?? word.confidence,
        }));
        return {
          conllu,
          sentence: {
            ...sentence,
            words,
            edits: solved.sentence.edits,
            explanation: solved.sentence.explanation,
          },
        };
      },
      // They make no tree with the others, so they depend on the pins after all.
      () => solved,
    );
  }

  async #around(base: Base, pins: readonly WordPin[]): Promise<Version> {
    const isFreed = pinsIn(base.sentence).some((old) =>
      Object.keys(old).some(
        (column) => !(column in (pinOf(pins, old.word) ?? {})),
      ),
    );
    if (!isFreed && keeps(base.sentence, pins)) return marked(base, pins);

    const { sentence, conllu } = await this.#moved(base, pins);
    const changed = differences(sentence, base.sentence);
    // An arc that stands keeps the confidence and the reasons that it had in its document.
    const words = sentence.words.map((word, index) => {
      const old = base.sentence.words[index] ?? word;
      return {
        ...old,
        ...word,
        ...(!changed.includes(word.id) && {
          confidence: old.confidence,
          runnerUp: old.runnerUp,
        }),
      };
    });
    const edits = this.fromText
      ? editsBetween(base.sentence, sentence, pins)
      : words.flatMap(
          ({ id }) =>
            editOf(changed.includes(id) ? sentence : base.sentence, id) ?? [],
        );
    return marked(
      {
        conllu,
        sentence: { ...sentence, line: base.sentence.line, words, edits },
      },
      pins,
    );
  }

  async #baseOf(source: Source, input: string | undefined): Promise<Base> {
    if (input === undefined) return source.base;
    const known = this.#bases.get(input);
    if (known) return known;
    const { trust } = await this.replay(source);
    const base = {
      ...(await this.#alone(input, trust, [])),
      original: input,
      belief: source.base.belief,
    };
    this.#bases.set(input, base);
    this.#replays.set(
      base,
      Promise.resolve({ trust, sentence: base.sentence }),
    );
    return base;
  }

  #keep(
    source: Source,
    piece: Piece,
    base: Base,
    version: Version,
    pins: readonly WordPin[],
  ): Entry {
    const entry = {
      source,
      piece,
      base,
      pins,
      sentence: version.sentence,
      conllu: version.conllu,
    };
    this.#entries.set(piece, entry);
    return entry;
  }

  /** The piece's entry, if it needs no solving. */
  known(source: Source, piece: Piece): Entry | undefined {
    const entry = this.#entries.get(piece);
    if (entry?.source === source) return entry;
    const { base } = source;
    return piece === source.untouched
      ? this.#keep(source, piece, base, base, piece.pins)
      : undefined;
  }

  /** Solves the sentence again around the piece's pins. Rejects if they contradict each other. */
  async solve(source: Source, piece: Piece): Promise<Entry> {
    const base = await this.#baseOf(source, piece.input);
    return this.#keep(
      source,
      piece,
      base,
      await this.#around(base, piece.pins),
      piece.pins,
    );
  }

  /** The entry of a piece whose pins cannot be kept. */
  async withoutPins(source: Source, piece: Piece): Promise<Entry> {
    const base = await this.#baseOf(source, piece.input);
    return this.#keep(source, piece, base, base, []);
  }

  /** The input with only its blanks filled in, and made a tree. */
  async repaired(input: string): Promise<string> {
    return (await this.#alone(input, "high", [], "none")).conllu;
  }

  /** The sentence with the user's decisions, but none of the corrections that wait for one. */
  async decided(entry: Entry): Promise<string> {
    const { base, pins, sentence } = entry;
    if (
      this.fromText ||
      sentence.edits.every(({ word }) => isArcPinned(pins, word))
    )
      return entry.conllu;
    if (!pins.some(holdsArc)) return pinnedRows(inputOf(base), pins);
    // A pin on a head alone has the label that the user saw.
    const arcs = pins.map((pin) => {
      const { head, deprel } = sentence.words[pin.word - 1] ?? pin;
      return holdsArc(pin) ? { ...pin, head, deprel } : pin;
    });
    return pinnedRows(
      (await this.#alone(inputOf(base), "high", arcs, "none")).conllu,
      pins,
    );
  }

  /** The parser's best trees for the words. Pinned tags hold, and pinned arcs do not. */
  async bestTrees({ conllu, pins }: Entry): Promise<Sentence[]> {
    const tags = enginePins(pins.map(({ word, upos }) => ({ word, upos })));
    const options = {
      input: "conllu",
      nbest: BEST_TREES,
      pins: tags,
      force: true,
    } as const;
    return (await this.mender.parse(pinnedRows(conllu, []), options)).sentences;
  }

  async withMethod(entry: Entry, method: Method): Promise<Version> {
    if (method === this.settings.method) return entry;
    const { trust } = await this.replay(entry);
    return marked(
      await this.#alone(inputOf(entry.base), trust, entry.pins, method),
      entry.pins,
    );
  }
}

/** The engine takes no lemma or features as a pin: it reads them from the rows. */
function enginePins(pins: readonly WordPin[]): Pin[] {
  return pins
    .filter((pin) => holdsArc(pin) || pin.upos)
    .map(({ word, head, deprel, upos }) => ({ word, head, deprel, upos }));
}
