// Gives the teaching screen the document's trees.

import { Teaching } from "../../exercise/teaching.js";
import { RELATION_NAMES } from "../glossary.js";
import { isArcPinned } from "../state/entry.js";
import type { Session } from "../state/session.js";
import { on, part } from "./common.js";

export function mountTeach(session: Session): Teaching {
  async function sentences() {
    await session.settled();
    // What the teacher has pinned is neither in doubt nor the parser's doing.
    return session.entries.map(({ sentence, pins }) => ({
      words: sentence.words.map((word) =>
        isArcPinned(pins, word.id) ? { ...word, confidence: undefined } : word,
      ),
      multiwords: sentence.multiwords,
      text: sentence.text,
      edits: sentence.edits.filter(({ word }) => !isArcPinned(pins, word)),
    }));
  }
  const teaching = new Teaching({ sentences, relations: RELATION_NAMES });
  on("teach", () => teaching.openDesk().catch(session.report));
  part("teach").after(teaching.answersButton);
  return teaching;
}
