// The buttons that split and merge words, multiword tokens and sentences.

import { textCell } from "../conllu/cells.js";
import { splitSentence } from "../conllu/sentences.js";
import {
  dissolveToken,
  joinInToken,
  mergeWords,
  setTokenForm,
  splitWord,
} from "../conllu/words.js";
import { merged, type Rewriting, rewritten } from "../state/rewrite.js";
import type { Session } from "../state/session.js";
import { on, part, selected } from "./common.js";

/** Edits the words of the sentence on show. */
export function rewrite(
  session: Session,
  rewriting: Rewriting,
): Promise<number> {
  const { index } = session.view;
  return session.revise(async (entries, solver) => {
    const entry = entries[index];
    return entry ? [await rewritten(solver, entry, rewriting)] : [];
  });
}

function mergeWithNext(session: Session): Promise<number> {
  const { index } = session.view;
  return session.revise(async (entries, solver) => {
    const [entry, next] = entries.slice(index, index + 2);
    return entry && next ? [await merged(solver, entry, next)] : [];
  });
}

export function mountReshape(session: Session): void {
  const [parts, token] = [
    part<HTMLInputElement>("parts"),
    part<HTMLInputElement>("token"),
  ];
  const edit = (
    rewriting: (
      ...args: [...Parameters<Rewriting>, id: number]
    ) => ReturnType<Rewriting>,
  ) => {
    const { word } = session.view;
    if (word) void rewrite(session, (draft) => rewriting(draft, word));
  };
  part<HTMLFormElement>("split-word").onsubmit = (event) => {
    event.preventDefault();
    const typed = parts.value;
    edit((draft, id) =>
      splitWord(draft, id, textCell(typed, "word").split(" ")),
    );
  };
  token.onchange = () => {
    const typed = token.value;
    edit((draft, id) => setTokenForm(draft, id, textCell(typed, "token")));
  };
  on("merge-words", () => edit(mergeWords));
  on("join-token", () => edit(joinInToken));
  on("dissolve-token", () => edit(dissolveToken));
  on("split-sentence", () => edit(splitSentence));
  on("merge-sentences", () => mergeWithNext(session));

  session.watch(
    () => [
      session.view.word && session.entry,
      session.view.word,
      session.entries.length,
    ],
    () => {
      const chosen = selected(session);
      if (!chosen) return;
      const {
        entry: { sentence },
        word: { id, form },
      } = chosen;
      const own = sentence.multiwords.find(
        ({ first, last }) => first <= id && id <= last,
      );
      [parts.value, token.value] = [form, own?.form ?? ""];
      part("token-fields").hidden = !own;
      const isAvailable = {
        "merge-words": id < sentence.words.length,
        "join-token": (own?.last ?? id) < sentence.words.length,
        "split-sentence": id > 1 && (own?.first ?? id) === id,
        "merge-sentences": session.view.index + 1 < session.entries.length,
      };
      for (const [name, available] of Object.entries(isAvailable))
        part<HTMLButtonElement>(name).disabled = !available;
    },
  );
}
