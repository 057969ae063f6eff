// Gives the teaching screen the document's trees.

import { Teaching } from "../../exercise/teaching.js";
import { RELATION_NAMES } from "../glossary.js";
import { isArcPinned } from "../model/sentence.js";
import { report } from "../state/messages.js";
import { sentences, settled } from "../state/run.js";
import { on, part } from "./common.js";

async function materials() {
  await settled();
  // What the teacher has pinned is neither in doubt nor the parser's doing.
  return sentences.value.map((sentence) => ({
    // A tree that is not finished cannot be set.
    words: sentence.words.some(({ head }) => head === null)
      ? []
      : sentence.words.map((word) => ({
          ...word,
          head: word.head ?? 0,
          confidence: isArcPinned(sentence, word.id)
            ? undefined
            : word.confidence,
        })),
    multiwords: sentence.multiwords,
    text: sentence.text,
    edits: sentence.edits.filter(({ word }) => !isArcPinned(sentence, word)),
  }));
}

export function mountTeach(hasManual: boolean): Teaching {
  const teaching = new Teaching({
    sentences: materials,
    relations: RELATION_NAMES,
    help: hasManual ? "manual/teaching.html" : undefined,
  });
  on("teach", () => teaching.openDesk().catch(report));
  part("teach").after(teaching.answersButton);
  return teaching;
}
