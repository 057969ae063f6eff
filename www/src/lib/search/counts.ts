// What can be said of a request's matches as a whole.

import { Matcher } from "./match.js";
import { namesOf, type Query, valueIn } from "./query.js";
import { type Searched, wordValue } from "./values.js";

/** How many matches have each value of a key such as `X.upos` or `e.label`, the commonest first. */
export function countBy(
  sentences: readonly Searched[],
  query: Query,
  reference: string,
): [value: string | undefined, count: number][] {
  const [, name = "", key] = /^([^.]+)\.(.+)$/.exec(reference) ?? [];
  const isNamed = (name: string) => namesOf(query).includes(name);
  const isArc = query.pattern.some(
    ({ names }) => names.join() === query.arcs.get(name)?.join(),
  );
  if (!key || !(isNamed(name) || isArc || name === "meta"))
    throw new SyntaxError(
      "Count by a name of the pattern and a key, such as X.upos or e.label.",
    );
  const [matcher, counts] = [
    new Matcher(query),
    new Map<string | undefined, number>(),
  ];
  for (const sentence of sentences)
    for (const match of matcher.allMatches(sentence)) {
      const value = valueIn(
        query,
        { sentence, id: (name) => match[name] ?? 0 },
        name,
        key,
      );
      counts.set(value, (counts.get(value) ?? 0) + 1);
    }
  return [...counts].sort((a, b) => b[1] - a[1]);
}

/** Whether any word of the sentences has a value for the key. */
export function hasKey(sentences: readonly Searched[], key: string): boolean {
  return sentences.some((sentence) =>
    sentence.words.some(({ id }) => wordValue(sentence, id, key) !== undefined),
  );
}

/** What may have been meant by a key. */
export function respellings(key: string): string[] {
  const lower = key.toLowerCase();
  return [lower, lower.replace(/./, (first) => first.toUpperCase())];
}

export function hintAbout(
  keys: Iterable<string>,
  isUsed: (key: string) => boolean,
): string {
  const unused = [...keys].find((key) => !isUsed(key));
  if (!unused) return "";
  const meant = respellings(unused).find(isUsed);
  return `No word has “${unused}”. ${meant ? `Try “${meant}”.` : "The keys are form, lemma, upos, xpos, and those of FEATS and MISC."}`;
}

/** A key that no word has is most often misspelt. */
export function keyHint(
  sentences: readonly Searched[],
  { keys }: Query,
): string {
  return hintAbout(keys, (key) => hasKey(sentences, key));
}
