// Takes the user through the whole document's concerns, one key for each.

import { fill, h } from "../../dom/dom.js";
import { isArcPinned } from "../state/entry.js";
import { type Concern, concernsOf, Queue, type Stop } from "../state/review.js";
import type { Session } from "../state/session.js";
import type { WordPin } from "../state/work.js";
import {
  attachment,
  hint,
  meter,
  on,
  part,
  selected,
  type Selection,
  setAvailable,
  wordName,
} from "./common.js";
import { focusWord } from "./gestures.js";

/** A runner-up less likely than this is no answer to a rejection. */
const PLAUSIBLE = 0.05;

function concernOf({ entry, word }: Selection): Concern | undefined {
  return concernsOf(entry).find((concern) => concern.word === word.id);
}

/** What a rejection pins: the input's arc in place of a correction, or else the next likeliest head. */
function alternative(
  chosen: Selection,
): Pick<WordPin, "head" | "deprel"> | undefined {
  const { word, entry } = chosen;
  const concern = concernOf(chosen);
  if (!concern?.edit)
    return concern && word.runnerUp && word.runnerUp.probability >= PLAUSIBLE
      ? { head: word.runnerUp.head }
      : undefined;
  const { head, deprel } = concern.edit.from;
  const isUsable =
    head !== null && head !== word.id && head <= entry.sentence.words.length;
  return isUsable
    ? { head, deprel: deprel === "_" ? undefined : deprel }
    : undefined;
}

function account(chosen: Selection): Node[] {
  const {
    entry: { sentence, pins },
    word,
  } = chosen;
  const concern = concernOf(chosen);
  const [name, arc] = [
    h("strong", {}, wordName(sentence, word.id)),
    attachment(sentence, word),
  ];
  if (!concern)
    return [
      h(
        "p",
        {},
        name,
        " is ",
        arc,
        isArcPinned(pins, word.id)
          ? ", as you decided."
          : ", and is not in doubt.",
      ),
    ];
  const { edit, broken, mended } = concern;
  const head = alternative(chosen)?.head;
  const rejection =
    head === undefined
      ? ["Reject lets you choose another arc."]
      : edit
        ? ["Reject keeps the old arc."]
        : ["Reject attaches it to ", wordName(sentence, head), "."];
  const change = edit
    ? [
        ": ",
        h("del", {}, attachment(sentence, edit.from)),
        " → ",
        h("ins", {}, arc),
      ]
    : [" is ", arc];
  return [
    h(
      "p",
      {},
      name,
      ...change,
      " ",
      meter(word.confidence),
      " ",
      h("span", { class: "hint" }, ...rejection),
    ),
    ...broken.map((message) =>
      h("p", { class: "banner" }, `Breaks a rule: ${message}`),
    ),
    ...mended.map((message) => hint(`The input broke a rule: ${message}`)),
  ];
}

function render(session: Session, { left, decided }: Queue): void {
  const { status } = session;
  const figure = (count: number) => count.toLocaleString("en");
  part("review-left").textContent =
    `${figure(left)} left${status.kind === "done" ? "" : " so far"}`;
  part("review-decided").textContent = `${figure(decided)} decided`;
  const chosen = selected(session);
  const isOver = !left && status.kind === "done";
  fill(
    part("concern"),
    ...(chosen ? account(chosen) : []),
    isOver && hint("Nothing is left to review."),
  );
  setAvailable("review-accept", !!chosen);
  setAvailable("review-edit", !!chosen);
  setAvailable("review-reject", !!chosen && !!concernOf(chosen));
  for (const id of ["review-next", "review-previous"])
    setAvailable(id, left > 0);
}

export function mountReview(session: Session): void {
  const isOpen = () => session.view.tab === "review";
  const queue = new Queue();
  /** The last concern that was on show. It holds the user's place in the queue once it has been decided. */
  let cursor: Stop | undefined;
  /** The method whose concerns were last on show. */
  let reviewed: string | undefined;
  /** Keys may come faster than trees, and each is meant for the concern that the one before leads to. */
  let turn: Promise<unknown> = Promise.resolve();

  function advance(direction: 1 | -1): void {
    const stop = queue.update(session.entries).next(cursor, direction);
    if (stop) session.goTo(stop.index, stop.word);
  }

  async function decide(
    arcOf: (chosen: Selection) => Pick<WordPin, "head" | "deprel"> | undefined,
  ): Promise<void> {
    const chosen = selected(session);
    const arc = chosen && arcOf(chosen);
    if (!arc) part("label").focus();
    else if (await session.pin(chosen.word.id, arc)) advance(1);
  }

  const actions = [
    { key: "a", id: "accept", run: () => decide(({ word }) => word) },
    { key: "x", id: "reject", run: () => decide(alternative) },
    { key: "e", id: "edit", run: () => part("label").focus() },
    { key: "n", id: "next", run: () => advance(1) },
    { key: "p", id: "previous", run: () => advance(-1) },
  ];
  const perform = (run: () => unknown) =>
    (turn = turn.then(() => session.batch(run)).catch(session.report));
  for (const { id, run } of actions) on(`review-${id}`, () => perform(run));
  addEventListener("keydown", (event) => {
    const isInField =
      event.target instanceof Element &&
      event.target.closest("input, select, textarea, dialog");
    const action = actions.find(({ key }) => key === event.key.toLowerCase());
    if (
      !action ||
      !isOpen() ||
      isInField ||
      event.ctrlKey ||
      event.metaKey ||
      event.altKey
    )
      return;
    event.preventDefault();
    void perform(action.run).then(() => {
      // From the word, the tree's own keys are at hand too.
      if (document.activeElement !== part("label"))
        focusWord(session.view.word);
    });
  });

  session.watch(
    () => [
      isOpen() && session.entries,
      session.view.index,
      session.view.word,
      session.status.kind,
    ],
    () => {
      if (!isOpen()) return;
      const chosen = selected(session);
      const concern = chosen && concernOf(chosen);
      if (concern)
        cursor = {
          rank: concern.rank,
          index: session.view.index,
          word: concern.word,
        };
      render(session, queue.update(session.entries));
    },
  );
  session.watch(
    () => [isOpen() && session.status.kind === "done" && session.work.opening],
    () => {
      if (!isOpen() || session.status.kind !== "done") return;
      // Another method makes another queue, whose worst comes first.
      const [chosen, { method }] = [selected(session), session.work];
      const isSameQueue = (reviewed ?? method) === method;
      reviewed = method;
      if (
        (isSameQueue && chosen && concernOf(chosen)) ||
        document.activeElement === part("text")
      )
        return;
      cursor = undefined;
      void perform(() => advance(1));
    },
  );
}
