// The request in the search box, and the sentences that it finds.

import { computed, signal } from "@preact/signals-core";
import { messageOf } from "../../lib/protocol.js";
import { Matcher } from "../../lib/search/match.js";
import {
  isStructural,
  namesOf,
  parseQuery,
  type Query,
} from "../../lib/search/query.js";
import { itemsOf, type SentenceView } from "../model/sentence.js";
import { sentences } from "./run.js";

export interface Found {
  sentence: SentenceView;
  index: number;
  /** Those that match, unless the sentence does as a whole. */
  words: readonly number[];
}

type Test = (sentence: SentenceView) => Found["words"] | undefined;

/** With the name whose words are listed, if the user has chosen one for this request. */
export const request = signal<{ text: string; target?: string }>({ text: "" });

/** In the text, the comments, the lemmas and the values in MISC, such as glosses. */
function byText(text: string): Test {
  const wanted = text.trim().normalize().toLowerCase();
  const holds = (own: string) => own.toLowerCase().includes(wanted);
  const valueHolds = (item: string) =>
    holds(item.slice(item.indexOf("=") + 1)) &&
    !/^(Pinned|Spaces?After)=/.test(item);
  return (sentence) => {
    if (!wanted || holds(sentence.text) || sentence.comments.some(valueHolds))
      return [];
    const words = sentence.words.filter(
      ({ lemma, xpos, misc }) =>
        holds(lemma) ||
        xpos.toLowerCase() === wanted ||
        (holds(misc) && itemsOf(misc).some(valueHolds)),
    );
    return words.length ? words.map(({ id }) => id) : undefined;
  };
}

function byStructure(query: Query, target: string): Test {
  const matcher = new Matcher(query, target);
  return (sentence) => {
    const matches = matcher.matches(sentence);
    return matches.length
      ? matches.flatMap((match) => match[target] ?? [])
      : undefined;
  };
}

/** After an edit, only the sentences that it has changed are tested again. */
const prepared = computed(() => {
  const { text, target } = request.value;
  const query = isStructural(text) ? parseQuery(text) : undefined;
  const known = new WeakMap<SentenceView, ReturnType<Test>>();
  return { query, known, target: query && (target ?? namesOf(query)[0] ?? "") };
});

export const results = computed(
  (): { found: Found[]; query?: Query; target?: string; error?: string } => {
    try {
      const [{ query, target, known }, all] = [prepared.value, sentences.value];
      const test = query
        ? byStructure(query, target ?? "")
        : byText(request.value.text);
      const found: Found[] = [];
      all.forEach((sentence, index) => {
        if (!known.has(sentence)) known.set(sentence, test(sentence));
        const words = known.get(sentence);
        if (words) found.push({ sentence, index, words });
      });
      return { found, query, target };
    } catch (error) {
      return { found: [], error: messageOf(error) };
    }
  },
);
