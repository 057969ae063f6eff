// The sentences that a search has found, a page at a time, so that their number does not matter.

import { fill, h, plural } from "../../dom/dom.js";
import { DOUBTFUL, percent } from "../../draw/arcs.js";
import { type Entry, leastConfidence } from "../state/entry.js";
import type { Session } from "../state/session.js";
import { on, part, setAvailable } from "./common.js";

export interface Found {
  entry: Entry;
  index: number;
  /** Those that match a request by structure. */
  words: readonly number[];
}

const PAGE = 40;
const LONGEST_LINE = 200;
/** A match is shown after this many words, so that a narrow line does not cut it off. */
const LEAD = 3;

/** Lowest first. Ties keep the file's order. */
const ORDERS: Record<string, (entry: Entry) => number> = {
  changed: ({ base }) => -base.sentence.edits.length,
  // Pins are left out of the ranking, so that a sentence stays in its place while it is worked on.
  doubtful: ({ base }) =>
    leastConfidence({ sentence: base.sentence, pins: [] }),
};

function line({
  entry: { sentence },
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

function row(session: Session, found: Found): HTMLElement {
  const { entry, index, words } = found;
  const { edits, error } = entry.sentence;
  const least = leastConfidence(entry);
  const facts = [
    error && "not read",
    edits.length && plural(edits.length, "change"),
    entry.pins.length && plural(entry.pins.length, "pin"),
    least < DOUBTFUL && `least sure ${percent(least)}`,
  ];
  const attributes = {
    "aria-current": index === session.view.index && "true",
    "data-key": `sentence-${index}`,
  };
  const button = h(
    "button",
    {
      ...attributes,
      class: "plain",
      onclick: () => session.goTo(index, words[0]),
    },
    h("span", { class: "number" }, `${index + 1}`),
    h("bdi", { class: "text" }, ...line(found)),
    h("span", { class: "facts" }, facts.filter(Boolean).join(" · ")),
  );
  return h("li", {}, button);
}

/** Returns the function that fills the list. A new search starts at the first page. */
export function mountList(
  session: Session,
): (found: readonly Found[], isNew: boolean) => void {
  const [order, list] = [part<HTMLSelectElement>("order"), part("list")];
  let listed: readonly Found[] = [];
  let page = 0;

  function render(): void {
    const pages = Math.max(1, Math.ceil(listed.length / PAGE));
    page = Math.min(Math.max(page, 0), pages - 1);
    fill(
      list,
      ...listed
        .slice(page * PAGE, (page + 1) * PAGE)
        .map((found) => row(session, found)),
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
    const rank = ORDERS[order.value];
    listed = found
      .map((item) => ({ item, rank: rank?.(item.entry) ?? 0 }))
      .sort((a, b) => a.rank - b.rank || a.item.index - b.item.index)
      .map(({ item }) => item);
    if (isNew) turnTo(0);
    else render();
  }

  function follow(): void {
    const place = listed.findIndex(({ index }) => index === session.view.index);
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

  order.onchange = () => show(listed, true);
  on("previous-page", () => turnTo(page - 1));
  on("next-page", () => turnTo(page + 1));
  session.watch(
    () => [
      session.view.tab === "search" && session.view.index,
      session.status.kind === "done",
    ],
    // The search, which watches too, must have filled the list first.
    () => session.view.tab === "search" && queueMicrotask(follow),
  );
  return show;
}
