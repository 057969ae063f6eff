// Keeps a card of trees beside each source on the page, for as long as the user wants them.

import { h } from "../dom/dom.js";
import { findSources, placeBeside, readSource } from "./sources.js";
import { languageAround, shadowHost, View } from "./view.js";

const TAG = "arcmend-card";
const STOP = "arcmend-stop";

/** In milliseconds: the least time between two looks at the page, and between those at its text areas' values. */
const PAUSE = 300;
const POLL = 1000;

interface Card {
  host: HTMLElement;
  view: View;
}

/** Calls `look` soon after anything that may have changed a source. */
function watchPage(look: () => void, signal: AbortSignal): void {
  let isDue = false;
  const lookSoon = () => {
    if (isDue) return;
    isDue = true;
    setTimeout(() => {
      isDue = false;
      if (!signal.aborted) look();
    }, PAUSE);
  };
  const changes = new MutationObserver(lookSoon);
  changes.observe(document, {
    subtree: true,
    childList: true,
    characterData: true,
    attributeFilter: ["open", "hidden", "class", "style"],
  });
  addEventListener("input", lookSoon, { capture: true, signal });

  // Nothing is told when a script sets a value.
  const values = new WeakMap<Element, string>();
  const poll = setInterval(() => {
    for (const area of document.querySelectorAll("textarea")) {
      if (values.get(area) !== area.value) lookSoon();
      values.set(area, area.value);
    }
  }, POLL);
  signal.addEventListener("abort", () => {
    changes.disconnect();
    clearInterval(poll);
  });
}

/** Ends what an earlier injection of this script began. Returns whether it had cards on show. */
export function removeCards(): boolean {
  const hosts = document.querySelectorAll(TAG);
  dispatchEvent(new Event(STOP));
  for (const host of hosts) host.remove();
  return hosts.length > 0;
}

/** Returns whether the page has any source. */
export function showCards(): boolean {
  const cards = new Map<HTMLElement, Card>();
  const closed = new WeakSet<HTMLElement>();
  const watching = new AbortController();

  function cardFor(source: HTMLElement): Card {
    const view = new View({
      read: () => readSource(source),
      pageLanguage: languageAround(source),
      close() {
        closed.add(source);
        look();
        if (!cards.size) watching.abort();
      },
    });
    const attributes = {
      class: "card",
      role: "group",
      "aria-label": "arcmend",
    };
    return { view, host: shadowHost(TAG, h("div", attributes, ...view.parts)) };
  }

  function look(): void {
    const sources = new Set(
      findSources().filter((source) => !closed.has(source)),
    );
    for (const [source, { host }] of cards) {
      if (sources.has(source)) continue;
      host.remove();
      cards.delete(source);
    }
    for (const source of sources) {
      const card = cards.get(source) ?? cardFor(source);
      cards.set(source, card);
      if (!card.host.isConnected) placeBeside(source, card.host);
      void card.view.refresh();
    }
  }

  look();
  const distance = ({ host }: Card) =>
    Math.abs(host.getBoundingClientRect().top - innerHeight / 2);
  const [nearest] = [...cards.values()].sort(
    (a, b) => distance(a) - distance(b),
  );
  if (!nearest) return false;
  void nearest.view
    .refresh()
    .then(() => nearest.host.scrollIntoView({ block: "nearest" }));
  watchPage(look, watching.signal);
  addEventListener(STOP, () => watching.abort(), { signal: watching.signal });
  return true;
}
