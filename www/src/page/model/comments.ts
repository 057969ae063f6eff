// What a sentence's comments say, its state of work included.

import type { SentenceView } from "./sentence.js";

/** By the value of `# status`. A sentence without one is to do. */
export const STATES = { "": "To do", done: "Done", question: "In question" };

function keyed(comment: string): { key?: string; value?: string } {
  const [, key, value] = /^#\s*([^=]*?)\s*=\s*(.*)/.exec(comment) ?? [];
  return { key, value };
}

export function commentValue(
  { comments }: SentenceView,
  wanted: string,
): string {
  return (
    comments
      .filter((comment) => comment.includes(wanted))
      .map(keyed)
      .find(({ key }) => key === wanted)
      ?.value?.trim() ?? ""
  );
}

const states = new WeakMap<SentenceView, keyof typeof STATES>();

/** Another tool's status is kept, and counts as to do. */
export function stateOf(sentence: SentenceView): keyof typeof STATES {
  let state = states.get(sentence);
  if (state === undefined) {
    const value = commentValue(sentence, "status");
    state = value === "done" || value === "question" ? value : "";
    states.set(sentence, state);
  }
  return state;
}

/** All but `# text`, which follows the words. */
export function editableComments({ comments }: SentenceView): string[] {
  return comments.filter((comment) => keyed(comment).key !== "text");
}

export function translationsOf({ comments }: SentenceView): string[] {
  return comments
    .map(keyed)
    .flatMap(({ key = "", value = "" }) =>
      /^(text[_[]|translation|english_text)/.test(key) ? value : [],
    );
}
