// A sentence whose words can be added, removed and moved. Rows refer to each other by name, and are numbered
// only when they are written.

import { withPin, type WordPin } from "../state/work.js";
import { BLANK, columnOf, itemsOf, itemValue } from "./items.js";
import { readRow, type Row, writeRow } from "./rows.js";

export const ROOT = "0";

export interface Edge {
  head: string;
  label: string;
}

/** A row, with the white space that follows it in the text. */
export interface Spaced extends Row {
  gap: string;
}

/** A word or an empty node. Its `id` is its name. */
export interface Node extends Spaced {
  isEmpty: boolean;
  /** The enhanced graph's. */
  edges: Edge[];
  pin?: Omit<WordPin, "word" | "head"> & { head?: string };
}

/** A multiword token. */
export interface Token extends Spaced {
  words: Node[];
}

export interface Draft {
  comments: string[];
  nodes: Node[];
  tokens: Token[];
}

const TEXT = /^#\s*text\s*=\s*/;

export function wordsOf({ nodes }: Draft): Node[] {
  return nodes.filter(({ isEmpty }) => !isEmpty);
}

export function wordAt(draft: Draft, id: number): Node {
  const word = wordsOf(draft)[id - 1];
  if (!word) throw new Error(`The sentence has no word ${id}.`);
  return word;
}

export function tokenOf({ tokens }: Draft, word: Node): Token | undefined {
  return tokens.find(({ words }) => words.includes(word));
}

/** The rows that stand in the text. */
function surfaceOf(draft: Draft): Spaced[] {
  return [
    ...new Set(wordsOf(draft).map((word) => tokenOf(draft, word) ?? word)),
  ];
}

/** Takes the spacing from `# text`, if that fits the tokens: many files have no `SpaceAfter`. */
function readGaps(draft: Draft): void {
  const rows = surfaceOf(draft);
  let rest =
    draft.comments.find((comment) => TEXT.test(comment))?.replace(TEXT, "") ??
    "";
  for (const row of rows.slice(0, -1)) {
    if (!rest.startsWith(row.form)) return;
    const after = rest.slice(row.form.length);
    rest = after.trimStart();
    row.gap = after.slice(0, after.length - rest.length);
  }
}

/** `prefix` sets its names apart from another sentence's. */
export function readDraft(
  conllu: string,
  pins: readonly WordPin[] = [],
  prefix = "",
): Draft {
  const name = (id: string) => (id === ROOT || id === BLANK ? id : prefix + id);
  const lines = conllu.split("\n");
  const rows = lines.flatMap((line) => {
    const row = readRow(line);
    return row
      ? { ...row, gap: itemValue(row.misc, "SpaceAfter") === "No" ? "" : " " }
      : [];
  });
  const nodes = rows
    .filter(({ id }) => !id.includes("-"))
    .map((row): Node => {
      const edges = itemsOf(row.deps).flatMap((item) => {
        const [, head, label] = /^([\d.]+):(.*)/.exec(item) ?? [];
        return head && label ? { head: name(head), label } : [];
      });
      const pin = pins.find(({ word }) => `${word}` === row.id);
      return {
        ...row,
        id: name(row.id),
        head: name(row.head),
        deps: edges.length ? BLANK : row.deps,
        isEmpty: row.id.includes("."),
        edges,
        pin: pin && {
          ...pin,
          head: pin.head === undefined ? undefined : name(`${pin.head}`),
        },
      };
    });
  const words = nodes.filter(({ isEmpty }) => !isEmpty);
  const tokens = rows.flatMap((row) => {
    const [first = 0, last] = row.id.split("-").map(Number);
    return last ? { ...row, words: words.slice(first - 1, last) } : [];
  });
  const draft = {
    comments: lines.filter((line) => line.startsWith("#")),
    nodes,
    tokens,
  };
  readGaps(draft);
  return draft;
}

function numbersOf({ nodes }: Draft): Map<string, string> {
  const numbers = new Map([[ROOT, ROOT]]);
  let [word, empty] = [0, 0];
  for (const { id, isEmpty } of nodes) {
    [word, empty] = isEmpty ? [word, empty + 1] : [word + 1, 0];
    numbers.set(id, isEmpty ? `${word}.${empty}` : `${word}`);
  }
  return numbers;
}

function depsOf(
  { id, edges, deps }: Node,
  numbers: Map<string, string>,
): string {
  const items = edges.flatMap(({ head, label }) =>
    head !== id && numbers.has(head) ? `${numbers.get(head)}:${label}` : [],
  );
  const place = (item: string) =>
    item
      .split(/[.:]/, 2)
      .reduce(
        (sum, part, index) => sum + (Number(part) || 0) / 1000 ** index,
        0,
      );
  const sorted = [...new Set(items)].sort(
    (a, b) => place(a) - place(b) || (a < b ? -1 : 1),
  );
  return sorted.length ? columnOf(sorted) : deps;
}

/** An arc to a word that is not in the sentence is left blank, and its pin is freed. */
export function writeDraft(draft: Draft): { input: string; pins: WordPin[] } {
  const numbers = numbersOf(draft);
  const text = surfaceOf(draft)
    .map(({ form, gap }) => form + gap)
    .join("")
    .trimEnd();
  const lines = draft.comments.map((comment) => {
    const start = TEXT.exec(comment)?.[0];
    return start ? start + text : comment;
  });
  const pins: WordPin[] = [];
  for (const node of draft.nodes) {
    const id = numbers.get(node.id) ?? "";
    const headOf = (name: string) =>
      name === node.id ? undefined : numbers.get(name);
    const token = draft.tokens.find(({ words }) => words[0] === node);
    if (token)
      lines.push(
        writeRow({
          ...token,
          id: `${id}-${Number(id) + token.words.length - 1}`,
        }),
      );
    const head = headOf(node.head);
    lines.push(
      writeRow({
        ...node,
        id,
        head: head ?? BLANK,
        deprel: head ? node.deprel : BLANK,
        deps: depsOf(node, numbers),
      }),
    );
    if (!node.pin) continue;
    const pinned = node.pin.head && headOf(node.pin.head);
    const arc = pinned
      ? { head: Number(pinned) }
      : { head: undefined, ...(node.pin.head && { deprel: undefined }) };
    pins.push(...withPin([], { ...node.pin, ...arc, word: Number(id) }));
  }
  return { input: `${lines.join("\n")}\n\n`, pins };
}

/** Gives its basic arc to each node that the enhanced graph does not reach from the root. */
export function connect({ nodes }: Draft): void {
  const reached = new Set([ROOT]);
  const top = nodes.find(({ head }) => head === ROOT);
  for (;;) {
    const rest = nodes.filter(({ id }) => !reached.has(id));
    const next = rest.filter(({ edges }) =>
      edges.some(({ head }) => reached.has(head)),
    );
    for (const { id } of next) reached.add(id);
    if (next.length) continue;
    // An empty node has no basic arc, so it comes last and goes under the top word.
    const loose =
      rest.find(({ head }) => reached.has(head)) ??
      rest.find(({ isEmpty }) => isEmpty);
    if (!loose || !top) return;
    loose.edges.push(
      loose.isEmpty
        ? { head: top.id, label: "dep" }
        : { head: loose.head, label: loose.deprel },
    );
  }
}
