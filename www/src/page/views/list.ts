// The sentences that a search has found, a page at a time, so that their number does not matter.

import { effect } from "@preact/signals-core";
import { fill, h, plural } from "../../dom/dom.js";
import { DOUBTFUL, percent } from "../../draw/arcs.js";
import { commentValue, stateOf, STATES } from "../model/comments.js";
import { isArcPinned, type SentenceView } from "../model/sentence.js";
import { goTo, isDone, isWorkbench, sentences } from "../state/run.js";
import { view } from "../state/view.js";
import { on, part, setAvailable } from "./common.js";

export interface Found {
  sentence: SentenceView;
  index: number;
  /** Those that match a request by structure. */
  words: readonly number[];
}

const PAGE = 40;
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
  if (!first) return [(sentence.error ?? sentence.text).slice(0, LONGEST_LINE)];
  const start = Math.max(0, first - 1 - LEAD);
  const shown = sentence.words
    .slice(start, start + PAGE)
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
  ];
  const attributes = {
    "aria-current": index === view.index.peek() && "true",
    "data-key": `sentence-${index}`,
  };
  const button = h(
    "button",
    {
      ...attributes,
      class: "plain",
      onclick: () => goTo(index, words[0]),
    },
    h("span", { class: "number" }, `${index + 1}`),
    h("bdi", { class: "text" }, ...line(found)),
    h("span", { class: "facts" }, facts.filter(Boolean).join(" · ")),
  );
  return h("li", {}, button);
}

/** Returns the function that fills the list. A new search starts at the first page. */
export function mountList(): (found: readonly Found[], isNew: boolean) => void {
  const [order, list] = [part<HTMLSelectElement>("order"), part("list")];
  const filter = part<HTMLSelectElement>("filter");
  let all: readonly Found[] = [];
  let listed: readonly Found[] = [];
  const ranks: number[] = [];
  let page = 0;

  function render(): void {
    const pages = Math.max(1, Math.ceil(listed.length / PAGE));
    page = Math.min(Math.max(page, 0), pages - 1);
    fill(
      list,
      ...listed
        .slice(page * PAGE, (page + 1) * PAGE)
        .map((found) => row(found)),
    );
    part("pages").hidden = pages < 2;
    part("page").textContent = `Page ${page + 1} of ${pages}`;
    setAvailable("previous-page", page > 0);
    setAvailable("next-page", page < pages - 1);
  }

  function turnTo(next: number): void {
    page = next;
    render();
    list.scrollTop = 0;
  }

  function show(found: readonly Found[], isNew: boolean): void {
    // A sentence keeps its place while it is worked on.
    if (isNew || !isDone.peek()) ranks.length = 0;
    const rank = ({ index, sentence }: Found) =>
      (ranks[index] ??= ORDERS[order.value]?.(sentence) ?? 0);
    all = found;
    listed = found
      .filter(({ sentence }) => FILTERS[filter.value]?.(sentence) ?? true)
      .sort((a, b) => rank(a) - rank(b) || a.index - b.index);
    if (isNew) turnTo(0);
    else render();
  }

  function follow(): void {
    const place = listed.findIndex(({ index }) => index === view.index.peek());
    if (place >= 0) page = Math.floor(place / PAGE);
    render();
    const current = list.querySelector<HTMLElement>("[aria-current]");
    const offset = (current?.offsetTop ?? 0) - list.scrollTop;
    if (
      current &&
      (offset < 0 || offset > list.clientHeight - current.offsetHeight)
    )
      list.scrollTop += offset;
  }

  order.onchange = filter.onchange = () => show(all, true);
  effect(() => {
    if (view.tab.value !== "search") return;
    const states = sentences.value.map(stateOf);
    const count = (wanted: string) =>
      states.filter((state) => state === wanted).length;
    part("work").hidden = filter.hidden = !isWorkbench.value;
    if (filter.hidden) filter.value = "all";
    Object.assign(part("work-bar"), {
      max: states.length || 1,
      value: count("done"),
    });
    part("work-text").textContent =
      `${count("done").toLocaleString("en")} of ${states.length.toLocaleString("en")} done, ${count("question").toLocaleString("en")} in question`;
  });
  on("previous-page", () => turnTo(page - 1));
  on("next-page", () => turnTo(page + 1));
  effect(() => {
    if (view.tab.value !== "search") return;
    void [view.index.value, isDone.value];
    // The search must have filled the list first.
    queueMicrotask(follow);
  });
  return show;
}
