// The page's state and everything that changes it. Views watch it; it knows nothing of them.

import type { DrawOptions } from "../../draw/types.js";
import type { Host } from "../../lib/core.js";
import { menderOf } from "../../lib/mender.js";
import { messageOf } from "../../lib/protocol.js";
import type { InputError, Notice, Result } from "../../lib/types.js";
import type { Engines } from "./engines.js";
import { entriesOf, type Entry, NO_PINS } from "./entry.js";
import type { Link } from "./link.js";
import { Solver } from "./solver.js";
import type { Files } from "./storage.js";
import { History, sameRun, type WordPin, type Work } from "./work.js";

/** How the document is being looked at. */
export interface View {
  /** The sentence on show. */
  readonly index: number;
  readonly word?: number;
  /** While stepping: how many of the sentence's corrections are made. */
  readonly step?: number;
  readonly show: NonNullable<DrawOptions["show"]>;
  readonly wrap: boolean;
  readonly theme: NonNullable<DrawOptions["theme"]>;
  readonly tab: string;
  /** Whether the next word chosen becomes the selected word's head. */
  readonly picking?: boolean;
}

export type Status =
  | { kind: "loading" | "done" | "stopped" }
  | { kind: "running"; fraction: number }
  | { kind: "failed"; message: string; isMisfit: boolean };

const UNSELECTED = { word: undefined, step: undefined, picking: false };

export class Session {
  readonly history: History;
  view: View;
  status: Status = { kind: "loading" };
  entries: readonly Entry[] = [];
  notices: readonly Notice[] = [];
  host?: Host;
  /** The one that made the entries. */
  solver?: Solver;
  /** The latest thing to tell the user. */
  message?: { text: string; isError: boolean };

  readonly #watchers: (() => void)[] = [];
  #run = new AbortController();
  #running: Promise<void> = Promise.resolve();
  /** Changes of pins wait their turn, since each starts from the one before. */
  #pinning: Promise<void> = Promise.resolve();

  constructor(
    readonly engines: Engines,
    readonly files: Files,
    work: Work,
    view: View,
  ) {
    this.history = new History(work);
    this.view = view;
  }

  get work(): Work {
    return this.history.present;
  }

  get entry(): Entry | undefined {
    return this.entries[this.view.index];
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
    for (const check of this.#watchers) check();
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

  select(word: number | undefined): void {
    this.look({
      word,
      step: undefined,
      picking: false,
      ...(word && { tab: "why" }),
    });
  }

  goTo(index: number): void {
    if (this.entries[index] && index !== this.view.index)
      this.look({ ...UNSELECTED, index });
  }

  /** The sentence and the number of the correction that a step leads to. */
  nextStep(direction: 1 | -1): { index: number; step: number } | undefined {
    const editsIn = (index: number) =>
      this.entries[index]?.sentence.edits.length ?? 0;
    const { index, step } = this.view;
    const within =
      step === undefined
        ? direction > 0
          ? 1
          : editsIn(index)
        : step + direction;
    if (within >= 1 && within <= editsIn(index)) return { index, step: within };
    for (
      let other = index + direction;
      this.entries[other];
      other += direction
    ) {
      if (editsIn(other))
        return { index: other, step: direction > 0 ? 1 : editsIn(other) };
    }
    return undefined;
  }

  stepBy(direction: 1 | -1): void {
    const next = this.nextStep(direction);
    const edit =
      next && this.entries[next.index]?.sentence.edits[next.step - 1];
    if (edit)
      this.look({
        ...next,
        word: edit.word,
        show: "both",
        tab: "why",
        picking: false,
      });
  }

  change(change: Partial<Work>, typing = false): void {
    const before = this.work;
    this.history.record({ ...before, ...change }, typing);
    this.#follow(before);
  }

  /** Replaces the input, and with it the pins and the gold file. */
  open(source: Partial<Work>): void {
    this.view = { ...this.view, ...UNSELECTED, index: 0 };
    this.change({
      text: "",
      name: undefined,
      file: undefined,
      gold: undefined,
      force: undefined,
      pins: {},
      ...source,
    });
  }

  async openLink({ work, pins }: Link): Promise<void> {
    this.open({ ...work, pack: undefined });
    const run = this.#run;
    await this.settled();
    if (pins.length && run === this.#run) await this.#setPins(() => pins);
  }

  travel(direction: "undo" | "redo"): void {
    const before = this.work;
    this.history.travel(direction);
    const changed = this.entries.findIndex(
      ({ key }) => this.work.pins[key] !== before.pins[key],
    );
    if (changed >= 0 && sameRun(before, this.work)) this.goTo(changed);
    this.#follow(before);
  }

  #follow(before: Work): void {
    if (!this.solver || !sameRun(before, this.work)) this.start();
    else void this.#inTurn(() => this.#applyPins());
    this.#notify();
  }

  /** Resolves once the tree on show is that of the present work. */
  async settled(): Promise<void> {
    await this.#running;
    await this.#pinning;
  }

  start(): void {
    this.#run.abort();
    const { signal } = (this.#run = new AbortController());
    this.#running = this.#process(this.work, signal).catch((error: unknown) => {
      if (signal.aborted) return;
      const isMisfit = (error as Partial<InputError>).kind === "misfit";
      [this.entries, this.notices, this.status] = [
        [],
        [],
        { kind: "failed", message: messageOf(error), isMisfit },
      ];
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
    signal.throwIfAborted();
    [this.host, this.status] = [host, { kind: "running", fraction: 0 }];
    this.#notify();

    const solver = new Solver(menderOf(host), !isAnnotated, work);
    const twins = new Map<string, number>();
    let notices: Notice[] = [];
    const onProgress = (fraction: number, part: Result) => {
      // Entries already on show may have been pinned since.
      const entries = [
        ...(this.solver === solver ? this.entries : []),
        ...entriesOf(part, twins),
      ];
      notices = [...notices, ...part.notices];
      [this.solver, this.entries, this.notices, this.status] = [
        solver,
        entries,
        notices,
        { kind: "running", fraction },
      ];
      void this.#inTurn(() => this.#applyPins());
    };
    if (work.file ?? work.text.trim())
      await solver.run(input, { signal, onProgress });
    if (this.solver !== solver)
      [this.solver, this.entries, this.notices] = [solver, [], []];
    await this.#inTurn(async () => {
      await this.#applyPins();
      if (signal.aborted) return;
      const index = Math.max(
        0,
        Math.min(this.view.index, this.entries.length - 1),
      );
      const word =
        this.entries[index]?.sentence.words[(this.view.word ?? 0) - 1]?.id;
      [this.view, this.status] = [
        { ...this.view, ...UNSELECTED, index, word },
        { kind: "done" },
      ];
    });
  }

  #inTurn(task: () => Promise<void>): Promise<void> {
    this.#pinning = this.#pinning
      .then(task)
      .catch(this.report)
      .then(() => this.#notify());
    return this.#pinning;
  }

  #replace(old: Entry, entry: Entry): void {
    this.entries = this.entries.map((other) => (other === old ? entry : other));
  }

  /** Brings the entries into line with the work's pins, after a run, an undo or a redo. */
  async #applyPins(): Promise<void> {
    const { solver } = this;
    for (const entry of this.entries) {
      const pins = this.work.pins[entry.key] ?? NO_PINS;
      if (pins === entry.pins || !solver || solver !== this.solver) continue;
      try {
        this.#replace(entry, await solver.pin(entry, pins));
      } catch (error) {
        if (solver === this.solver)
          this.report(
            `The pins of “${entry.sentence.text}” were left out: ${messageOf(error)}`,
          );
      }
    }
  }

  /** Pins an arc of the sentence on show, or frees it, and solves the rest again. */
  pin(word: number, arc?: Omit<WordPin, "word">): Promise<void> {
    return this.#setPins((pins) => [
      ...pins.filter((pin) => pin.word !== word),
      ...(arc ? [{ word, ...arc }] : []),
    ]);
  }

  unpinAll(): Promise<void> {
    return this.#setPins(() => NO_PINS);
  }

  #setPins(
    revise: (pins: readonly WordPin[]) => readonly WordPin[],
  ): Promise<void> {
    const { index } = this.view;
    this.look({
      step: undefined,
      picking: false,
      show: this.view.show === "before" ? "both" : this.view.show,
    });
    return this.#inTurn(async () => {
      const { solver } = this;
      const entry = this.entries[index];
      if (!entry || !solver) return;
      const solved = await solver.pin(entry, revise(entry.pins));
      if (solver !== this.solver) return;
      const others = Object.entries(this.work.pins).filter(
        ([key]) => key !== entry.key,
      );
      const pins = Object.fromEntries(
        solved.pins.length ? [...others, [entry.key, solved.pins]] : others,
      );
      this.history.record({ ...this.work, pins }, false);
      this.#replace(entry, solved);
    });
  }
}
