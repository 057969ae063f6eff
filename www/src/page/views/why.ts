// Why the selected word hangs where it does: first in plain words, then all that was weighed for it.

import { effect } from "@preact/signals-core";
import type { Wasm } from "arcmend:bindings";
import { fill, h } from "../../dom/dom.js";
import { DOUBTFUL } from "../../draw/arcs.js";
import { relationTerm, tagTerm } from "../glossary.js";
import {
  about,
  BLANK,
  isArcPinned,
  type SentenceView,
  type WordView,
} from "../model/sentence.js";
import { decide } from "../state/edits.js";
import { explanation, maker, packInfo, selection } from "../state/run.js";
import {
  afterFrame,
  attachment,
  explained,
  hint,
  meter,
  nameOf,
  part,
  table,
  unlessOutdated,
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

function howSure(
  sentence: SentenceView,
  { id, confidence }: WordView,
): string | undefined {
  if (isArcPinned(sentence, id))
    return "You pinned this arc, so it stays as it is.";
  if (confidence === undefined) return undefined;
  const [, words] = SURENESS.find(([least]) => confidence >= least) ?? [];
  return `${words}: arcs like this, head and label together, are right about ${Math.min(99, Math.floor(confidence * 100))} times in 100.`;
}

type Fact = [name: string, ...content: (Node | string | false | undefined)[]];

function account(sentence: SentenceView, word: WordView): Node {
  const [edit, isPinned] = [
    about(sentence.edits, word.id),
    isArcPinned(sentence, word.id),
  ];
  const proposal = isPinned ? undefined : about(sentence.proposals, word.id);
  const cause = proposal
    ? (STEPS[proposal.method] ?? proposal.reasons[0])
    : maker.value === "machine" &&
      "It is the best fit for this word, given the rest of the tree.";
  const before = edit
    ? ["It was ", attachment(sentence, edit.from), ", and is now "]
    : ["It is "];
  const all: Fact[] = [
    ["Arc", ...before, attachment(sentence, word), "."],
    ["How sure", howSure(sentence, word)],
    ["Proposed", proposal && !edit && attachment(sentence, proposal.to)],
    ["Why", isPinned ? "You chose it." : cause],
    ...sentence.ruleBreaks
      .filter((found) => found.word === word.id)
      .map(({ message, mended }): Fact => [
        mended ? "Mended" : "Broken rule",
        message,
      ]),
    [
      "Label",
      word.deprel !== BLANK &&
        explained(word.deprel, relationTerm(word.deprel)),
    ],
    ["Tag", word.upos !== BLANK && explained(word.upos, tagTerm(word.upos))],
  ];
  const facts = all.filter(([, first]) => first);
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
  sentence: SentenceView,
  word: WordView,
  explanation: Wasm.Explanation,
): Node[] {
  const old = about(sentence.edits, word.id)?.from.head;
  const rows = (explanation.words[word.id - 1]?.candidates ?? []).map(
    ({ head, probability }) => {
      const attributes = {
        class: "small",
        "aria-label": `Attach to ${nameOf(sentence, head)}`,
        "data-key": `attach-${head}`,
        onclick: () => decide({ word: word.id, head }),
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
    table(
      "Candidate heads",
      ["Head", "Chance, by the words alone", "Choice"],
      rows,
    ),
  ];
}

function workings(
  sentence: SentenceView,
  word: WordView,
  { words, patches }: Wasm.Explanation,
): Node[] {
  const edit = about(sentence.proposals, word.id);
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

/** Returns how to stop waiting for the engine. */
function render(sentence: SentenceView, word: WordView): () => void {
  fill(part("why-word"), account(sentence, word));
  return unlessOutdated(explanation.value, (found) => {
    const isFound = typeof found === "object";
    fill(
      part("why-heads"),
      ...(isFound ? candidates(sentence, word, found) : [hint(found)]),
    );
    fill(
      part("why-details"),
      ...(isFound ? workings(sentence, word, found) : []),
    );
  });
}

export function mountWhy(): void {
  effect(() => {
    part("no-word").hidden = !!selection.value;
    part("why").hidden = !selection.value;
    part("why-more").hidden = !packInfo.value;
    if (!selection.value) return;
    const { sentence, word } = selection.value;
    let stop: (() => void) | undefined;
    const cancel = afterFrame(() => (stop = render(sentence, word)));
    return () => {
      cancel();
      stop?.();
    };
  });
}
