// A sentence in another language than its document's, annotated in its place by that language's pack.

import type { Wasm } from "arcmend:bindings";
import type { Language } from "../../lib/types.js";
import { openTreebank } from "../engine/engine.js";
import { BLANK_DOC, type Doc } from "../model/doc.js";
import { bare, holding } from "../model/lessons.js";
import { arcDecision, sameArc, type SentenceView } from "../model/sentence.js";
import { commit, editsOf, type Step } from "./edits.js";
import { say, summed } from "./messages.js";
import { type Run, sentence, trustAlone } from "./run.js";

/** What a pack makes of an input, each sentence with its CoNLL-U. */
async function annotated(input: Partial<Doc>) {
  const { treebank } = await openTreebank(
    { ...BLANK_DOC, force: true, ...input },
    new AbortController().signal,
  );
  try {
    while (await treebank.advance());
    const { originals } = await treebank.update("machine");
    return await Promise.all(
      originals
        .flatMap(({ sentences }) => sentences)
        .map(async (own) => ({ own, rows: await treebank.rows(own.place) })),
    );
  } finally {
    await treebank.free();
  }
}

async function conlluOf(run: Run, layer: Wasm.Layer, { place }: SentenceView) {
  return new TextDecoder().decode(await run.treebank.write(layer, [place]));
}

/** A tree gets the other pack's corrections as pins. */
async function mended(
  run: Run,
  shown: SentenceView,
  language: Language,
): Promise<Step> {
  const text = await conlluOf(run, "accepted", shown);
  const [first] = await annotated({ text, language, trust: trustAlone() });
  const decide = (first?.own.words ?? [])
    .filter((word, index) => !sameArc(word, shown.words[index]))
    .map((word) => arcDecision(word.id, word));
  return { edits: decide.length ? editsOf([[shown, { decide }]]) : [] };
}

/** Text gets the other pack's words, unless the user has worked on them, and its tree pinned whole. */
async function parsed(
  run: Run,
  shown: SentenceView,
  language: Language,
): Promise<Step> {
  const text =
    shown.decisions.length || shown.isReworded
      ? bare(await conlluOf(run, "shown", shown), shown.decisions)
      : shown.text;
  const comments = shown.comments.filter((line) => !/^# text =/.test(line));
  const pieces = (await annotated({ text, language })).map(
    ({ own, rows }, index): Wasm.Piece => ({
      input: [
        ...(index ? [] : comments),
        `# text = ${own.text}`,
        rows.replace(/^#.*\n/gm, ""),
      ].join("\n"),
      pins: holding({ ...own, decisions: [] }),
    }),
  );
  const { key = "" } = run.originals[shown.place.original] ?? {};
  const old = run.history.doc.revisions[key];
  const revision = {
    joined: old?.joined,
    pieces: (old?.pieces ?? []).toSpliced(shown.place.piece, 1, ...pieces),
  };
  return { edits: [{ restore: [{ key, revision }] }] };
}

/** The document's own pack would undo the result, so it is held by pins. */
export function readAs(language: Language, name: string): Promise<unknown> {
  const shown = sentence.value;
  return commit(
    (run) =>
      shown && run.sentences.includes(shown)
        ? (run.latest?.isText ? parsed : mended)(run, shown, language)
        : { edits: [] },
    ({ made, refusals, remarks }) =>
      say(
        refusals[0] ??
          (made
            ? `The ${name} pack’s arcs are pinned in this sentence. ${summed(remarks)}`
            : `The ${name} pack would change nothing here.`),
        refusals.length > 0,
      ),
  );
}
