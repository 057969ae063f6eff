// The sentence's other readings, each one click away.

import { computed, effect } from "@preact/signals-core";
import { h } from "../../dom/dom.js";
import { picture } from "../../draw/picture.js";
import { toElement } from "../../draw/shape.js";
import {
  contrasts,
  phraseOf,
  type Reading,
  readingsOf,
} from "../model/readings.js";
import { arcDecision, sameArc, type SentenceView } from "../model/sentence.js";
import { decide } from "../state/edits.js";
import { live, sentence as shown } from "../state/run.js";
import { view } from "../state/view.js";
import {
  attachment,
  fillWhenOpen,
  hint,
  meter,
  NO_PACK,
  setText,
  unlessOutdated,
} from "./common.js";

/** With the panel closed they are counted only once typing has paused, and only for a sentence that is quickly done. */
const PAUSE_MS = 400;
const LONGEST_UNASKED = 40;
const LONGEST = 150;
const CARD_WIDTH = 560;
const BEST_TREES = 48;

const readings = computed(async () => {
  const [sentence, run] = [shown.value, live.value];
  return sentence && run
    ? readingsOf(
        sentence,
        await run.treebank.bestTrees(sentence.place, BEST_TREES),
      )
    : [];
});

function take(present: SentenceView, { words }: SentenceView): void {
  const arcs = words.filter(
    (word, index) => !sameArc(present.words[index], word),
  );
  decide(...arcs.map((word) => arcDecision(word.id, word)));
}

function card(
  present: SentenceView,
  { sentence, chance }: Reading,
  rival: SentenceView,
  place: number,
): HTMLElement {
  const own = contrasts(sentence, rival);
  const isShown = !contrasts(sentence, present).length;
  const edits = own.map(({ id }) => ({
    word: id,
    from: { head: null, deprel: "" },
  }));
  const width = Math.min(CARD_WIDTH, innerWidth * 1.2);
  const tree = picture(
    { ...sentence, edits },
    { show: "after", confidence: false, theme: view.theme.value, width },
  );
  const told = own
    .slice(0, 3)
    .flatMap((word, index) => [
      index ? "; " : "",
      h("bdi", { class: "form" }, phraseOf(sentence, word.id)),
      " is ",
      attachment(sentence, word),
    ]);
  const attributes = {
    "aria-pressed": `${isShown}`,
    "data-key": `reading-${place}`,
    onclick: () => !isShown && take(present, sentence),
  };
  return h(
    "li",
    {},
    h(
      "div",
      { class: "controls" },
      h("button", attributes, isShown ? "On show" : "Take this"),
      meter(chance),
      h("span", {}, ...told),
    ),
    toElement(tree),
  );
}

async function cards(): Promise<Node[]> {
  const sentence = shown.value;
  void view.theme.value;
  if (!sentence?.words.length) return [hint("No sentence yet.")];
  if (!live.value?.info) return [hint(NO_PACK)];
  if (sentence.words.length > LONGEST)
    return [
      hint(`Readings are offered for sentences of up to ${LONGEST} words.`),
    ];
  const all = await readings.value;
  const [best, second] = all;
  if (!best || !second)
    return [hint("The parser sees only one way to read this sentence.")];
  const items = all.map((reading, place) =>
    card(sentence, reading, (place ? best : second).sentence, place),
  );
  return [
    h("ul", { class: "halves" }, ...items),
    hint(
      "The chances are the parser’s, from the words alone. It knows nothing of the context.",
    ),
  ];
}

export function mountReadings(): void {
  fillWhenOpen("readings", "readings", cards);
  const isOpen = computed(() => view.tab.value === "readings");
  effect(() => {
    const length = shown.value?.words.length ?? 0;
    setText("reading-count", "");
    if (
      !live.value?.info ||
      !length ||
      length > (isOpen.value ? LONGEST : LONGEST_UNASKED)
    )
      return;
    let stop: (() => void) | undefined;
    const count = () =>
      (stop = unlessOutdated(
        readings.value.catch(() => []),
        ({ length }) => setText("reading-count", length > 1 ? `${length}` : ""),
      ));
    const timer = setTimeout(count, isOpen.value ? 0 : PAUSE_MS);
    return () => {
      clearTimeout(timer);
      stop?.();
    };
  });
}
