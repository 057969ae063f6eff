// Edits of the trees: each goes to the treebank as a value, and what it changes is one step of the document's undo.

import { batch, effect, untracked } from "@preact/signals-core";
import type { Wasm } from "arcmend:bindings";
import { type Doc, patched, sameInput } from "../model/doc.js";
import type { Decision, SentenceView } from "../model/sentence.js";
import { change, current, doc, replaced, resume } from "./documents.js";
import { say } from "./messages.js";
import {
  anchor,
  inTurn,
  isDone,
  live,
  maker,
  type Run,
  sentences,
  show,
} from "./run.js";
import { look, UNSELECTED, view } from "./view.js";

/** What to do to which sentences, given them as they are when its turn comes. */
export type Plan = (
  all: readonly SentenceView[],
) => [SentenceView, Wasm.Operation][];

export interface Tally {
  made: number;
  refusals: string[];
  /** What had to change besides what was asked. */
  remarks: string[];
}

/** Edits for the treebank, and what else changes in the document if they are all made. */
export interface Step {
  edits: Wasm.Edit[];
  also?: Partial<Doc>;
}

export function editsOf(plan: ReturnType<Plan>): Wasm.Edit[] {
  return plan.map(([{ place }, operation]) => ({
    sentence: [place, operation],
  }));
}

export function edit(
  plan: Plan,
  then: (tally: Tally) => void,
): Promise<unknown> {
  return commit((run) => ({ edits: editsOf(plan(run.sentences)) }), then);
}

/** Makes one step of undo. `then` runs before anything is drawn again, and tells the user what came of it. */
export function commit(
  plan: (run: Run) => Step | Promise<Step>,
  then: (tally: Tally) => void,
): Promise<unknown> {
  const run = live.value;
  look({
    step: undefined,
    picking: false,
    ...(view.show.value === "before" && { show: "both" }),
  });
  return inTurn(async () => {
    if (!run || run.isClosed) return;
    await run.sync();
    const { edits, also } = await plan(run);
    const { revisions, refusals, update } = await run.apply(edits);
    const { history } = run;
    batch(() => {
      if (revisions.length || (also && !refusals.length)) {
        // Work goes on under the guess that it was begun under, whatever a later release would guess.
        if (!history.doc.maker) history.amend({ maker: update.maker });
        history.record({
          ...(!refusals.length && also),
          revisions: patched(history.doc.revisions, revisions),
        });
        anchor(history, run.isWhole ? run : undefined);
      }
      const remarks = run.remarks.splice(0);
      if (live.value === run) show(run);
      then({ made: edits.length - refusals.length, refusals, remarks });
    });
  });
}

/** Edits the sentence on show. `onMade` is not called if that is refused. */
export function operate(
  operation: Wasm.Operation,
  onMade?: () => void,
): Promise<unknown> {
  const [index, history] = [view.index.value, current.value];
  return edit(
    (all) => (all[index] ? [[all[index], operation]] : []),
    ({ made, refusals, remarks }) => {
      if (refusals.length + remarks.length > 0)
        say([...refusals, ...remarks].join(" "), !made);
      if (made && history === current.value) onMade?.();
    },
  );
}

export function decide(...decisions: Decision[]): void {
  void operate({ decide: decisions });
}

export function unpin(arcs: number[], tags: number[] = []): void {
  void operate({ unpin: [arcs, tags] });
}

/** Changes how the engine works. The trees on show do not change sides for that. */
export function configure(
  settings: Pick<Partial<Doc>, "method" | "trust">,
): void {
  change({
    maker: doc.value.maker ?? (live.value?.info && maker.value),
    ...settings,
  });
}

/** Where two states of a document first differ, unless they differ in the sentence on show. */
function firstChange(
  before: readonly SentenceView[],
  after: readonly SentenceView[],
) {
  const index = after.findIndex((own, place) => own !== before[place]);
  const shown = view.index.value;
  if (
    index < 0 ||
    (before[shown] !== after[shown] && before.length === after.length)
  )
    return undefined;
  const [old = [], now = []] = [before, after].map((all) =>
    all[index]?.decisions.map((own) => JSON.stringify(own)),
  );
  const changed = [...old, ...now].find(
    (own) => old.includes(own) !== now.includes(own),
  );
  return {
    index,
    word: changed ? (JSON.parse(changed) as Decision).word : undefined,
  };
}

/** A text that has just been cleared is one step back, though it is another document. */
function cleared() {
  return doc.value.text || current.value?.can("undo")
    ? undefined
    : replaced.value;
}

export function canTravel(direction: "undo" | "redo"): boolean {
  return (
    !!current.value?.can(direction) || (direction === "undo" && !!cleared())
  );
}

export function travel(direction: "undo" | "redo"): void {
  const [history, earlier] = [current.value, cleared()];
  if (direction === "undo" && earlier) return resume(earlier);
  void inTurn(async () => {
    if (!history?.can(direction)) return;
    const [run, before] = [live.value, sentences.value];
    anchor(history, undefined);
    const old = history.doc;
    history.travel(direction);
    if (run?.history !== history || !sameInput(old, history.doc)) return;
    await run.sync();
    if (run.isWhole && isDone.value) anchor(history, run);
    batch(() => {
      if (live.value !== run) return;
      const place = firstChange(before, run.sentences);
      if (place) look({ ...UNSELECTED, ...place });
      show(run);
    });
  });
}

/** A link's decisions are kept with its document until its sentence has been read. */
export function followLinked(): void {
  effect(() => {
    const [{ linked }, run] = [doc.value, live.value];
    if (!linked || !isDone.value || run?.history !== current.value) return;
    untracked(() => {
      const take: Plan = ([first]) => {
        const isWaiting = run?.history.doc.linked;
        run?.history.amend({ linked: undefined });
        return first && isWaiting ? [[first, { decide: linked }]] : [];
      };
      void edit(
        take,
        ({ refusals: [cause] }) =>
          cause && say(`The link’s pins were left out: ${cause}`, true),
      );
    });
  });
}
