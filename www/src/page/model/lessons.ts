// What the learning loop asks of sentences: which are done, which to do next, and how to keep them under a new pack.

import { stateOf } from "./comments.js";
import { about, BLANK, type Decision, type SentenceView } from "./sentence.js";

const COLUMNS = ["lemma", "upos", "xpos", "feats", "head", "deprel"] as const;
/** A word that a done sentence has already teaches this much of what a new one does. */
const KNOWN_WORD = 0.3;

export function isDone(sentence: SentenceView): boolean {
  return stateOf(sentence) === "done";
}

/** Whether the user has left the sentence as a tokenizer cut it. */
export function isUntouched(sentence: SentenceView): boolean {
  const { decisions, isReworded, comments } = sentence;
  const isOwn = (line: string) =>
    /^# (text =|newpar$|sent_id = \d+$)/.test(line);
  return !decisions.length && !isReworded && comments.every(isOwn);
}

/** The decisions that hold a sentence as it is shown, whatever a pack would say. None, if it has them. */
export function holding({ words, decisions }: SentenceView): Decision[] {
  const all = words.map((word): Decision => {
    const columns = COLUMNS.map((name) => [name, word[name]] as const);
    const filled = columns.filter(
      ([, value]) => value !== null && value !== BLANK,
    );
    return { ...Object.fromEntries(filled), word: word.id };
  });
  const isHeld = ({ word, head, deprel, upos }: Decision) => {
    const own = about(decisions, word);
    return own?.head === head && own?.deprel === deprel && own?.upos === upos;
  };
  return all.every(isHeld) ? [] : all;
}

/** A sentence's CoNLL-U without the annotation that is only the engine's. */
export function bare(conllu: string, decisions: readonly Decision[]): string {
  return conllu.replace(/^(\d+)\t.*/gm, (row, id: string) => {
    const [cells, own] = [row.split("\t"), about(decisions, Number(id))];
    COLUMNS.forEach((name, at) => {
      if (own?.[name] === undefined) cells[at + 2] = BLANK;
    });
    return cells.join("\t");
  });
}

/**
 * The places of the sentences that would teach most for their length: those with words that are doubtful, new, and
 * common in the rest. Each is chosen as if the ones before it were done.
 */
export function mostTelling(
  all: readonly SentenceView[],
  count: number,
): number[] {
  const formsOf = ({ words }: SentenceView) =>
    words.map(({ form }) => form.toLowerCase());
  const known = new Set(all.filter(isDone).flatMap(formsOf));
  const open = all.flatMap((sentence, index) =>
    stateOf(sentence) || !sentence.words.length
      ? []
      : [{ sentence, index, forms: formsOf(sentence) }],
  );
  const uses = new Map<string, number>();
  for (const form of open.flatMap(({ forms }) => forms))
    uses.set(form, (uses.get(form) ?? 0) + 1);
  const worth = ({ sentence, forms }: (typeof open)[number]) => {
    let sum = 0;
    forms.forEach((form, at) => {
      const doubt = 1 - (sentence.words[at]?.confidence ?? 0);
      sum +=
        doubt *
        Math.log(1 + (uses.get(form) ?? 0)) *
        (known.has(form) ? KNOWN_WORD : 1);
    });
    // Opening a sentence costs about as much as a few words do.
    return sum / (forms.length + 5);
  };
  const chosen: number[] = [];
  while (chosen.length < count && open.length) {
    const worths = open.map(worth);
    const best = worths.indexOf(worths.reduce((a, b) => Math.max(a, b)));
    for (const { index, forms } of open.splice(best, 1)) {
      chosen.push(index);
      for (const form of forms) known.add(form);
    }
  }
  return chosen;
}
