// The page's state and everything that changes it. Views watch it; it knows nothing of them.

import type { Host } from "../../lib/core.js";
import { menderOf } from "../../lib/mender.js";
import { messageOf } from "../../lib/protocol.js";
import type { InputError, Notice, Result } from "../../lib/types.js";
import type { Files } from "../saved/files.js";
import { type Anchor, carry } from "./carry.js";
import type { Engines } from "./engines.js";
import { type Entry, type Source, Sources } from "./entry.js";
import { History } from "./history.js";
import { originalsOf } from "./originals.js";
import {
  type Change,
  entriesOf,
  type Made,
  revised,
  spliced,
} from "./revisions.js";
import { Solver } from "./solver.js";
import { firstChange, type Place, UNSELECTED, type View } from "./view.js";
import {
  BLANK_WORK,
  isRevised,
  newId,
  sameRun,
  withPin,
  type WordPin,
  type Work,
} from "./work.js";

export type Status =
  | { kind: "loading" | "done" | "stopped" }
  | { kind: "running"; fraction: number }
  | { kind: "failed"; message: string; isMisfit: boolean };

/** Says what to change, in the document's order, given the sentences as they are when its turn comes. */
export type Plan = (
  entries: readonly Entry[],
  solver: Solver,
) => readonly Change[] | Promise<readonly Change[]>;

/** The sentences of one run, as far as it has come. */
interface Outcome {
  solver: Solver;
  sources: readonly Source[];
  /** The work that the entries show. */
  work: Work;
}

export class Session {
  /** It starts with no document. */
  readonly history = new History(BLANK_WORK);
  status: Status = { kind: "loading" };
  entries: readonly Entry[] = [];
  notices: readonly Notice[] = [];
  /** How far the input was believed, and why. */
  judgement?: Result["judgement"];
  host?: Host;
  /** The latest thing to tell the user. */
  message?: { text: string; isError: boolean };

  readonly #watchers: (() => void)[] = [];
  #batches = 0;
  #outcome?: Outcome;
  /** Typing carries pins from the last decision, not from the last key, so they outlast a half-typed word. */
  #anchor?: Anchor;
  #run = new AbortController();
  #running: Promise<void> = Promise.resolve();
  /** Changes of the entries wait their turn, since each starts from the one before. */
  #turn: Promise<void> = Promise.resolve();

  constructor(
    readonly engines: Engines,
    readonly files: Files,
    public view: View,
  ) {}

  get work(): Work {
    return this.history.present;
  }

  get entry(): Entry | undefined {
    return this.entries[this.view.index];
  }

  /** The one that made the entries. */
  get solver(): Solver | undefined {
    return this.#outcome?.solver;
  }

  /** Calls `render` now, and again whenever one of the values that `read` lists has changed. */
  watch(read: () => unknown[], render: () => void): void {
    let seen: unknown[] | undefined;
    const check = () => {
      const values = read();
      if (seen && values.every((value, index) => value === seen?.[index]))
        return;
      seen = values;
      render();
    };
    this.#watchers.push(check);
    check();
  }

  #notify(): void {
    if (!this.#batches) for (const check of this.#watchers) check();
  }

  /** Shows only the state that several steps end in. */
  async batch(steps: () => unknown): Promise<void> {
    this.#batches++;
    try {
      await steps();
    } finally {
      this.#batches--;
      this.#notify();
    }
  }

  say(text: string, isError = false): void {
    this.message = { text, isError };
    this.#notify();
  }

  readonly report = (error: unknown): void => this.say(messageOf(error), true);

  look(change: Partial<View>): void {
    this.view = { ...this.view, ...change };
    this.#notify();
  }

  /** Selects a word, and opens a panel in which it can be edited. */
  select(word: number | undefined): void {
    const hasEditor = !word || this.view.tab === "review";
    this.look({ ...UNSELECTED, word, ...(!hasEditor && { tab: "word" }) });
  }

  goTo(index: number, word?: number): void {
    if (this.entries[index] && (index !== this.view.index || word))
      this.look({ ...UNSELECTED, index, word });
  }

  #become(work: Work, typing = false): void {
    const before = this.work;
    if (before.opening) this.history.record(work, typing);
    else this.history.present = work;
    if (!this.solver || !sameRun(before, work)) this.start();
    this.#notify();
  }

  change(change: Partial<Work>, typing = false): void {
    this.#become(
      { ...this.work, opening: this.work.opening || newId(), ...change },
      typing,
    );
  }

  /** Turns to another document. The present one stays as it is. */
  resume(work: Work, place: Place): void {
    this.view = { ...this.view, ...UNSELECTED, ...place };
    this.#anchor = undefined;
    this.#become(work);
  }

  /** Starts a new document, with the present one's settings. */
  open(source: Partial<Work>): void {
    const { language, pack, method, trust } = this.work;
    this.resume(
      {
        ...BLANK_WORK,
        language,
        pack,
        method,
        trust,
        ...source,
        opening: newId(),
      },
      { index: 0 },
    );
  }

  travel(direction: "undo" | "redo"): void {
    const before = this.work;
    this.history.travel(direction);
    if (before === this.work) return;
    this.#anchor = undefined;
    const outcome = this.#outcome;
    if (!outcome || !sameRun(before, this.work)) this.start();
    else {
      void this.#inTurn(async () => {
        const old = this.entries;
        await this.#show(this.#outcome ?? outcome);
        const place = firstChange(old, this.entries, this.view.index);
        if (place) this.view = { ...this.view, ...UNSELECTED, ...place };
      });
    }
    this.#notify();
  }

  /** Resolves once the tree on show is that of the present work. */
  async settled(): Promise<void> {
    await this.#running;
    await this.#turn;
  }

  start(): void {
    this.#run.abort();
    const { signal } = (this.#run = new AbortController());
    this.#running = this.#process(this.work, signal).catch((error: unknown) => {
      if (signal.aborted) return;
      this.#run.abort();
      const isMisfit = (error as Partial<InputError>).kind === "misfit";
      [this.#outcome, this.entries, this.notices] = [undefined, [], []];
      this.judgement = undefined;
      this.status = { kind: "failed", message: messageOf(error), isMisfit };
      this.#notify();
    });
  }

  cancel(): void {
    this.#run.abort();
    this.status = { kind: "stopped" };
    this.#notify();
  }

  async #process(work: Work, signal: AbortSignal): Promise<void> {
    this.status = { kind: "loading" };
    const host = await this.engines.get(work.pack ?? work.language);
    const input = work.file
      ? await this.files.bytes(work.file)
      : new TextEncoder().encode(work.text);
    const isAnnotated = await host.isAnnotated(input);
    const sources = new Sources(
      isAnnotated ? await originalsOf(input) : undefined,
    );
    signal.throwIfAborted();
    [this.host, this.status] = [host, { kind: "running", fraction: 0 }];
    this.#notify();

    const solver = new Solver(menderOf(host), !isAnnotated, work);
    let notices: Notice[] = [];
    let judgement: Result["judgement"];
    const publish = async (status: Status) => {
      if (signal.aborted) return;
      await this.#show({ solver, work, sources: [...sources.all] }, signal);
      if (!signal.aborted)
        [this.notices, this.judgement, this.status] = [
          notices,
          judgement,
          status,
        ];
    };
    const onProgress = (fraction: number, part: Result) => {
      sources.add(part);
      notices = [...notices, ...part.notices];
      judgement = part.judgement ?? judgement;
      // A text that is being typed waits until its pins have been carried over.
      if (work.file ?? !isRevised(work))
        void this.#inTurn(() => publish({ kind: "running", fraction }));
    };
    if (work.file ?? work.text.trim())
      await solver.run(input, { signal, onProgress });
    await this.#inTurn(async () => {
      if (!signal.aborted) this.#carryOver(sources.all, solver);
      await publish({ kind: "done" });
    });
  }

  #carryOver(sources: readonly Source[], { fromText }: Solver): void {
    const anchor = this.#anchor ?? { revisions: this.work.revisions };
    const { revisions, hasOverwritten } = carry(anchor, sources, fromText);
    this.#anchor ??= { revisions, sources };
    if (revisions !== this.work.revisions)
      this.history.present = { ...this.work, revisions };
    if (hasOverwritten)
      this.say(
        `The text has replaced words that you had respelt, split or merged.${anchor.sources ? " Undo brings them back." : ""}`,
      );
  }

  #inTurn(task: () => Promise<void>): Promise<void> {
    this.#turn = this.#turn
      .then(task)
      .catch(this.report)
      .then(() => {
        const index =
          this.status.kind === "done"
            ? Math.max(0, Math.min(this.view.index, this.entries.length - 1))
            : this.view.index;
        const entry = this.entries[index];
        const word = entry
          ? entry.sentence.words[(this.view.word ?? 0) - 1]?.id
          : this.view.word;
        this.look({ index, word });
      });
    return this.#turn;
  }

  /** Brings the entries into line with a run and the work's revisions. */
  async #show(outcome: Outcome, signal?: AbortSignal): Promise<void> {
    if (!sameRun(outcome.work, this.work)) return;
    const warn = (message: string) =>
      signal?.aborted === true || this.report(message);
    const { work } = this;
    const entries = await entriesOf(
      outcome.solver,
      outcome.sources,
      work.revisions,
      warn,
    ).catch((error: unknown) => {
      if (!signal?.aborted) throw error;
    });
    if (!entries || signal?.aborted) return;
    if (outcome.solver !== this.solver)
      this.view = { ...this.view, step: undefined, picking: false };
    [this.#outcome, this.entries] = [{ ...outcome, work }, entries];
  }

  /**
   * Makes changes as one step of undo, and solves their sentences again. A change that leaves no tree is
   * reported and not made. Resolves to the number made.
   */
  async revise(plan: Plan): Promise<number> {
    const { show } = this.view;
    this.look({
      step: undefined,
      picking: false,
      show: show === "before" ? "both" : show,
    });
    const made: Made[] = [];
    await this.#inTurn(async () => {
      const outcome = this.#outcome;
      if (!outcome || !sameRun(outcome.work, this.work)) return;
      const { solver, sources } = outcome;
      const { revisions: planned } = this.work;
      if (planned !== outcome.work.revisions) await this.#show(outcome);
      for (const change of await plan(this.entries, solver)) {
        const solving = change.pieces.map((piece) =>
          solver.solve(change.entry.source, piece),
        );
        await Promise.all(solving).then(
          (entries) => made.push({ ...change, entries }),
          this.report,
        );
      }
      // An undo or a key may have come in between.
      if (!sameRun(outcome.work, this.work) || planned !== this.work.revisions)
        made.length = 0;
      if (!made.length) return;
      const revisions = revised(planned, made);
      this.history.record({ ...this.work, revisions }, false);
      this.#anchor =
        this.status.kind === "done" ? { revisions, sources } : undefined;
      [this.#outcome, this.entries] = [
        { ...outcome, work: this.work },
        spliced(this.entries, made),
      ];
    });
    return made.length;
  }

  /** Changes the pins of the sentence on show. Resolves to whether they could be kept. */
  async setPins(
    change: (pins: readonly WordPin[]) => readonly WordPin[],
  ): Promise<boolean> {
    const { index } = this.view;
    const made = await this.revise((entries) => {
      const entry = entries[index];
      return entry
        ? [{ entry, pieces: [{ ...entry.piece, pins: change(entry.pins) }] }]
        : [];
    });
    return made > 0;
  }

  /** Pins a word's arc, or frees it, and solves the rest again. */
  pin(word: number, arc?: Pick<WordPin, "head" | "deprel">): Promise<boolean> {
    return this.setPins((pins) =>
      withPin(pins, { word, head: arc?.head, deprel: arc?.deprel }),
    );
  }
}
