// The sentence's proposals and pins, each to be accepted, rejected or freed.

import { effect } from "@preact/signals-core";
import type { Wasm } from "arcmend:bindings";
import { fill, h } from "../../dom/dom.js";
import { DOUBTFUL } from "../../draw/arcs.js";
import {
  about,
  arcDecision,
  holdsArc,
  isArcPinned,
  sameArc,
  type SentenceView,
} from "../model/sentence.js";
import { decide, unpin } from "../state/edits.js";
import { goTo, isText, packInfo, sentence as shown } from "../state/run.js";
import { view } from "../state/view.js";
import {
  attachment,
  hint,
  meter,
  nameOf,
  on,
  part,
  wordName,
} from "./common.js";

const MOST_DOUBTS = 5;

function verdicts(
  sentence: SentenceView,
  { word, from, to }: Wasm.ArcChange,
): HTMLElement[] {
  const button = (name: string, arc: Wasm.Attachment) => {
    const isChosen = sameArc(about(sentence.decisions, word), arc);
    const attributes = {
      "aria-pressed": `${isChosen}`,
      "aria-label": `${name} the correction of ${nameOf(sentence, word)}`,
      "data-key": `${name}-${word}`,
      disabled: arc.head === null,
      // The second click of a double click would take the decision back.
      onclick: (event: Event) =>
        (event as MouseEvent).detail < 2 &&
        (isChosen ? unpin([word]) : decide(arcDecision(word, arc))),
    };
    return h("button", attributes, name);
  };
  return [button("Accept", to), button("Reject", from)];
}

function item(
  sentence: SentenceView,
  id: number,
  change: (Node | string)[],
  ...rest: (Node | undefined)[]
): HTMLElement {
  const select = {
    class: "plain",
    "data-key": `select-${id}`,
    onclick: () => goTo(view.index.value, id),
  };
  return h(
    "li",
    { "aria-current": id === view.word.value && "true" },
    h(
      "button",
      select,
      wordName(sentence, id),
      h("span", { class: "change" }, ...change),
    ),
    h("span", { class: "actions" }, ...rest),
  );
}

function changes(sentence: SentenceView): HTMLElement[] {
  return sentence.words.flatMap((word) => {
    const proposal = about(sentence.proposals, word.id);
    const isPinned = isArcPinned(sentence, word.id);
    if (proposal) {
      const isApplied = !sameArc(word, proposal.from);
      const change = [
        h(isApplied ? "del" : "span", {}, attachment(sentence, proposal.from)),
        " → ",
        h(
          isPinned && !isApplied ? "del" : "ins",
          {},
          attachment(sentence, proposal.to),
        ),
      ];
      return item(
        sentence,
        word.id,
        change,
        meter(proposal.confidence),
        ...verdicts(sentence, proposal),
      );
    }
    if (!isPinned) return [];
    const free = {
      "aria-label": `Unpin ${nameOf(sentence, word.id)}`,
      onclick: () => unpin([word.id]),
    };
    return item(
      sentence,
      word.id,
      ["pinned as ", attachment(sentence, word)],
      h("button", free, "Unpin"),
    );
  });
}

function doubts(sentence: SentenceView): HTMLElement[] {
  const isListed = (id: number) =>
    !!about(sentence.proposals, id) || isArcPinned(sentence, id);
  return sentence.words
    .filter(({ id, confidence = 1 }) => !isListed(id) && confidence < DOUBTFUL)
    .sort((a, b) => (a.confidence ?? 1) - (b.confidence ?? 1))
    .slice(0, MOST_DOUBTS)
    .map((word) =>
      item(
        sentence,
        word.id,
        [attachment(sentence, word)],
        meter(word.confidence),
      ),
    );
}

export function mountCorrections(): void {
  on("unpin-all", () => {
    const words = shown.value?.decisions.map(({ word }) => word) ?? [];
    unpin(words, words);
  });
  effect(() => {
    if (view.tab.value !== "changes") return;
    const sentence = shown.value;
    part("unpin-all").hidden = !sentence?.decisions.some(
      (own) => holdsArc(own) || own.upos,
    );
    const [changed, doubtful] = sentence
      ? [changes(sentence), doubts(sentence)]
      : [[], []];
    const none =
      isText.value && packInfo.value
        ? "Plain text is parsed afresh. If you disagree with an arc, drag its label onto the right head."
        : "Nothing was changed or proposed in this sentence.";
    fill(
      part("corrections"),
      changed.length
        ? h("ul", { class: "items" }, ...changed)
        : hint(sentence ? none : "No sentence yet."),
      doubtful.length > 0 && h("h3", {}, "Still in doubt"),
      doubtful.length > 0 && h("ul", { class: "items" }, ...doubtful),
    );
  });
}
