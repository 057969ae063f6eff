// Why the selected word hangs where it does: first in plain words, then all that was weighed for it.

import { fill, h } from "../../dom/dom.js";
import { DOUBTFUL } from "../../draw/arcs.js";
import { messageOf } from "../../lib/protocol.js";
import type { Explanation, Sentence, Word } from "../../lib/types.js";
import { relationTerm, tagTerm } from "../glossary.js";
import { editOf, type Entry, isArcPinned } from "../state/entry.js";
import type { Session } from "../state/session.js";
import {
  attachment,
  explained,
  hint,
  meter,
  nameOf,
  part,
  selected,
  table,
  wordName,
} from "./common.js";

/** What each step of the engine goes by. */
const STEPS: Record<string, string> = {
  network: "Read afresh, the sentence makes more sense this way.",
  patch: "These words usually go together in this way.",
  neighborhood: "Of the words near the old head, this one fits best.",
  maxent: "Of the words near the old head, this one fits best.",
  rerank: "Of the trees that were tried, the best as a whole has this arc.",
  labeller: "Another label fits these two words better.",
  repair: "The input was not a whole tree here.",
  rule: "The old tree broke a rule of the guidelines.",
  pin: "It follows from what you pinned.",
};

const SURENESS = [
  [0.95, "Very sure"],
  [DOUBTFUL, "Fairly sure"],
  [0.5, "Not sure"],
  [0, "A guess"],
] as const;

function howSure({ pins }: Entry, { id, confidence }: Word): string {
  if (isArcPinned(pins, id))
    return "You pinned this arc, so it stays as it is.";
  const [, words] = SURENESS.find(([least]) => confidence >= least) ?? [];
  return `${words}: arcs like this are right about ${Math.min(99, Math.floor(confidence * 100))} times in 100.`;
}

type Fact = [name: string, ...content: (Node | string | undefined)[]];

function account(entry: Entry, word: Word): Node {
  const { sentence, pins } = entry;
  const edit = editOf(sentence, word.id);
  const cause = isArcPinned(pins, word.id)
    ? "You chose it."
    : edit
      ? (STEPS[edit.method] ?? edit.reasons[0])
      : "It is the best fit for this word, given the rest of the tree.";
  const breaks =
    sentence.ruleBreaks?.filter((found) => found.word === word.id) ?? [];
  const facts: Fact[] = [
    [
      "Arc",
      ...(edit
        ? ["It was ", attachment(sentence, edit.from), ", and is now "]
        : ["It is "]),
      attachment(sentence, word),
      ".",
    ],
    ["How sure", howSure(entry, word)],
    ["Why", cause],
    ...breaks.map(({ message, mended }): Fact => [
      mended ? "Mended" : "Broken rule",
      message,
    ]),
    ["Label", explained(word.deprel, relationTerm(word.deprel))],
    ["Tag", explained(word.upos, tagTerm(word.upos))],
  ];
  return h(
    "dl",
    {},
    ...facts.flatMap(([name, ...content]) => [
      h("dt", {}, name),
      h("dd", {}, ...content),
    ]),
  );
}

function candidates(
  session: Session,
  sentence: Sentence,
  word: Word,
  explanation: Explanation,
): Node[] {
  const old = editOf(sentence, word.id)?.from.head;
  const rows = (explanation.words[word.id - 1]?.candidates ?? []).map(
    ({ head, probability }) => {
      const attributes = {
        class: "small",
        "aria-label": `Attach to ${nameOf(sentence, head)}`,
        "data-key": `attach-${head}`,
        onclick: () => void session.pin(word.id, { head }),
      };
      const note =
        head === old &&
        head !== word.head &&
        h("span", { class: "hint" }, " (old head)");
      return [
        h("span", {}, wordName(sentence, head), note),
        meter(probability),
        head === word.head
          ? h("strong", {}, "✓ chosen")
          : h("button", attributes, "Attach"),
      ];
    },
  );
  return [
    h("h3", {}, "Words that it could hang on"),
    table("Candidate heads", ["Head", "Chance", "Choice"], rows),
  ];
}

function workings(
  sentence: Sentence,
  word: Word,
  { words, patches }: Explanation,
): Node[] {
  const edit = editOf(sentence, word.id);
  const near = (words[word.id - 1]?.neighborhood ?? []).flatMap((id, index) => [
    index ? ", " : "",
    wordName(sentence, id),
  ]);
  const rows = patches
    .filter(
      ({ head, dependents }) =>
        head === word.id || dependents.includes(word.id),
    )
    .sort((a, b) => b.weight - a.weight)
    .map(({ description, weight, chosen }) => [
      description,
      weight.toFixed(2),
      chosen ? h("strong", {}, "✓ chosen") : "no",
    ]);
  return [
    ...(edit
      ? [
          h("h3", {}, "Decided by ", h("code", {}, edit.method)),
          h(
            "ul",
            { class: "reasons" },
            ...edit.reasons.map((reason) => h("li", {}, reason)),
          ),
        ]
      : []),
    h("h3", {}, "Neighborhood"),
    h(
      "p",
      {},
      h(
        "span",
        { class: "hint" },
        "Heads within three arcs, outlined in the tree: ",
      ),
      ...near,
    ),
    h("h3", {}, "Patches that the ILP weighed"),
    rows.length
      ? table("Patches", ["Frame or word pair", "Weight", "Choice"], rows)
      : hint("None involves this word."),
  ];
}

export function mountWhy(session: Session): void {
  const [heads, details] = [part("why-heads"), part("why-details")];
  async function explain(entry: Entry, word: Word): Promise<void> {
    const found = await session.solver?.explain(entry).catch(messageOf);
    if (selected(session)?.word !== word) return;
    const isFound = typeof found === "object";
    fill(
      heads,
      ...(isFound
        ? candidates(session, entry.sentence, word, found)
        : [hint(found ?? "")]),
    );
    fill(details, ...(isFound ? workings(entry.sentence, word, found) : []));
  }
  session.watch(
    () => [session.view.word && session.entry, session.view.word],
    () => {
      const chosen = selected(session);
      part("no-word").hidden = !!chosen;
      part("why").hidden = !chosen;
      if (!chosen) return;
      fill(part("why-word"), account(chosen.entry, chosen.word));
      void explain(chosen.entry, chosen.word);
    },
  );
}
