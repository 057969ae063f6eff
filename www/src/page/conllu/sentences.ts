// Splits and merges sentences. Arcs that cannot stand are left blank, for the engine to fill in.

import { type Draft, ROOT, tokenOf, wordAt } from "./draft.js";
import { BLANK } from "./items.js";

function keyOf(comment: string): string {
  return /^#\s*([^\s=]*)/.exec(comment)?.[1] ?? "";
}

/** The second sentence starts at the word. The first keeps the comments. */
export function splitSentence(draft: Draft, id: number): Draft[] {
  if (id < 2) throw new Error("This word already starts its sentence.");
  const word = wordAt(draft, id);
  if ((tokenOf(draft, word)?.words.indexOf(word) ?? 0) > 0)
    throw new Error("A sentence cannot start inside a multiword token.");
  const place = draft.nodes.indexOf(word);
  const comments = draft.comments.flatMap((comment) => {
    const key = keyOf(comment);
    return key === "sent_id"
      ? `${comment.trimEnd()}-w${id}`
      : key === "text"
        ? comment
        : [];
  });
  return [
    { ...draft, nodes: draft.nodes.slice(0, place) },
    { ...draft, nodes: draft.nodes.slice(place), comments },
  ];
}

/** Comments of the second that would contradict the first's are kept, with `merged_` before their keys. */
export function mergeSentences(first: Draft, second: Draft): Draft {
  const taken = new Set([
    "sent_id",
    "newdoc",
    "newpar",
    ...first.comments.filter((comment) => comment.includes("=")).map(keyOf),
  ]);
  const hasText = taken.has("text");
  const comments = second.comments
    .filter((comment) => !hasText || keyOf(comment) !== "text")
    .map((comment) =>
      taken.has(keyOf(comment))
        ? comment.replace(/^#\s*/, "# merged_")
        : comment,
    );
  for (const node of second.nodes) {
    if (node.head === ROOT) node.head = BLANK;
    if (node.pin?.head === ROOT) node.pin = { ...node.pin, head: BLANK };
    node.edges = node.edges.filter(({ head }) => head !== ROOT);
  }
  return {
    comments: [...first.comments, ...comments],
    nodes: [...first.nodes, ...second.nodes],
    tokens: [...first.tokens, ...second.tokens],
  };
}
