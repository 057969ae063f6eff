// The list of sentences with their states: beside the tree on a wide screen, and otherwise under Search.

import { computed, effect, signal } from "@preact/signals-core";
import { h, numeral, plural } from "../../dom/dom.js";
import { RowWindow } from "../../dom/window.js";
import { DOUBTFUL, percent } from "../../draw/arcs.js";
import { commentValue, stateOf, STATES } from "../model/comments.js";
import { located, memberAt } from "../model/project.js";
import { isArcPinned, type SentenceView } from "../model/sentence.js";
import { current, doc } from "../state/documents.js";
import { goTo, isDone, isWorkbench, sentences } from "../state/run.js";
import { type Found, request, results } from "../state/search.js";
import { view } from "../state/view.js";
import { afterFrame, offer, on, part, setText } from "./common.js";

const ROW_REMS = 3;
const MOST_WORDS = 40;
const LONGEST_LINE = 200;
const LONGEST_NOTE = 40;
/** A match is shown after this many words, so that a narrow line does not cut it off. */
const LEAD = 3;

/** The confidence of the least sure word that is not pinned. */
function leastConfidence(sentence: SentenceView): number {
  const free = sentence.words.filter(({ id }) => !isArcPinned(sentence, id));
  return Math.min(1, ...free.map(({ confidence = 1 }) => confidence));
}

/** Lowest first. Ties keep the file's order. */
const ORDERS: Record<string, (sentence: SentenceView) => number> = {
  changed: ({ proposals }) => -proposals.length,
  doubtful: leastConfidence,
};

const FILTERS: Record<string, (sentence: SentenceView) => boolean> = {
  todo: (sentence) => !stateOf(sentence),
  done: (sentence) => stateOf(sentence) === "done",
  question: (sentence) => stateOf(sentence) === "question",
  doubts: ({ concerns }) => concerns.length > 0,
};

function line({
  sentence,
  words: [first, ...others],
}: Found): (Node | string)[] {
  if (!first)
    return [
      (sentence.error
        ? located(doc.peek().members, sentence.error)
        : sentence.text
      ).slice(0, LONGEST_LINE),
    ];
  const start = Math.max(0, first - 1 - LEAD);
  const shown = sentence.words
    .slice(start, start + MOST_WORDS)
    .flatMap(({ id, form }) => [
      id === first || others.includes(id) ? h("mark", {}, form) : form,
      " ",
    ]);
  return start ? ["… ", ...shown] : shown;
}

function row(found: Found): HTMLElement {
  const { sentence, index, words } = found;
  const { edits, error } = sentence;
  const least = leastConfidence(sentence);
  const facts = [
    error && "not read",
    stateOf(sentence) && STATES[stateOf(sentence)],
    commentValue(sentence, "note").slice(0, LONGEST_NOTE),
    sentence.concerns.length && plural(sentence.concerns.length, "doubt"),
    edits.length && plural(edits.length, "change"),
    sentence.decisions.length && plural(sentence.decisions.length, "pin"),
    least < DOUBTFUL && `least sure ${percent(least)}`,
    memberAt(doc.peek().members, sentence.line)?.name,
  ];
  const attributes = {
    "aria-current": index === view.index.peek() && "true",
    "data-key": `sentence-${index}`,
  };
  const button = h(
    "button",
    {
      ...attributes,
      class: `plain ${stateOf(sentence)}`,
      onclick: () => goTo(index, words[0]),
    },
    h("span", { class: "number" }, `${index + 1}`),
    h("bdi", { class: "text" }, ...line(found)),
    h("span", { class: "facts" }, facts.filter(Boolean).join(" · ")),
  );
  return h("li", {}, button);
}

const isWide = signal(false);
const isBeside = computed(
  () => isWide.value && isWorkbench.value && sentences.value.length > 1,
);
const isInView = computed(() => isBeside.value || view.tab.value === "search");
const members = computed(() => doc.value.members);
const chosen = {
  order: signal("file"),
  filter: signal("all"),
  member: signal(""),
};

/** Each search and each choice in a menu starts a new list. Within one, a sentence keeps its place while it is worked on. */
const listing = computed(() => {
  void [request.value, isDone.value, current.value];
  return {
    test: isWorkbench.value ? FILTERS[chosen.filter.value] : undefined,
    member: members.value?.find(({ name }) => name === chosen.member.value),
    order: ORDERS[chosen.order.value],
    ranks: [] as number[],
  };
});

const listed = computed(() => {
  const { test, member, order, ranks } = listing.value;
  const kept = results.value.found.filter(
    ({ sentence }) =>
      (!test || test(sentence)) &&
      (!member || memberAt(members.value, sentence.line) === member),
  );
  if (!order) return kept;
  const rank = ({ index, sentence }: Found) =>
    (ranks[index] ??= order(sentence));
  return kept.sort((a, b) => rank(a) - rank(b) || a.index - b.index);
});

function renderProgress(): void {
  const states = sentences.value.map(stateOf);
  const count = (wanted: string) =>
    states.filter((state) => state === wanted).length;
  const [done, open] = [count("done"), count("question")];
  part("work").hidden = part("filter").hidden = !isWorkbench.value;
  Object.assign(part("work-bar"), { max: states.length || 1, value: done });
  setText(
    "work-text",
    `${numeral(done)} of ${numeral(states.length)} done, ${numeral(open)} in question`,
  );
  part("searched").hidden = !isBeside.value || !request.value.text.trim();
  part("none-listed").hidden = listed.value.length > 0;
}

function mountPlace(): void {
  const wide = matchMedia("(min-width: 68rem)");
  (wide.onchange = () => void (isWide.value = wide.matches))();
  effect(() => {
    document.body.classList.toggle("listing", isBeside.value);
    part("sidebar").hidden = !isBeside.value;
    part(isBeside.value ? "sidebar" : "search-list").append(part("sentences"));
  });
}

export function mountList(): void {
  mountPlace();
  for (const [id, choice] of Object.entries(chosen)) {
    const menu = part<HTMLSelectElement>(id);
    menu.onchange = () => (choice.value = menu.value);
  }
  effect(() => {
    const names = members.value?.map(({ name }) => [name, name] as const);
    const menu = part<HTMLSelectElement>("member");
    offer(menu, [["", "All files"], ...(names ?? [])], "");
    [menu.hidden, chosen.member.value] = [!names, ""];
  });
  on("show-all", () => (request.value = { text: "" }));

  const rem = () =>
    parseFloat(getComputedStyle(document.documentElement).fontSize);
  const frame = part("list-frame");
  const rows = new RowWindow(frame, part("list"), () => ROW_REMS * rem());
  let seen: { listing?: unknown; index?: number; isBeside?: boolean } = {};
  effect(() => {
    if (!isInView.value) return;
    const now = {
      listing: listing.value,
      index: view.index.value,
      isBeside: isBeside.value,
    };
    void sentences.value;
    return afterFrame(() => {
      const all = listed.value;
      const isNew = now.listing !== seen.listing;
      const place = all.findIndex(({ index }) => index === now.index);
      const hasMoved =
        now.index !== seen.index || now.isBeside !== seen.isBeside;
      seen = now;
      renderProgress();
      if (isNew) frame.scrollTop = 0;
      rows.show(
        all.length,
        (at) => (all[at] ? row(all[at]) : h("li")),
        hasMoved || (isNew && !listing.value.order) ? place : -1,
      );
    });
  });
}
