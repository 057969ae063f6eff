// Runs the engine for the page: once over the document, then on single sentences.

import type {
  CommonOptions,
  Explanation,
  Mender,
  Method,
  Result,
  Sentence,
  Trust,
} from "../../lib/types.js";
import {
  editsBetween,
  type Entry,
  inputOf,
  NO_PINS,
  sameArc,
  type Version,
} from "./entry.js";
import type { WordPin, Work } from "./work.js";

/** A sentence run by itself, with what was weighed for it. */
interface Replay {
  trust: Trust;
  explanation?: Explanation;
}

function only(result: Result): Version {
  const [sentence] = result.sentences;
  if (!sentence || sentence.error)
    throw new Error(sentence?.error ?? "The sentence has no words.");
  return { sentence, conllu: result.conllu };
}

export class Solver {
  readonly #replays = new WeakMap<Version, Promise<Replay>>();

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

  async #alone(
    base: Version,
    trust: Trust,
    pins: readonly WordPin[],
    method = this.settings.method,
  ): Promise<Version> {
    const options = { pins, explain: true, force: true };
    if (this.fromText)
      return only(
        await this.mender.parse(base.conllu, { ...options, input: "conllu" }),
      );
    return only(
      await this.mender.correct(inputOf(base), { ...options, method, trust }),
    );
  }

  // Automatic trust is judged from the sentences around, so a sentence may come out otherwise by itself. The
  // trust that comes closest is kept for it: then a pin moves only the arcs that depend on it.
  async #findReplay(base: Version): Promise<Replay> {
    const isJudged = !this.fromText && this.settings.trust === "auto";
    const trusts: Trust[] = isJudged
      ? ["auto", "low", "medium", "high"]
      : [this.settings.trust];
    let best: Replay = { trust: this.settings.trust };
    let fewest = Infinity;
    for (const trust of trusts) {
      const { words, explanation } = (await this.#alone(base, trust, NO_PINS))
        .sentence;
      const differences = words.filter(
        (word, index) => !sameArc(base.sentence.words[index], word),
      ).length;
      if (differences < fewest)
        [best, fewest] = [{ trust, explanation }, differences];
      if (!differences) break;
    }
    return best;
  }

  replay({ base }: Entry): Promise<Replay> {
    const replay = this.#replays.get(base) ?? this.#findReplay(base);
    this.#replays.set(base, replay);
    return replay;
  }

  async explain(entry: Entry): Promise<Explanation | undefined> {
    return entry.sentence.explanation ?? (await this.replay(entry)).explanation;
  }

  /** Solves the sentence again around the pins. Rejects if they contradict each other. */
  async pin(entry: Entry, pins: readonly WordPin[]): Promise<Entry> {
    const { base } = entry;
    if (!pins.length) return { ...entry, ...base, pins: NO_PINS };
    const { sentence, conllu } = await this.#alone(
      base,
      (await this.replay(entry)).trust,
      pins,
    );
    // Offsets into the text are known only from the first run.
    const words = sentence.words.map((word, index) => ({
      ...base.sentence.words[index],
      ...word,
    }));
    const edits = this.fromText
      ? editsBetween(base.sentence, sentence, pins)
      : sentence.edits;
    return { ...entry, pins, conllu, sentence: { ...sentence, words, edits } };
  }

  async withMethod(entry: Entry, method: Method): Promise<Sentence> {
    if (method === this.settings.method) return entry.sentence;
    return (
      await this.#alone(
        entry.base,
        (await this.replay(entry)).trust,
        entry.pins,
        method,
      )
    ).sentence;
  }
}
