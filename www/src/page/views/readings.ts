// The sentence's other readings, each one click away.

import { fill, h } from "../../dom/dom.js";
import { picture } from "../../draw/picture.js";
import { toElement } from "../../draw/shape.js";
import { messageOf } from "../../lib/protocol.js";
import type { Sentence } from "../../lib/types.js";
import { type Entry, sameArc } from "../state/entry.js";
import {
  contrasts,
  phraseOf,
  type Reading,
  readingsOf,
} from "../state/readings.js";
import type { Session } from "../state/session.js";
import { withPin } from "../state/work.js";
import { attachment, hint, meter, part } from "./common.js";

/** With the panel closed they are counted only once typing has paused, and only for a sentence that is quickly done. */
const PAUSE_MS = 400;
const LONGEST_UNASKED = 40;
const LONGEST = 150;
const CARD_WIDTH = 560;

function take(
  session: Session,
  { sentence: present }: Entry,
  { words }: Sentence,
): void {
  const arcs = words.filter(
    (word, index) => !sameArc(present.words[index], word),
  );
  void session.setPins((pins) =>
    arcs.reduce(
      (kept, { id, head, deprel }) => withPin(kept, { word: id, head, deprel }),
      pins,
    ),
  );
}

function card(
  session: Session,
  entry: Entry,
  { sentence, chance }: Reading,
  rival: Sentence,
  place: number,
): HTMLElement {
  const own = contrasts(sentence, rival);
  const isShown = !contrasts(sentence, entry.sentence).length;
  const edits = own.map(({ id }) => ({
    word: id,
    from: { head: null, deprel: "" },
  }));
  const width = Math.min(CARD_WIDTH, innerWidth * 1.2);
  const tree = picture(
    { ...sentence, edits },
    { show: "after", confidence: false, theme: session.view.theme, width },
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
    onclick: () => !isShown && take(session, entry, sentence),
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

export function mountReadings(session: Session): void {
  const [list, count] = [part("readings"), part("reading-count")];
  const known = new WeakMap<Entry, Promise<Reading[]>>();
  let timer: number | undefined;

  async function render(entry: Entry): Promise<void> {
    const finding =
      known.get(entry) ?? session.solver?.bestTrees(entry).then(readingsOf);
    if (!finding) return;
    known.set(entry, finding);
    const readings = await finding;
    if (session.entry !== entry) return;
    count.textContent = readings.length > 1 ? `${readings.length}` : "";
    if (session.view.tab !== "readings") return;
    const [best, second] = readings;
    if (!best || !second)
      return fill(
        list,
        hint("The parser sees only one way to read this sentence."),
      );
    const cards = readings.map((reading, place) =>
      card(session, entry, reading, (place ? best : second).sentence, place),
    );
    fill(
      list,
      h("ul", { class: "halves" }, ...cards),
      hint(
        "The chances are the parser’s, from the words alone. It knows nothing of the context.",
      ),
    );
  }

  session.watch(
    () => [session.entry, session.view.tab === "readings", session.view.theme],
    () => {
      const { entry, view } = session;
      const length = entry?.sentence.words.length ?? 0;
      const isOpen = view.tab === "readings";
      clearTimeout(timer);
      if (count.textContent) count.textContent = "";
      if (!entry || !length || length > (isOpen ? LONGEST : LONGEST_UNASKED)) {
        if (isOpen)
          fill(
            list,
            hint(
              length
                ? `Readings are offered for sentences of up to ${LONGEST} words.`
                : "No sentence yet.",
            ),
          );
        return;
      }
      const start = () =>
        void render(entry).catch((error: unknown) =>
          fill(list, hint(messageOf(error))),
        );
      if (isOpen) start();
      else timer = window.setTimeout(start, PAUSE_MS);
    },
  );
}
