// Respells, splits and merges the words and multiword tokens of a sentence.

import {
  type Draft,
  type Node,
  type Spaced,
  tokenOf,
  wordAt,
} from "./draft.js";
import { BLANK, columnOf, itemsOf, itemValue, withItem } from "./items.js";

const BLANK_CELLS = {
  lemma: BLANK,
  upos: BLANK,
  xpos: BLANK,
  feats: BLANK,
  head: BLANK,
  deprel: BLANK,
  deps: BLANK,
  misc: BLANK,
};

/** Hands on what follows a row in the text. */
function moveSpacing(from: Spaced, to: Spaced): void {
  if (from === to) return;
  for (const key of ["SpaceAfter", "SpacesAfter"]) {
    to.misc = withItem(to.misc, key, itemValue(from.misc, key));
    from.misc = withItem(from.misc, key, undefined);
  }
  to.gap = from.gap;
}

function closeUp(row: Spaced): void {
  row.misc = withItem(row.misc, "SpaceAfter", "No");
  row.gap = "";
}

/** Moves the MISC items that the other row has no value for. */
function inherit(from: Spaced, to: Spaced): void {
  const keyOf = (item: string) => item.split("=")[0];
  const own = itemsOf(to.misc);
  const more = itemsOf(from.misc).filter(
    (item) =>
      !item.startsWith("Space") && !own.map(keyOf).includes(keyOf(item)),
  );
  to.misc = columnOf([...own, ...more]);
}

/** A lemma that only repeated the form goes on doing so. */
function respell(word: Node, form: string): void {
  if (word.lemma === word.form) word.lemma = form;
  else if (word.lemma === word.form.toLowerCase())
    word.lemma = form.toLowerCase();
  word.form = form;
}

export function setForm(draft: Draft, id: number, form: string): void {
  respell(wordAt(draft, id), form);
}

/**
 * The longest part keeps the word's arcs and columns, and the others are left blank. Parts that do not spell the
 * word, as `de le` for `du`, become a multiword token.
 */
export function splitWord(
  draft: Draft,
  id: number,
  forms: readonly string[],
): void {
  if (forms.length < 2)
    throw new Error("Write the parts with a space between them.");
  const word = wordAt(draft, id);
  const longest = forms.reduce(
    (best, form, index) =>
      form.length > (forms[best]?.length ?? 0) ? index : best,
    0,
  );
  const parts = forms.map((form, index): Node =>
    index === longest
      ? word
      : {
          ...BLANK_CELLS,
          id: `${word.id}+${index}`,
          form,
          gap: " ",
          isEmpty: false,
          edges: [],
        },
  );
  const token = tokenOf(draft, word);
  if (token) token.words.splice(token.words.indexOf(word), 1, ...parts);
  else if (forms.join("") === word.form) {
    moveSpacing(word, parts.at(-1) ?? word);
    parts.slice(0, -1).forEach(closeUp);
  } else {
    const whole = {
      ...BLANK_CELLS,
      id: "",
      form: word.form,
      gap: " ",
      words: parts,
    };
    moveSpacing(word, whole);
    draft.tokens.push(whole);
  }
  respell(word, forms[longest] ?? word.form);
  draft.nodes.splice(draft.nodes.indexOf(word), 1, ...parts);
}

/** The count of arcs above a word, by its pins where it has them. The input may have a cycle. */
function depthOf({ nodes }: Draft, word: Node): number {
  const above = new Set<Node>();
  for (let node: Node | undefined = word; node && !above.has(node);) {
    above.add(node);
    const head: string = node.pin?.head ?? node.head;
    node = nodes.find(({ id }) => id === head);
  }
  return above.size;
}

/** Makes one word of this and the next. The one that is higher in the tree keeps its columns, and gets the other's dependents. */
export function mergeWords(draft: Draft, id: number): void {
  const [first, second] = [wordAt(draft, id), wordAt(draft, id + 1)];
  const token = tokenOf(draft, first);
  if (token !== tokenOf(draft, second))
    throw new Error(
      "Only one of these words is in the multiword token. Take the token apart first.",
    );
  const [heir, other] =
    depthOf(draft, second) < depthOf(draft, first)
      ? [second, first]
      : [first, second];
  const isWhole = token?.words.length === 2;
  respell(heir, isWhole ? token.form : first.form + second.form);
  inherit(other, heir);
  moveSpacing(isWhole ? token : second, heir);
  if (isWhole) {
    inherit(token, heir);
    draft.tokens.splice(draft.tokens.indexOf(token), 1);
  } else token?.words.splice(token.words.indexOf(other), 1);

  draft.nodes.splice(draft.nodes.indexOf(other), 1);
  const redirected = (head: string) => (head === other.id ? heir.id : head);
  for (const node of draft.nodes) {
    node.head = redirected(node.head);
    for (const edge of node.edges) edge.head = redirected(edge.head);
    if (node.pin?.head) node.pin.head = redirected(node.pin.head);
  }
}

/** Makes one multiword token of this word and the next, and of any token that either is in. */
export function joinInToken(draft: Draft, id: number): void {
  const word = wordAt(draft, id);
  const next = wordAt(
    draft,
    id + (tokenOf(draft, word)?.words.toReversed().indexOf(word) ?? 0) + 1,
  );
  const [first, second] = [word, next].map((one) => tokenOf(draft, one));
  const words = [...(first?.words ?? [word]), ...(second?.words ?? [next])];
  const token = {
    ...BLANK_CELLS,
    ...first,
    id: "",
    form: (first ?? word).form + (second ?? next).form,
    gap: " ",
    words,
  };
  if (second) inherit(second, token);
  moveSpacing(first ?? word, token);
  moveSpacing(second ?? next, token);
  draft.tokens = [
    ...draft.tokens.filter((old) => old !== first && old !== second),
    token,
  ];
}

export function setTokenForm(draft: Draft, id: number, form: string): void {
  const token = tokenOf(draft, wordAt(draft, id));
  if (token) token.form = form;
}

/** Leaves the words of a multiword token as tokens of their own. */
export function dissolveToken(draft: Draft, id: number): void {
  const word = wordAt(draft, id);
  const token = tokenOf(draft, word);
  if (!token) return;
  const { words } = token;
  const isSpelt = words.map(({ form }) => form).join("") === token.form;
  inherit(token, words[0] ?? word);
  moveSpacing(token, words.at(-1) ?? word);
  if (isSpelt) words.slice(0, -1).forEach(closeUp);
  draft.tokens.splice(draft.tokens.indexOf(token), 1);
}
