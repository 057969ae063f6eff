// One word: its arc, which can be changed here, and all that was weighed for it.

import { fill, h } from "../../dom/dom.js";
import { messageOf } from "../../lib/protocol.js";
import type { Explanation, Sentence, Word } from "../../lib/types.js";
import { meaningOf } from "../relations.js";
import type { Entry } from "../state/entry.js";
import type { Session } from "../state/session.js";
import {
  attachment,
  hint,
  meter,
  nameOf,
  options,
  part,
  table,
  wordName,
} from "./common.js";
import { focusWord } from "./gestures.js";

const STEPS: Record<string, string> = {
  network: "the network’s second opinion",
  patch: "the ILP",
  neighborhood: "neighborhood correction",
  maxent: "the MaxEnt corrector",
  rerank: "the reranker",
  labeller: "the labeller",
  repair: "the repair of a broken tree",
  pin: "a pin",
};

function heading(sentence: Sentence, word: Word): HTMLElement {
  const facts = [
    word.lemma !== word.form && word.lemma,
    word.upos,
    ...word.feats.split("|"),
  ];
  const known = facts.filter((fact) => fact && fact !== "_").join(" · ");
  return h(
    "p",
    { class: "headword" },
    wordName(sentence, word.id),
    h("span", { class: "hint" }, known),
  );
}

function editor(
  session: Session,
  { sentence, pins }: Entry,
  word: Word,
): HTMLElement {
  const others = sentence.words.filter(({ id }) => id !== word.id);
  const heads = [
    [0, "the root"] as const,
    ...others.map(({ id, form }) => [id, `${id} ${form}`] as const),
  ];
  const head = h(
    "select",
    { id: "head", "data-key": "head" },
    ...options(heads, word.head),
  );
  head.onchange = () => void session.pin(word.id, { head: Number(head.value) });

  const labels = [
    ...new Set([word.deprel, ...(session.host?.info.labels ?? [])]),
  ].sort();
  const names = labels.map(
    (name) =>
      [name, meaningOf(name) ? `${name} (${meaningOf(name)})` : name] as const,
  );
  const label = h(
    "select",
    { id: "label", "data-key": "label" },
    ...options(names, word.deprel),
  );
  label.onchange = () => {
    const deprel = label.value;
    // Only the root has the label `root`, so choosing or leaving it moves the word too.
    void session.pin(
      word.id,
      deprel === "root"
        ? { head: 0 }
        : { deprel, ...(word.head && { head: word.head }) },
    );
  };

  const pick = () => {
    session.look({ picking: true });
    focusWord(word.id);
  };
  const isPinned = pins.some((pin) => pin.word === word.id);
  const toggle = () =>
    void session.pin(
      word.id,
      isPinned ? undefined : { head: word.head, deprel: word.deprel },
    );
  return h(
    "div",
    { class: "controls" },
    h("span", { class: "field" }, h("label", { for: "label" }, "Label"), label),
    h("span", { class: "field" }, h("label", { for: "head" }, "Head"), head),
    h("button", { "data-key": "pick", onclick: pick }, "Pick head in tree"),
    h(
      "button",
      { "data-key": "pin", onclick: toggle },
      isPinned ? "Unpin" : "Pin",
    ),
  );
}

function reasons(sentence: Sentence, word: Word): Node[] {
  const edit = sentence.edits.find((edit) => edit.word === word.id);
  const sure = [". Confidence ", meter(word.confidence)];
  if (!edit) return [h("p", {}, "It is ", attachment(sentence, word), ...sure)];
  return [
    h(
      "p",
      {},
      "It was ",
      attachment(sentence, edit.from),
      " and is now ",
      attachment(sentence, edit.to),
      ...sure,
    ),
    h("h3", {}, `Decided by ${STEPS[edit.method] ?? edit.method}`),
    h(
      "ul",
      { class: "reasons" },
      ...edit.reasons.map((reason) => h("li", {}, reason)),
    ),
  ];
}

function candidates(
  session: Session,
  sentence: Sentence,
  word: Word,
  explanation: Explanation,
): Node[] {
  const { neighborhood = [], candidates = [] } =
    explanation.words[word.id - 1] ?? {};
  const old = sentence.edits.find((edit) => edit.word === word.id)?.from.head;
  const rows = candidates.map(({ head, probability }) => {
    const onclick = () => void session.pin(word.id, { head });
    const name = `Attach to ${nameOf(sentence, head)}`;
    const attach = h(
      "button",
      {
        class: "small",
        "aria-label": name,
        "data-key": `attach-${head}`,
        onclick,
      },
      "Attach",
    );
    const note =
      head === old &&
      head !== word.head &&
      h("span", { class: "hint" }, " (old head)");
    const choice = head === word.head ? h("strong", {}, "✓ chosen") : attach;
    return [
      h("span", {}, wordName(sentence, head), note),
      meter(probability),
      choice,
    ];
  });
  const near = neighborhood.flatMap((id, index) => [
    index ? ", " : "",
    wordName(sentence, id),
  ]);
  return [
    h("h3", {}, "Candidate heads"),
    table("Candidate heads", ["Head", "Probability", "Choice"], rows),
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
  ];
}

function patches({ patches }: Explanation, word: Word): Node[] {
  const own = patches.filter(
    ({ head, dependents }) => head === word.id || dependents.includes(word.id),
  );
  const rows = own
    .sort((a, b) => b.weight - a.weight)
    .map(({ description, weight, chosen }) => [
      description,
      weight.toFixed(2),
      chosen ? h("strong", {}, "✓ chosen") : "no",
    ]);
  return [
    h("h3", {}, "Patches that the ILP weighed"),
    rows.length
      ? table("Patches", ["Frame or word pair", "Weight", "Choice"], rows)
      : hint("None involves this word."),
  ];
}

export function mountWhy(session: Session): void {
  const [top, details] = [part("why-word"), part("why-details")];
  session.watch(
    () => [session.entry, session.view.word],
    () => {
      const { entry, solver, view } = session;
      const word = entry?.sentence.words[(view.word ?? 0) - 1];
      if (!entry || !word || !solver || entry.sentence.error) {
        fill(
          top,
          hint(
            "Select a word to see why it hangs where it does, and to change its head or label.",
          ),
        );
        fill(details);
        return;
      }
      const { sentence } = entry;
      fill(
        top,
        heading(sentence, word),
        editor(session, entry, word),
        ...reasons(sentence, word),
      );
      void solver
        .explain(entry)
        .then((found) =>
          found
            ? [
                ...candidates(session, sentence, word, found),
                ...patches(found, word),
              ]
            : [],
        )
        .catch((error: unknown) => [hint(messageOf(error))])
        .then(
          (nodes) =>
            session.entry === entry &&
            session.view.word === word.id &&
            fill(details, ...nodes),
        );
    },
  );
}
