// The document's sentences, a page at a time, so that its size does not matter.

import { fill, h, plural } from "../../dom/dom.js";
import { DOUBTFUL, percent } from "../../draw/arcs.js";
import { type Entry, leastConfidence } from "../state/entry.js";
import type { Session } from "../state/session.js";
import { hint, on, part, setAvailable } from "./common.js";

const PAGE = 40;

/** Lowest first. Ties keep the file's order. */
const ORDERS: Record<string, (entry: Entry) => number> = {
  file: () => 0,
  changed: ({ base }) => -base.sentence.edits.length,
  // Pins are left out of the ranking, so that a sentence stays in its place while it is worked on.
  doubtful: (entry) =>
    leastConfidence({ sentence: entry.base.sentence, pins: [] }),
};

function row(session: Session, entry: Entry, index: number): HTMLElement {
  const { text, edits, error } = entry.sentence;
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
    { ...attributes, class: "plain", onclick: () => session.goTo(index) },
    h("span", { class: "number" }, `${index + 1}`),
    h("bdi", { class: "text" }, (error ?? text).slice(0, 200)),
    h("span", { class: "facts" }, facts.filter(Boolean).join(" · ")),
  );
  return h("li", {}, button);
}

export function mountList(session: Session): void {
  const [order, search, list] = [
    part<HTMLSelectElement>("order"),
    part<HTMLInputElement>("query"),
    part("list"),
  ];
  let listed: number[] = [];
  let page = 0;

  function render(): void {
    const pages = Math.max(1, Math.ceil(listed.length / PAGE));
    page = Math.min(Math.max(page, 0), pages - 1);
    const rows = listed
      .slice(page * PAGE, (page + 1) * PAGE)
      .flatMap((index) => {
        const entry = session.entries[index];
        return entry ? row(session, entry, index) : [];
      });
    fill(
      list,
      ...(rows.length ? rows : [h("li", {}, hint("No sentence matches."))]),
    );
    part("pages").hidden = pages < 2;
    part("page").textContent = `Page ${page + 1} of ${pages}`;
    setAvailable("previous-page", page > 0);
    setAvailable("next-page", page < pages - 1);
  }

  function arrange(): void {
    const wanted = search.value.trim().toLowerCase();
    const rank = ORDERS[order.value];
    listed = session.entries
      .map((entry, index) => ({ entry, index, rank: rank?.(entry) ?? 0 }))
      .filter(
        ({ entry }) =>
          !wanted || entry.sentence.text.toLowerCase().includes(wanted),
      )
      .sort((a, b) => a.rank - b.rank)
      .map(({ index }) => index);
  }

  function turnTo(next: number): void {
    page = next;
    render();
    list.scrollTop = 0;
  }

  order.onchange = search.oninput = () => {
    arrange();
    turnTo(0);
  };
  on("previous-page", () => turnTo(page - 1));
  on("next-page", () => turnTo(page + 1));
  session.watch(
    () => [session.view.tab === "search" && session.entries],
    () => {
      if (session.view.tab !== "search") return;
      arrange();
      render();
    },
  );
  session.watch(
    () => [
      session.view.tab,
      session.view.index,
      session.status.kind === "done",
    ],
    () => {
      if (session.view.tab !== "search") return;
      const place = listed.indexOf(session.view.index);
      if (place >= 0) page = Math.floor(place / PAGE);
      render();
      const current = list.querySelector<HTMLElement>("[aria-current]");
      const offset = (current?.offsetTop ?? 0) - list.scrollTop;
      if (
        current &&
        (offset < 0 || offset > list.clientHeight - current.offsetHeight)
      )
        list.scrollTop += offset;
    },
  );
}
