// The open document as the engine has it: read again when its input changes, and kept in step with its revisions.

import {
  batch,
  computed,
  effect,
  signal,
  untracked,
} from "@preact/signals-core";
import type { Wasm } from "arcmend:bindings";
import { releaseProxy } from "comlink";
import { messageOf } from "../../lib/protocol.js";
import type { Trust } from "../../lib/types.js";
import { openTreebank, type Treebank } from "../engine/engine.js";
import { isExample } from "../examples.js";
import { type Anchor, carry } from "../model/carry.js";
import {
  difference,
  type Doc,
  isRevised,
  patched,
  type Revisions,
  sameInput,
} from "../model/doc.js";
import type { History } from "../model/history.js";
import type { SentenceView } from "../model/sentence.js";
import { current, doc } from "./documents.js";
import { report, say, summed } from "./messages.js";
import { look, UNSELECTED, view } from "./view.js";

export type Status =
  | { kind: "loading" | "done" | "stopped" }
  | { kind: "running"; fraction: number }
  | { kind: "failed"; message: string; isMisfit: boolean };

/** One reading of a document's input, and this side's copy of what the treebank has shown. */
export class Run {
  readonly originals: Wasm.OriginalView[] = [];
  notices: readonly Wasm.Notice[] = [];
  remarks: string[] = [];
  latest?: Omit<Wasm.Update, "originals">;
  /** Whether all of the input has been read, and the revisions carried over to it. */
  isWhole = false;
  isClosed = false;
  /** Those that the treebank has. */
  #revisions: Revisions = {};
  #maker?: Wasm.Maker;
  #sentences?: SentenceView[];

  constructor(
    readonly history: History,
    readonly treebank: Treebank,
    readonly info: Wasm.PackInfo | undefined,
  ) {}

  get sentences(): readonly SentenceView[] {
    return (this.#sentences ??= this.originals.flatMap(
      ({ sentences }) => sentences,
    ));
  }

  #take({ originals, ...update }: Wasm.Update): void {
    for (const original of originals) this.originals[original.index] = original;
    if (originals.length) this.#sentences = undefined;
    if (update.notices.length)
      this.notices = [...this.notices, ...update.notices];
    this.remarks = this.remarks.concat(update.remarks);
    this.latest = update;
  }

  /** Fetches what has been read since. */
  async pull(): Promise<void> {
    this.#maker = this.history.doc.maker;
    this.#take(await this.treebank.update(this.#maker ?? null));
  }

  /** Gives the treebank the document's revisions and its maker. */
  async sync(): Promise<void> {
    const { revisions, maker } = this.history.doc;
    const restore = difference(this.#revisions, revisions);
    if (maker !== this.#maker) await this.pull();
    if (restore.length)
      this.#take((await this.treebank.apply([{ restore }])).update);
    this.#revisions = revisions;
  }

  async apply(edits: readonly Wasm.Edit[]): Promise<Wasm.Edited> {
    const edited = await this.treebank.apply(edits);
    this.#take(edited.update);
    this.#revisions = patched(this.#revisions, edited.revisions);
    return edited;
  }

  close(): void {
    if (this.isClosed) return;
    this.isClosed = true;
    // After a trap there is nothing left to free.
    void this.treebank
      .free()
      .catch(console.warn)
      .then(() => this.treebank[releaseProxy]());
  }
}

export const status = signal<Status>({ kind: "loading" });
/** The run on show. It stays while the next one of the same document starts, so that typing does not flicker. */
export const live = signal<Run>();
export const sentences = signal<readonly SentenceView[]>([]);
export const notices = signal<readonly Wasm.Notice[]>([]);
const latest = signal<Run["latest"]>();

export const isDone = computed(() => status.value.kind === "done");
/** Plain text has no tree to mend. */
export const isText = computed(() => latest.value?.isText);
export const maker = computed(() => latest.value?.maker);
/** How far the input was believed, and why. */
export const judgement = computed(() => latest.value?.judgement);
/** Nothing where there is no pack. */
export const packInfo = computed(() => live.value?.info);
/** Someone who only types a sentence sees none of the annotator's tools. */
export const isWorkbench = computed(
  () =>
    maker.value === "people" ||
    view.tab.value === "learn" ||
    (isText.value === false && !isExample(current.value?.doc.text ?? "")),
);
export const sentence = computed(() => sentences.value[view.index.value]);
export const selection = computed(() => {
  const word = sentence.value?.words[(view.word.value ?? 0) - 1];
  return sentence.value && word && { sentence: sentence.value, word };
});
/** What the engine weighed for the sentence on show, or why it cannot say. */
export const explanation = computed(
  async (): Promise<Wasm.Explanation | string> => {
    const [place, run] = [sentence.value && sentence.value.place, live.value];
    return (
      (place &&
        run?.info &&
        (await run.treebank.explain(place).catch(messageOf))) ??
      ""
    );
  },
);

let running = { controller: new AbortController(), done: Promise.resolve() };
let turn: Promise<unknown> = Promise.resolve();
/** Typing carries pins from the last decision, not from the last key, so they outlast a half-typed word. */
const anchors = new WeakMap<History, Anchor>();

/** Whatever changes the treebank waits its turn, since each change starts from the one before. */
export function inTurn<T>(task: () => T | Promise<T>): Promise<T | undefined> {
  return (turn = turn.then(task).catch((error: unknown) => {
    if ((error as { kind?: string }).kind === "trap") fail(error);
    else report(error);
    return undefined;
  }));
}

/** Resolves once the trees on show are those of the document as it is. */
export async function settled(): Promise<void> {
  for (let seen; seen !== turn; await running.done) await (seen = turn);
}

/** Says that the document's revisions are now those of this run's sentences, or of none that is known. */
export function anchor(history: History, run?: Run): void {
  if (run)
    anchors.set(history, {
      revisions: history.doc.revisions,
      originals: [...run.originals],
    });
  else anchors.delete(history);
}

/** Out of its document a sentence would be judged otherwise, so it gets the trust nearest to the document's. */
export function trustAlone(): Trust {
  const [{ trust }, belief] = [doc.value, judgement.value?.belief];
  if (trust !== "auto" || belief === undefined || sentences.value.length < 2)
    return trust;
  return belief < 0.3 ? "low" : belief < 0.7 ? "medium" : "high";
}

export function goTo(index: number, word?: number): void {
  if (sentences.value[index] && (index !== view.index.value || word))
    look({ ...UNSELECTED, index, word });
}

export function show(run: Run | undefined): void {
  batch(() => {
    const old = live.value;
    if (old !== run) look({ step: undefined, picking: false });
    if (old && old !== run) void inTurn(() => old.close());
    live.value = run;
    [sentences.value, notices.value, latest.value] = [
      run?.sentences ?? [],
      run?.notices ?? [],
      run?.latest,
    ];
    if (run?.remarks.length) say(summed(run.remarks.splice(0)));
    if (!run) return;
    if (isDone.value)
      view.index.value = Math.max(
        0,
        Math.min(view.index.value, run.sentences.length - 1),
      );
    if (sentence.value && !selection.value) view.word.value = undefined;
  });
}

function fail(error: unknown): void {
  running.controller.abort();
  const isMisfit = (error as { kind?: string }).kind === "misfit";
  batch(() => {
    status.value = { kind: "failed", message: messageOf(error), isMisfit };
    show(undefined);
  });
}

function carryOver(run: Run): void {
  const { history, originals } = run;
  const from = anchors.get(history) ?? { revisions: history.doc.revisions };
  const { revisions, hasOverwritten } = carry(
    from,
    originals,
    !!run.latest?.isText,
  );
  if (difference(history.doc.revisions, revisions).length)
    history.amend({ revisions });
  if (!anchors.has(history)) anchor(history, run);
  run.isWhole = true;
  if (hasOverwritten)
    say(
      `The text has replaced words that you had edited in the tree.${from.originals ? " Undo brings them back." : ""}`,
    );
}

async function read(history: History, signal: AbortSignal): Promise<void> {
  const { doc } = history;
  const { treebank, info } = await openTreebank(doc, signal);
  const run = new Run(history, treebank, info);
  const publish = (isWhole: boolean) =>
    inTurn(async () => {
      if (!signal.aborted) await run.pull();
      if (isWhole && !signal.aborted) carryOver(run);
      if (!signal.aborted) await run.sync();
      if (signal.aborted) return;
      const fraction = run.latest?.fraction ?? 0;
      batch(() => {
        status.value = isWhole
          ? { kind: "done" }
          : { kind: "running", fraction };
        show(run);
      });
    });
  try {
    signal.throwIfAborted();
    status.value = { kind: "running", fraction: 0 };
    while (await treebank.advance()) {
      // A text that is being typed waits until its revisions have been carried over.
      if (doc.file ?? !isRevised(doc)) await publish(false);
      signal.throwIfAborted();
    }
    await publish(true);
  } finally {
    if (live.value !== run) void inTurn(() => run.close());
  }
}

export function start(): void {
  const history = current.value;
  if (!history) return;
  running.controller.abort();
  const controller = new AbortController();
  batch(() => {
    status.value = { kind: "loading" };
    if (live.value?.history !== history) show(undefined);
  });
  const done = read(history, controller.signal).catch((error: unknown) => {
    if (!controller.signal.aborted) fail(error);
  });
  running = { controller, done };
}

export function cancel(): void {
  running.controller.abort();
  status.value = { kind: "stopped" };
}

/** From now on the run follows the open document. */
export function followDocument(): void {
  let seen: { history?: History; doc?: Doc } = {};
  effect(() => {
    const [history, doc] = [current.value, current.value?.doc];
    const isSame =
      history === seen.history && doc && seen.doc && sameInput(doc, seen.doc);
    seen = { history, doc };
    const run = live.peek();
    if (!isSame) untracked(start);
    else if (run)
      void inTurn(async () => {
        if (!run.isClosed) await run.sync();
        if (live.value === run) show(run);
      });
  });
}
