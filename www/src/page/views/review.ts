// Takes the user through the whole document's concerns, one key for each.

import { computed, effect, untracked } from "@preact/signals-core";
import type { Wasm } from "arcmend:bindings";
import { fill, h, numeral } from "../../dom/dom.js";
import {
  about,
  arcDecision,
  type Decision,
  holdsArc,
  isArcPinned,
  type SentenceView,
} from "../model/sentence.js";
import { current, doc } from "../state/documents.js";
import { remember } from "../saved/local.js";
import { report, say } from "../state/messages.js";
import { operate } from "../state/edits.js";
import {
  type Stop,
  check,
  checking,
  concernCount,
  isBySentence,
  nextStop,
} from "../state/review.js";
import {
  goTo,
  isDone,
  live,
  type Run,
  selection,
  sentences,
} from "../state/run.js";
import { view } from "../state/view.js";
import {
  attachment,
  hint,
  meter,
  on,
  part,
  setAvailable,
  wordName,
} from "./common.js";
import { mountQueue } from "./queue.js";

/** A runner-up less likely than this is no answer to a rejection. */
const PLAUSIBLE = 0.05;
const MOST_REASONS = 2;

/** A check waits for typing to pause. */
const PAUSE_MS = 200;

const isOpen = computed(() => view.tab.value === "review");
const isChecking = computed(() => checking.value !== undefined);
const concern = computed(
  () =>
    selection.value &&
    about(selection.value.sentence.concerns, selection.value.word.id),
);

/** A head that the input had may be missing, out of range or the word itself. */
function usable(
  sentence: SentenceView,
  decision: Decision,
): Decision | undefined {
  if (!holdsArc(decision)) return decision;
  const { word, head } = decision;
  const isArc =
    head !== undefined && head !== word && head <= sentence.words.length;
  return isArc ? { ...decision, ...arcDecision(word, decision) } : undefined;
}

function acceptance(): Decision | undefined {
  if (!selection.value) return undefined;
  const { sentence, word } = selection.value;
  return usable(
    sentence,
    concern.value?.proposed ??
      concern.value?.given ??
      arcDecision(word.id, word),
  );
}

/** What stood before the proposal, or else the next likeliest head. */
function rejection(): Decision | undefined {
  if (!selection.value || !concern.value) return undefined;
  const { sentence, word } = selection.value;
  if (concern.value.proposed) return usable(sentence, concern.value.given);
  const { head, probability = 0 } =
    (holdsArc(concern.value.given) && word.runnerUp) || {};
  return probability >= PLAUSIBLE ? { word: word.id, head } : undefined;
}

function told(sentence: SentenceView, decision: Decision): Node {
  const { head = null, deprel = "", upos, lemma, feats } = decision;
  return holdsArc(decision)
    ? attachment(sentence, { head, deprel })
    : h(
        "code",
        {},
        upos ? `tag ${upos}` : lemma ? `lemma ${lemma}` : `features ${feats}`,
      );
}

function precedent(
  { place, word, context }: Wasm.PrecedentView,
  earlier: number,
): (Node | string)[] {
  const index = sentences.value.findIndex(
    (own) =>
      own.place.original === place.original && own.place.piece === place.piece,
  );
  const link = h(
    "button",
    { class: "plain precedent", onclick: () => goTo(index, word) },
    `${index + 1}: `,
    h("bdi", {}, context),
  );
  return index < 0 ? [] : [earlier ? " · " : "", link];
}

function account(sentence: SentenceView, word: Wasm.WordView): Node[] {
  const name = h("strong", {}, wordName(sentence, word.id));
  if (!concern.value) {
    const ending = isArcPinned(sentence, word.id)
      ? ", as you decided."
      : ", and is not in doubt.";
    return [h("p", {}, name, " is ", attachment(sentence, word), ending)];
  }
  const { given, proposed, broken, mended, reasons, precedents, rank } =
    concern.value;
  const other = rejection();
  const outcome = !other
    ? ["Edit lets you choose otherwise."]
    : proposed
      ? ["Reject keeps it as it was."]
      : ["Reject attaches it to ", wordName(sentence, other.head ?? 0), "."];
  const change = proposed
    ? [
        ": ",
        h("del", {}, told(sentence, given)),
        " → ",
        h("ins", {}, told(sentence, proposed)),
      ]
    : [" is ", told(sentence, given)];
  // The meter is of what Accept would store.
  const own = holdsArc(given) ? about(sentence.proposals, word.id) : undefined;
  const confidence = proposed
    ? own?.confidence
    : broken.length
      ? word.confidence
      : rank;
  return [
    h(
      "p",
      {},
      name,
      ...change,
      " ",
      meter(confidence),
      " ",
      h("span", { class: "hint" }, ...outcome),
    ),
    ...broken.map((message) =>
      h("p", { class: "banner" }, `Breaks a rule: ${message}`),
    ),
    ...mended.map((message) => hint(`The input broke a rule: ${message}`)),
    ...reasons
      .slice(0, MOST_REASONS)
      .filter((reason) => !mended.includes(reason))
      .map(hint),
    ...(precedents.length
      ? [
          h(
            "p",
            { class: "hint" },
            "Compare ",
            ...precedents.flatMap(precedent),
          ),
        ]
      : []),
  ];
}

function render(): void {
  const left = concernCount.value;
  const decided = sentences.value.reduce(
    (sum, { decisions }) => sum + decisions.length,
    0,
  );
  part("review-left").textContent =
    `${numeral(left)} left${isDone.value ? "" : " so far"}`;
  part("review-decided").textContent = `${numeral(decided)} decided`;
  const chosen = selection.value;
  fill(
    part("concern"),
    ...(chosen ? account(chosen.sentence, chosen.word) : []),
    !left &&
      isDone.value &&
      !isChecking.value &&
      hint("Nothing is left to review."),
  );
  setAvailable("review-accept", !!chosen);
  setAvailable("review-edit", !!chosen);
  setAvailable("review-reject", !!rejection());
  for (const id of ["review-next", "review-previous"])
    setAvailable(id, left > 0);
}

export function mountReview(): void {
  /** The last concern that was on show. It holds the user's place in the queue once it has been decided. */
  let cursor: Stop | undefined;
  /** Whether a check has put other concerns first. */
  let isReordered = false;
  /** Where the user has been, for going back to what was decided. */
  const trail: Stop[] = [];

  function advance(direction: 1 | -1): void {
    const stop =
      (direction < 0 && trail.pop()) ||
      nextStop(isReordered ? undefined : cursor, direction);
    isReordered = false;
    if (cursor && direction > 0) trail.push(cursor);
    if (stop) goTo((cursor = stop).index, stop.word);
  }

  const decide = (decision: Decision | undefined) =>
    decision
      ? operate({ decide: [decision] }, () => advance(1))
      : say("Choose for yourself: E goes to its fields.");
  mountQueue("review", [
    { key: "a", id: "accept", run: () => decide(acceptance()) },
    { key: "x", id: "reject", run: () => decide(rejection()) },
    { key: "e", id: "edit", run: () => part("label").focus() },
    { key: "n", id: "next", run: () => advance(1) },
    { key: "p", id: "previous", run: () => advance(-1) },
  ]);

  effect(() => {
    if (!isOpen.value) return;
    if (concern.value)
      cursor = {
        rank: concern.value.rank,
        index: view.index.value,
        word: concern.value.word,
      };
    render();
  });
  const checked = new WeakSet<Run>();
  async function startCheck(run: Run): Promise<void> {
    checked.add(run);
    if (!(await check(run).catch(report))) return;
    // What is on show stays, since a key may be on its way to it.
    const worst = nextStop(undefined, 1);
    isReordered =
      !isBySentence.value &&
      !(worst?.index === view.index.value && worst.word === view.word.value);
    if (
      isOpen.value &&
      !selection.value &&
      document.activeElement !== part("text")
    )
      advance(1);
  }
  on(
    "review-check",
    () => live.value && isDone.value && startCheck(live.value),
  );
  effect(() => {
    const run = live.value;
    if (!isOpen.value || !isDone.value || !run || checked.has(run)) return;
    const timer = setTimeout(() => void startCheck(run), PAUSE_MS);
    return () => clearTimeout(timer);
  });
  effect(() => {
    const bar = part<HTMLProgressElement>("review-progress");
    [bar.hidden, bar.value] = [!isChecking.value, checking.value ?? 0];
  });
  const order = part<HTMLSelectElement>("review-order");
  order.value = isBySentence.value ? "sentence" : "worst";
  order.onchange = () =>
    remember("review-order", (isBySentence.value = order.value === "sentence"));
  /** The method whose concerns were last on show. */
  let reviewed: string | undefined;
  effect(() => {
    if (!isOpen.value || !isDone.value || !current.value) return;
    untracked(() => {
      // Another method makes another queue, whose worst comes first.
      const isSameQueue = (reviewed ?? doc.value.method) === doc.value.method;
      [reviewed, trail.length] = [doc.value.method, 0];
      if (
        (isSameQueue && concern.value) ||
        document.activeElement === part("text")
      )
        return;
      const here = selection.value;
      cursor = isBySentence.value
        ? { rank: 0, index: view.index.value, word: 0 }
        : undefined;
      // The user may have left off at a word that they had just edited.
      if (
        !isSameQueue ||
        !here ||
        !about(here.sentence.decisions, here.word.id)
      )
        advance(1);
      trail.length = 0;
    });
  });
}
