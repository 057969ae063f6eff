// What is drawn of the sentence on show, on the screen and in the exports.

import { computed } from "@preact/signals-core";
import type { ArcOptions } from "../../draw/arcs.js";
import type { DrawnSentence } from "../../draw/types.js";
import {
  about,
  afterEdits,
  BLANK,
  holdsArc,
  itemsOf,
  itemValue,
  type SentenceView,
  type WordView,
} from "../model/sentence.js";
import type { Result } from "../model/verdicts.js";
import { sentence as current } from "../state/run.js";
import { resultOnShow, verdictOn } from "../state/versions.js";
import { view } from "../state/view.js";

/** The lines under each word. One that any word has is kept for all, so that they stay level. */
function notesOf(words: readonly WordView[], hasDetails: boolean): string[][] {
  const lines = [
    ...["Translit", "Gloss"].map((key) =>
      words.map(({ misc }) => itemValue(misc, key) ?? ""),
    ),
    hasDetails ? words.map(({ lemma }) => (lemma === BLANK ? "" : lemma)) : [],
  ].filter((line) => line.some(Boolean));
  return words.map(({ feats }, index) => [
    ...lines.map((line) => line[index] ?? ""),
    ...(hasDetails ? itemsOf(feats) : []),
  ]);
}

/** Where an arc is still in dispute, A's is drawn above the words and B's under them. */
function overlaid(sentence: SentenceView, result: Result): DrawnSentence {
  const words = [...sentence.words];
  const edits = result.passage.disputes.flatMap((dispute) => {
    const spot = result.spotOf(dispute);
    const isOfArc = dispute.kind === "arc" || dispute.kind === "label";
    if (!isOfArc || spot?.sentence !== sentence || verdictOn(dispute))
      return [];
    const none = { head: null, deprel: "" };
    words[spot.word.id - 1] = {
      ...spot.word,
      ...(result.arcOf("a", dispute) ?? none),
    };
    return { word: spot.word.id, from: result.arcOf("b", dispute) ?? none };
  });
  return { ...sentence, words, edits };
}

export const onShow = computed(
  (): { sentence: DrawnSentence; options: ArcOptions } | undefined => {
    const [sentence, step] = [current.value, view.step.value];
    if (!sentence?.words.length) return undefined;
    // A step has not yet reached the pins of the later corrections.
    const waiting = sentence.edits.slice(step ?? Infinity);
    const pinned = sentence.decisions.filter(
      (own) => holdsArc(own) && !about(waiting, own.word),
    );
    const result = resultOnShow.value;
    const drawn = result
      ? overlaid(sentence, result)
      : step === undefined
        ? sentence
        : afterEdits(sentence, step);
    const notes = notesOf(sentence.words, view.details.value);
    const words = drawn.words.map((word, index) => ({
      ...word,
      notes: notes[index],
    }));
    return {
      sentence: { ...drawn, words },
      options: {
        show: view.show.value,
        ...(result && { show: "both", confidence: false, isOverlay: true }),
        pinned: pinned.map(({ word }) => word),
      },
    };
  },
);
