// The sentence's corrections and pins, each to be accepted, rejected or freed.

import { fill, h } from "../../dom/dom.js";
import { DOUBTFUL } from "../../draw/arcs.js";
import type { Attachment, Edit, Word } from "../../lib/types.js";
import {
  editOf,
  type Entry,
  isArcPinned,
  pinOf,
  sameArc,
} from "../state/entry.js";
import type { Session } from "../state/session.js";
import { holdsArc, withPin, type WordPin } from "../state/work.js";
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

/** The engine's own proposal for a word, which stays on the list after it has been accepted or rejected. */
function proposal(
  { base, sentence, pins }: Entry,
  { id }: Word,
): Edit | undefined {
  const pin = pinOf(pins.filter(holdsArc), id);
  const edit = editOf(pin ? base.sentence : sentence, id);
  return edit && (!pin || sameArc(pin, edit.to) || sameArc(pin, edit.from))
    ? edit
    : undefined;
}

function verdicts(session: Session, entry: Entry, edit: Edit): HTMLElement[] {
  const pin = pinOf(entry.pins, edit.word);
  const button = (name: string, { head, deprel }: Attachment) => {
    const isChosen = sameArc(pin, { head, deprel });
    const attributes = {
      "aria-pressed": `${isChosen}`,
      "aria-label": `${name} the correction of ${nameOf(entry.sentence, edit.word)}`,
      "data-key": `${name}-${edit.word}`,
      disabled: head === null,
      onclick: () =>
        void session.pin(
          edit.word,
          isChosen || head === null ? undefined : { head, deprel },
        ),
    };
    return h("button", attributes, name);
  };
  return [button("Accept", edit.to), button("Reject", edit.from)];
}

function item(
  session: Session,
  entry: Entry,
  id: number,
  change: (Node | string)[],
  ...rest: Node[]
): HTMLElement {
  const select = {
    class: "plain",
    "data-key": `select-${id}`,
    onclick: () => session.goTo(session.view.index, id),
  };
  return h(
    "li",
    { "aria-current": id === session.view.word && "true" },
    h(
      "button",
      select,
      wordName(entry.sentence, id),
      h("span", { class: "change" }, ...change),
    ),
    h("span", { class: "actions" }, ...rest),
  );
}

function changes(session: Session, entry: Entry): HTMLElement[] {
  const { sentence } = entry;
  return sentence.words.flatMap((word) => {
    const edit = proposal(entry, word);
    if (edit) {
      const [from, to] = [
        attachment(sentence, edit.from),
        attachment(sentence, edit.to),
      ];
      const isRejected = sameArc(word, edit.from);
      const change = [
        h(isRejected ? "span" : "del", {}, from),
        " → ",
        h(isRejected ? "del" : "ins", {}, to),
      ];
      return item(
        session,
        entry,
        word.id,
        change,
        meter(edit.confidence),
        ...verdicts(session, entry, edit),
      );
    }
    if (!isArcPinned(entry.pins, word.id)) return [];
    const free = {
      "aria-label": `Unpin ${nameOf(sentence, word.id)}`,
      onclick: () => void session.pin(word.id),
    };
    return item(
      session,
      entry,
      word.id,
      ["pinned as ", attachment(sentence, word)],
      h("button", free, "Unpin"),
    );
  });
}

function doubts(session: Session, entry: Entry): HTMLElement[] {
  const { sentence, pins } = entry;
  const listed = new Set(
    [...sentence.edits, ...pins.filter(holdsArc)].map(({ word }) => word),
  );
  return sentence.words
    .filter(({ id, confidence }) => !listed.has(id) && confidence < DOUBTFUL)
    .sort((a, b) => a.confidence - b.confidence)
    .slice(0, MOST_DOUBTS)
    .map((word) =>
      item(
        session,
        entry,
        word.id,
        [attachment(sentence, word)],
        meter(word.confidence),
      ),
    );
}

/** Lemmas and features that the user has set are no pins, and stay. */
function unpinned(pins: readonly WordPin[]): readonly WordPin[] {
  return pins.flatMap(({ word, lemma, feats }) =>
    withPin([], { word, lemma, feats }),
  );
}

export function mountCorrections(session: Session): void {
  on("unpin-all", () => session.setPins(unpinned));
  session.watch(
    () => [session.view.tab === "changes" && session.entry, session.view.word],
    () => {
      const { entry, solver, view } = session;
      if (view.tab !== "changes") return;
      part("unpin-all").hidden = !entry?.pins.some(
        (pin) => holdsArc(pin) || pin.upos,
      );
      const [changed, doubtful] = entry
        ? [changes(session, entry), doubts(session, entry)]
        : [[], []];
      const none = solver?.fromText
        ? "Plain text is parsed afresh. If you disagree with an arc, drag its label onto the right head."
        : "Nothing was changed in this sentence.";
      fill(
        part("corrections"),
        changed.length
          ? h("ul", { class: "items" }, ...changed)
          : hint(entry ? none : "No sentence yet."),
        doubtful.length > 0 && h("h3", {}, "Still in doubt"),
        doubtful.length > 0 && h("ul", { class: "items" }, ...doubtful),
      );
    },
  );
}
