// The Versions panel: what each of two annotators says about a word, and one key to choose.

import { computed, effect, untracked } from "@preact/signals-core";
import { fill, h, numeral, plural } from "../../dom/dom.js";
import { picture } from "../../draw/picture.js";
import { toElement } from "../../draw/shape.js";
import { type Dispute, type Side, SIDES, spotsOf } from "../model/disputes.js";
import { BLANK, sameArc } from "../model/sentence.js";
import { isCutAlike } from "../model/verdicts.js";
import { doc } from "../state/documents.js";
import { packInfo, selection } from "../state/run.js";
import {
  advance,
  dispute,
  type Docket,
  docket,
  failure,
  packArcs,
  resultOf,
  settle,
  unsettled,
  verdictOn,
} from "../state/versions.js";
import { view } from "../state/view.js";
import {
  attachment,
  hint,
  part,
  setAvailable,
  setText,
  table,
  unlessOutdated,
  wordName,
} from "./common.js";
import { mountQueue } from "./queue.js";

const COLUMN_NAMES = {
  form: "form",
  lemma: "lemma",
  upos: "tag",
  xpos: "XPOS",
  feats: "features",
  misc: "MISC",
};
const VERDICTS = {
  a: "You took A.",
  b: "You took B.",
  pack: "You took the pack’s arc.",
  own: "You made a choice of your own.",
};
const MOST_CONFUSIONS = 5;
/** The words that are shown on each side of one in dispute. */
const CONTEXT = 3;
const MOST_DRAWN = 12;
const PICTURE_WIDTH = 600;

const isOpen = computed(() => view.tab.value === "versions");
const isAboutArc = computed(
  () => dispute.value?.kind === "arc" || dispute.value?.kind === "label",
);

/** A version's words, with those in dispute marked and the others cut down to their neighbours; and its trees, if they are small. */
function wordsIn(side: Side, { passage, words }: Dispute): Node[] {
  const spots = spotsOf(passage[side]);
  const isNear = (at: number) =>
    words[side].some((own) => Math.abs(own - at) <= CONTEXT) ||
    spots
      .slice(Math.max(1, at - CONTEXT + 1), at + CONTEXT + 1)
      .some(({ word }) => word.id === 1);
  const line = spots.flatMap(({ sentence, word }, at) => {
    if (words[side].length && !isNear(at))
      return !at || isNear(at - 1) ? "… " : [];
    const token = sentence.multiwords.find(({ last }) => last === word.id);
    const notes = [token?.form, word.deps !== BLANK && word.deps].filter(
      Boolean,
    );
    const told = notes.length
      ? `${word.form} (${notes.join(", ")})`
      : word.form;
    return [
      at && word.id === 1 ? "‖ " : "",
      words[side].includes(at) ? h("mark", {}, told) : word.form,
      " ",
    ];
  });
  const isSmall = SIDES.every(
    (own) => spotsOf(passage[own]).length <= MOST_DRAWN,
  );
  const options = {
    width: Math.min(part("dispute").clientWidth, PICTURE_WIDTH),
    theme: view.theme.value,
  };
  return [
    h("bdi", {}, ...line),
    ...passage[side].flatMap((own) =>
      isSmall ? toElement(picture(own, options)) : [],
    ),
  ];
}

function opinion(side: Side, own: Dispute): (Node | string)[] {
  const result = resultOf(own.passage);
  const [spot, word] = [result.spotOf(own), result.wordOf(side, own)];
  if (own.kind === "words") return wordsIn(side, own);
  if (!spot || !word) return [];
  if (own.kind === "columns")
    return own.columns.flatMap((column, index) => [
      `${index ? ", " : ""}${COLUMN_NAMES[column]} `,
      h("code", {}, h("bdi", {}, word[column])),
    ]);
  const arc = result.arcOf(side, own);
  return [arc ? attachment(spot.sentence, arc) : "no arc among these words"];
}

function row(name: string, kind: string, ...content: (Node | string)[]) {
  return h(
    "div",
    { class: `opinion ${kind}` },
    h("strong", {}, name),
    h("div", {}, ...content),
  );
}

function headingOf({ passage }: Dispute): string {
  if (passage.a.length + passage.b.length > 2)
    return "The sentences end in other places, which ‖ marks.";
  return isCutAlike(passage.a, passage.b)
    ? "The words or their enhanced graphs differ."
    : "The words differ.";
}

function account(own: Dispute, { disputes }: Docket): Node[] {
  const chosen = selection.value;
  const verdict = verdictOn(own);
  const subject =
    own.kind === "words" || !chosen
      ? headingOf(own)
      : wordName(chosen.sentence, chosen.word.id);
  const place = `Difference ${numeral(disputes.indexOf(own) + 1)} of ${numeral(disputes.length)}. `;
  return [
    h(
      "p",
      {},
      h("strong", {}, subject),
      " ",
      h("span", { class: "hint" }, place, verdict && VERDICTS[verdict]),
    ),
    h(
      "div",
      { class: own.kind === "words" && "halves" },
      ...SIDES.map((side) =>
        row(side.toUpperCase(), side, ...opinion(side, own)),
      ),
    ),
  ];
}

function agreementOf({ agreement }: Docket): Node[] {
  const { words, head, arc, upos, lemma, feats, kappa, confusions } = agreement;
  const shares = Object.entries({
    Heads: head,
    "Heads and labels": arc,
    Tags: upos,
    Lemmas: lemma,
    Features: feats,
  }).map(([name, share]) => [name, `${share.toFixed(1)}%`]);
  const kappas = Object.entries({ labels: kappa.deprel, tags: kappa.upos }).map(
    ([name, value]) => [`Cohen’s kappa for ${name}`, value?.toFixed(3) ?? "–"],
  );
  const confused = [confusions.deprel, confusions.upos].flatMap((all) =>
    all
      .slice(0, MOST_CONFUSIONS)
      .map(({ a, b, count }) => [a, b, numeral(count)]),
  );
  return [
    table(
      "Agreement",
      [`Of ${plural(words, "word")}`, "Agreement"],
      [...shares, ...kappas],
    ),
    ...(confused.length
      ? [table("Commonest confusions", ["A says", "B says", "Words"], confused)]
      : []),
  ];
}

function sources({ other, alone }: Docket): (Node | string)[] {
  return [
    "A is ",
    h("bdi", {}, doc.peek().file?.name),
    ", and B is ",
    h("bdi", {}, other.name),
    ". ",
    alone.a ? `Only in A, and kept: ${plural(alone.a, "sentence")}. ` : "",
    alone.b ? `Only in B, and left out: ${plural(alone.b, "sentence")}.` : "",
  ];
}

function mountPackOpinion(): void {
  effect(() => {
    const [own, chosen] = [dispute.value, selection.value];
    part("versions-pack").hidden = !packInfo.value;
    setAvailable("versions-pack", false);
    fill(part("pack-opinion"));
    if (!own || !chosen || !isAboutArc.value) return;
    const result = resultOf(own.passage);
    return unlessOutdated(packArcs.value, (arcs) => {
      const arc = arcs?.[chosen.word.id - 1];
      if (!arc) return;
      const ally = SIDES.find((side) => sameArc(result.arcOf(side, own), arc));
      const note = ally ? `, as ${ally.toUpperCase()} has it` : "";
      setAvailable("versions-pack", true);
      fill(
        part("pack-opinion"),
        row("Pack", "pack", attachment(chosen.sentence, arc), note),
      );
    });
  });
}

export function mountVersions(): void {
  mountQueue("versions", [
    { key: "a", id: "a", run: () => settle("a") },
    { key: "b", id: "b", run: () => settle("b") },
    {
      key: "c",
      id: "pack",
      run: async () =>
        isAboutArc.value && (await packArcs.value) && settle("pack"),
    },
    { key: "e", id: "edit", run: () => part("label").focus() },
    { key: "n", id: "next", run: () => advance(1) },
    { key: "p", id: "previous", run: () => advance(-1) },
  ]);
  effect(() => {
    const [hasTwo, now] = [!!doc.value.versions, docket.value];
    part("versions-start").hidden = hasTwo;
    part("versions-work").hidden = !hasTwo;
    if (!isOpen.value) return;
    const [own, left] = [dispute.value, unsettled.value.length];
    setText("versions-left", now ? `${numeral(left)} left` : "");
    const idle = !now
      ? (failure.value ?? "Comparing…")
      : left
        ? "N goes to the next difference."
        : now.disputes.length
          ? "Every difference is settled. Export the result."
          : "The two versions agree in everything.";
    fill(
      part("dispute"),
      (!own || !left) && hint(idle),
      ...(own && now ? account(own, now) : []),
    );
    for (const id of ["a", "b"]) setAvailable(`versions-${id}`, !!own);
    setAvailable("versions-edit", !!selection.value);
    setAvailable("versions-next", left > 0);
  });
  effect(() => {
    const now = docket.value;
    fill(part("versions-sources"), ...(now ? sources(now) : []));
    fill(part("agreement"), ...(now ? agreementOf(now) : []));
  });
  effect(() => {
    if (isOpen.value && docket.value)
      untracked(() => dispute.value ?? advance(1));
  });
  mountPackOpinion();
}
