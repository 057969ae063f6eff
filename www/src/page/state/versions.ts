// Making one treebank of two versions: the disputes between them, the one on show, and the user's verdicts.

import { computed, effect, signal } from "@preact/signals-core";
import type { Wasm } from "arcmend:bindings";
import { messageOf } from "../../lib/protocol.js";
import { engine } from "../engine/engine.js";
import {
  type Comparison,
  type Dispute,
  type Passage,
  passagesOf,
  SIDES,
} from "../model/disputes.js";
import type { FileRef, Verdict, Versions } from "../model/doc.js";
import { joinFiles, type NamedBytes } from "../model/project.js";
import { arcDecision, sameArc, type SentenceView } from "../model/sentence.js";
import {
  Result,
  takingArc,
  takingColumns,
  takingWords,
} from "../model/verdicts.js";
import { addFile, bytesOf } from "../saved/files.js";
import { doc, open } from "./documents.js";
import { commit, editsOf, type Step } from "./edits.js";
import { say } from "./messages.js";
import { finishedRun, writeMembers } from "./output.js";
import {
  goTo,
  isDone,
  live,
  type Run,
  sentence,
  sentences,
  settled,
} from "./run.js";
import { view } from "./view.js";

export interface Docket extends ReturnType<typeof passagesOf> {
  /** Version B. */
  other: FileRef;
  agreement: Comparison["agreement"];
  disputes: Dispute[];
}

const loaded = signal<Docket>();
/** Why the open document's versions cannot be compared. */
export const failure = signal<string>();
const other = computed(() => doc.value.versions?.other);
/** Nothing until both versions and the result have been read. */
export const docket = computed(() =>
  isDone.value && loaded.value?.other === other.value
    ? loaded.value
    : undefined,
);
/** The dispute that the user last went to. */
const cursor = signal<Dispute>();

async function docketOf(a: Uint8Array, other: FileRef): Promise<Docket> {
  const comparison = await (await engine()).compare(a, await bytesOf(other));
  const { passages, alone } = passagesOf(comparison);
  const disputes = passages.flatMap((passage) => passage.disputes);
  return { other, passages, alone, disputes, agreement: comparison.agreement };
}

/** Opens a new document that starts as the user's trees, which are version A. The present one stays as it is. */
export async function compareWith(version: NamedBytes): Promise<void> {
  const run = await finishedRun();
  const { title, name, members, force } = run.history.doc;
  const layer = run.latest?.isText ? "shown" : "accepted";
  const own = members
    ? joinFiles(await writeMembers(run, layer, run.sentences))
    : { bytes: await run.treebank.write(layer, null), members };
  const b = addFile(version.name, version.bytes);
  loaded.value = await docketOf(own.bytes, b);
  const a = addFile(title ?? name ?? "my version", own.bytes);
  const stem = (file: FileRef) => file.name.replace(/(\.[a-z]\w*)+$/i, "");
  open({
    title: `${stem(a)} + ${stem(b)}`,
    file: a,
    members: own.members,
    force,
    maker: "people",
    versions: { other: b, verdicts: {} },
  });
  view.tab.value = "versions";
}

/** Undo leads back to the dispute that it opens again, also where the verdict had changed no tree. */
function followUndo(): void {
  let seen: Versions | undefined;
  effect(() => {
    const [old, now] = [seen, doc.value.versions];
    seen = now;
    if (!old || old === now || old.other !== now?.other) return;
    const isOnlyFewer = Object.keys(now.verdicts).every(
      (key) => key in old.verdicts,
    );
    const reopened = docket
      .peek()
      ?.disputes.filter(
        ({ key }) => key in old.verdicts && !(key in now.verdicts),
      );
    if (isOnlyFewer && reopened?.length === 1)
      void settled().then(() => turnTo(reopened[0]));
  });
}

/** From now on, the open document's versions are compared whenever it has two. */
export function followVersions(): void {
  followUndo();
  effect(() => {
    const [b, { file }] = [other.value, doc.peek()];
    failure.value = undefined;
    if (!b || !file || loaded.peek()?.other === b) return;
    void bytesOf(file)
      .then((a) => docketOf(a, b))
      .then(
        (found) => other.value === b && (loaded.value = found),
        (error) => other.value === b && (failure.value = messageOf(error)),
      );
  });
}

function originalsOf({ a }: Passage, run: Run | undefined) {
  return a.flatMap(({ place }) => run?.originals[place.original] ?? []);
}

const results = new WeakMap<Passage, Result>();

export function resultOf(passage: Passage): Result {
  void sentences.value;
  const now = originalsOf(passage, live.value).flatMap((own) => own.sentences);
  let result = results.get(passage);
  if (
    result?.sentences.length !== now.length ||
    result.sentences.some((own, index) => own !== now[index])
  )
    results.set(passage, (result = new Result(passage, now)));
  return result;
}

/** `own` is what the user has made of it by hand, which is neither version's. */
export function verdictOn(dispute: Dispute): Verdict | "own" | undefined {
  const { versions, revisions } = doc.value;
  const verdict = versions?.verdicts[dispute.key];
  const originals = originalsOf(dispute.passage, live.value);
  if (!originals.some(({ key }) => key in revisions)) return verdict;
  const result = resultOf(dispute.passage);
  const sides = SIDES.filter((side) => result.follows(side, dispute));
  if (verdict === "pack" || (verdict && sides.includes(verdict)))
    return verdict;
  return sides.length ? verdict && sides[0] : "own";
}

export const unsettled = computed(
  () => docket.value?.disputes.filter((dispute) => !verdictOn(dispute)) ?? [],
);

/** The passage of the sentence on show, while the Versions tab is open. */
export const resultOnShow = computed(() => {
  const at = sentence.value?.place.original;
  const passage =
    view.tab.value === "versions" &&
    docket.value?.passages.find(({ a }) =>
      a.some(({ place }) => place.original === at),
    );
  return passage ? resultOf(passage) : undefined;
});

/** The dispute about the selected word. */
export const dispute = computed(() => {
  const result = resultOnShow.value;
  const here = (result?.passage.disputes ?? []).filter((own) => {
    const spot = result?.spotOf(own);
    return (
      spot?.sentence === sentence.value && spot?.word.id === view.word.value
    );
  });
  return (
    here.find((own) => own === cursor.value) ??
    here.find((own) => !verdictOn(own)) ??
    here[0]
  );
});

function spotOf(own: Dispute) {
  return resultOf(own.passage).spotOf(own);
}

function turnTo(own: Dispute | undefined): void {
  const spot = own && spotOf(own);
  if (!spot) return;
  cursor.value = own;
  goTo(sentences.value.indexOf(spot.sentence), spot.word.id);
}

/** Forward to the next dispute that is open, round the end; or back to the one before, settled or not. */
export function advance(direction: 1 | -1, from = dispute.value): void {
  const all = docket.value?.disputes ?? [];
  const at = all.findIndex((own) => own === (from ?? cursor.value));
  const onward = [...all.slice(at + 1), ...all.slice(0, at + 1)];
  const next =
    direction > 0
      ? (onward.find((own) => !verdictOn(own)) ?? from)
      : all.slice(0, at < 0 ? undefined : at).findLast(spotOf);
  turnTo(next);
}

/** The arcs that the pack gives the words of the sentence on show, with no version in view. */
export const packArcs = computed(async () => {
  const [shown, run] = [sentence.value, live.value];
  if (!shown || !run?.info || shown.language) return undefined;
  const trees = await run.treebank.bestTrees(shown.place, 1).catch(() => []);
  return trees[0]?.arcs;
});

/** The operations that settle a dispute about an arc. Other disputes whose arcs must move with it are settled too. */
async function settleArc(
  own: Dispute,
  verdict: Verdict,
  verdicts: Record<string, Verdict>,
  { sentence, word }: { sentence: SentenceView; word: Wasm.WordView },
): Promise<{ operations: Wasm.Operation[]; remark?: string }> {
  const result = resultOf(own.passage);
  const guide =
    verdict === "pack"
      ? await packArcs.value
      : result.arcsOf(verdict, sentence);
  const arc =
    verdict === "pack" ? guide?.[word.id - 1] : result.arcOf(verdict, own);
  if (!arc || !guide)
    throw new Error(
      "That arc does not fit the words as they now are. E goes to the word’s fields.",
    );
  if (sameArc(arc, word)) return { operations: [] };
  const decide =
    arc.head === word.head
      ? [arcDecision(word.id, arc)]
      : takingArc(sentence, word.id, guide);
  const moved = decide.slice(1).map((decision) => decision.word);
  for (const next of own.passage.disputes) {
    const spot = next.kind === "arc" && result.spotOf(next);
    if (spot && spot.sentence === sentence && moved.includes(spot.word.id))
      verdicts[next.key] = verdict;
  }
  const names = moved.map((id) => `“${sentence.words[id - 1]?.form}”`);
  return {
    operations: [{ decide }],
    remark: moved.length
      ? `To keep a tree, the same choice was made for ${names.join(", ")}.`
      : undefined,
  };
}

/** Settles the dispute on show, and goes on to the next. */
export function settle(verdict: Verdict): Promise<unknown> {
  const own = dispute.value;
  let remark: string | undefined;
  async function plan(run: Run): Promise<Step> {
    const { versions } = run.history.doc;
    const result = own && resultOf(own.passage);
    const spot = own && result?.spotOf(own);
    if (!own || !result || !spot || !versions) return { edits: [] };
    const verdicts = { ...versions.verdicts };
    const step = (edits: Wasm.Edit[]): Step => {
      const next: Versions = {
        ...versions,
        verdicts: { ...verdicts, [own.key]: verdict },
      };
      return { edits, also: { versions: next } };
    };
    const onSentence = (operations: Wasm.Operation[]) =>
      step(editsOf(operations.map((operation) => [spot.sentence, operation])));
    if (own.kind === "arc" || own.kind === "label") {
      const made = await settleArc(own, verdict, verdicts, spot);
      remark = made.remark;
      return onSentence(made.operations);
    }
    if (verdict === "pack") return { edits: [] };
    if (own.kind === "columns") {
      const word = result.wordOf(verdict, own) ?? spot.word;
      return onSentence(takingColumns(own, spot.word, word));
    }
    if ((verdicts[own.key] ?? "a") === verdict && result.follows(verdict, own))
      return step([]);
    const others = own.passage.disputes.filter((next) => next !== own);
    if (others.some(({ key }) => key in verdicts))
      remark = "The other differences in these words are open again.";
    for (const { key } of others) delete verdicts[key];
    const keys = originalsOf(own.passage, run).map(({ key }) => key);
    return step([{ restore: takingWords(own.passage, verdict, keys) }]);
  }
  return commit(plan, ({ refusals, remarks }) => {
    const told = [...refusals, remark ?? [], ...remarks].flat().join(" ");
    if (told) say(told, refusals.length > 0);
    if (own && !refusals.length) advance(1, own);
  });
}
