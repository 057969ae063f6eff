// The learning loop: the done sentences teach a pack, which then annotates the others.

import { computed, effect, signal, untracked } from "@preact/signals-core";
import type { Learned } from "../../lib/learning.js";
import { learnPack, openTreebank } from "../engine/engine.js";
import { BLANK_DOC, type Doc, type FileRef, learningOf } from "../model/doc.js";
import type { History } from "../model/history.js";
import { bare, holding, isDone, isUntouched } from "../model/lessons.js";
import { itemValue, type SentenceView } from "../model/sentence.js";
import { addFile, LONGEST_TEXT } from "../saved/files.js";
import { current, doc } from "./documents.js";
import { edit } from "./edits.js";
import { report, say } from "./messages.js";
import { anchor, inTurn, live, type Run, settled, status } from "./run.js";

/** The share of the present round that is done. */
export const progress = signal<number>();
export const isAsked = computed(() => !!doc.value.isLearning);

export function ask(isLearning: boolean): void {
  current.value?.amend({ isLearning });
}

function blocksOf(conllu: Uint8Array): string[] {
  return new TextDecoder()
    .decode(conllu)
    .replaceAll("\r\n", "\n")
    .split(/(?<=\n\n)/);
}

/** The words that a pack finds in each of some paragraphs, as CoNLL-U that starts with `# newpar`. */
async function cut(
  paragraphs: string[],
  pack: FileRef,
  signal: AbortSignal,
): Promise<string[]> {
  const text = paragraphs.join("\n\n");
  const { treebank } = await openTreebank({ ...BLANK_DOC, pack, text }, signal);
  try {
    while (await treebank.advance()) signal.throwIfAborted();
    const conllu = blocksOf(await treebank.write("shown", null)).join("");
    return bare(conllu, []).split(/^(?=# newpar$)/m);
  } finally {
    await treebank.free();
  }
}

function spaced({ text, words, multiwords }: SentenceView): string {
  const last =
    multiwords.find(({ last }) => last === words.length) ?? words.at(-1);
  return itemValue(last?.misc ?? "", "SpaceAfter") === "No" ? text : `${text} `;
}

/**
 * Plain text as a treebank, so that no later tokenizer can cut the user's sentences otherwise. This one cuts the
 * stretches that the user has not touched.
 */
async function asTreebank(
  run: Run,
  pack: FileRef,
  signal: AbortSignal,
): Promise<Partial<Doc>> {
  const blocks = blocksOf(await run.treebank.write("shown", null));
  const parts: (string | { text: string; isParagraph: boolean })[] = [];
  run.sentences.forEach((sentence, index) => {
    const [block = "", last] = [blocks[index], parts.at(-1)];
    const isParagraph = sentence.comments.includes("# newpar");
    if (isDone(sentence)) parts.push(block);
    else if (!isUntouched(sentence))
      parts.push(bare(block, sentence.decisions));
    else if (typeof last === "object" && !isParagraph)
      last.text += spaced(sentence);
    else parts.push({ text: spaced(sentence), isParagraph });
  });
  const stretches = parts.filter((part) => typeof part === "object");
  const recut = await cut(
    stretches.map(({ text }) => text),
    pack,
    signal,
  );
  if (stretches.length && recut.length !== stretches.length)
    throw new Error(
      "The new pack could not cut this text into the same paragraphs.",
    );
  const written = (part: (typeof parts)[number]) =>
    typeof part === "string"
      ? part
      : recut.shift()?.slice(part.isParagraph ? 0 : "# newpar\n".length);
  let count = 0;
  const text = parts
    .map(written)
    .join("")
    .replace(/^# sent_id = \d+$/gm, () => `# sent_id = ${++count}`);
  const name = `${(run.history.doc.name ?? "text").replace(/\.\w+$/, "")}.conllu`;
  return text.length > LONGEST_TEXT
    ? {
        revisions: {},
        text: "",
        name,
        file: addFile(name, new TextEncoder().encode(text)),
      }
    : { revisions: {}, text, file: undefined };
}

/** The document's run, once it has all of the input and every edit. */
async function wholeRun(signal: AbortSignal): Promise<Run> {
  await settled();
  signal.throwIfAborted();
  if (status.value.kind === "done" && live.value) return live.value;
  throw new Error("Learning needs the whole input. Let it be read first.");
}

async function adopt(
  { pack: bytes, report }: Learned,
  signal: AbortSignal,
): Promise<void> {
  const run = await wholeRun(signal);
  const { history, latest, sentences } = run;
  // Trees that people made stay theirs, and the new pack only proposes.
  const hasTree = ({ words }: SentenceView) =>
    words.every(({ head }) => head !== null);
  const annotates =
    !!latest?.isText ||
    latest?.maker === "machine" ||
    !sentences.some((own) => !isDone(own) && hasTree(own));
  await edit(
    (all) =>
      all.flatMap((own) => {
        const decide = annotates && isDone(own) ? holding(own) : [];
        return decide.length ? [[own, { decide }]] : [];
      }),
    () => undefined,
  );
  const pack = addFile("learned.arcmend", bytes);
  await inTurn(async () => {
    const before = history.doc;
    const input = latest?.isText ? await asTreebank(run, pack, signal) : {};
    if (signal.aborted) return;
    if (history.doc !== before || run.isClosed)
      throw new Error(
        "The text changed as the new pack came in. Press Learn again.",
      );
    const { start, rounds } = learningOf(before);
    const round = {
      ...report.used,
      las: report.after.las,
      before: report.before.las,
    };
    if (latest?.isText) anchor(history, undefined);
    history.record({
      ...input,
      pack,
      maker: annotates ? "machine" : "people",
      learning: { of: pack.id, start, rounds: [...rounds, round] },
    });
    say([report.summary, ...report.notices].join(" "));
  });
}

async function learn(history: History, signal: AbortSignal): Promise<void> {
  const run = await wholeRun(signal);
  const places = run.sentences.filter(isDone).map(({ place }) => place);
  if (!places.length)
    throw new Error(
      "Mark ten sentences or more as done, and then press Learn.",
    );
  const trees = await run.treebank.write("shown", places);
  const start = { ...history.doc, pack: learningOf(history.doc).start };
  const onProgress = (fraction: number) => (progress.value = fraction);
  const learned = await learnPack(start, trees, { signal, onProgress });
  if (learned.report.isBetter) await adopt(learned, signal);
  else say(learned.report.summary);
}

/** From now on, a round runs whenever the open document asks for one. */
export function followLearning(): void {
  effect(() => {
    const history = current.value;
    if (!history || !isAsked.value) return;
    const controller = new AbortController();
    const { signal } = controller;
    progress.value = 0;
    void untracked(() => learn(history, signal))
      .catch((error: unknown) => signal.aborted || report(error))
      .then(() => signal.aborted || history.amend({ isLearning: false }));
    return () => {
      controller.abort();
      progress.value = undefined;
    };
  });
}
