// The Learn panel: what is done, the button, the score of each round, and what to do next.

import { effect } from "@preact/signals-core";
import { download, fill, h, numeral, plural } from "../../dom/dom.js";
import { LANGUAGES } from "../../lib/languages.js";
import { type Doc, learningOf, OTHER } from "../model/doc.js";
import { isDone, mostTelling } from "../model/lessons.js";
import { bytesOf } from "../saved/files.js";
import { doc } from "../state/documents.js";
import { edit } from "../state/edits.js";
import { ask, isAsked, progress } from "../state/learning.js";
import { report, say } from "../state/messages.js";
import { goTo, sentences } from "../state/run.js";
import { view } from "../state/view.js";
import { meter, on, part, setText, table } from "./common.js";

const OFFERED = 5;

function startOf(doc: Doc): string {
  const [{ language }, own] = [doc, learningOf(doc).start];
  if (own) return `It starts from ${own.name}.`;
  return language === OTHER
    ? "It starts from the pack for all languages."
    : `It starts from the ${LANGUAGES[language]} pack. If the text is not ${LANGUAGES[language]}, choose “Other language” first.`;
}

function roundsOf(doc: Doc): HTMLElement | undefined {
  const learning = learningOf(doc);
  const [first] = learning.rounds;
  if (!first) return undefined;
  const rows = learning.rounds.map(({ trees, words, las }, index) => [
    `Round ${index + 1}`,
    numeral(trees),
    numeral(words),
    meter(Math.round(las) / 100),
  ]);
  return table(
    "The score of each round",
    ["", "Trees", "Words", "Held-out words right"],
    [["Start", "0", "0", meter(Math.round(first.before) / 100)], ...rows],
  );
}

function markAll(): void {
  void edit(
    (all) =>
      all
        .filter(
          (own) =>
            !isDone(own) &&
            own.words.length &&
            own.words.every(({ head }) => head !== null),
        )
        .map((own) => [own, { setComments: [["status", "done"]] }]),
    ({ made }) => say(`Marked ${plural(made, "sentence")} as done.`),
  );
}

async function savePack(): Promise<void> {
  const { pack } = doc.value;
  if (pack) download(pack.name, new Blob([(await bytesOf(pack)).slice()]));
}

export function mountLearn(): void {
  on("learn", () => ask(!isAsked.value));
  on("learn-mark-all", markAll);
  on("learn-save", () => savePack().catch(report));
  effect(() => {
    const fraction = progress.value;
    setText("learn", isAsked.value ? "Stop learning" : "Learn");
    setText(
      "learn-share",
      fraction === undefined ? "" : ` ${Math.floor(fraction * 100)}%`,
    );
    const bar = part<HTMLProgressElement>("learn-bar");
    [bar.hidden, bar.value] = [fraction === undefined, fraction ?? 0];
  });
  effect(() => {
    if (view.tab.value !== "learn") return;
    const all = sentences.value;
    const done = all.filter(isDone);
    const words = done.reduce((sum, { words }) => sum + words.length, 0);
    setText(
      "learn-state",
      `Done: ${plural(done.length, "sentence")}, with ${plural(words, "word")}. Learning needs ten, and uses no others. ${startOf(doc.value)}`,
    );
    part("learn-save").hidden = !learningOf(doc.value).rounds.length;
    fill(part("learn-rounds"), roundsOf(doc.value));
    const offer = (index: number) =>
      h(
        "li",
        {},
        h(
          "button",
          { dir: "auto", "data-key": index, onclick: () => goTo(index) },
          all[index]?.text,
        ),
      );
    const next = mostTelling(all, OFFERED);
    part("learn-next").hidden = !next.length;
    fill(part("learn-offers"), ...next.map(offer));
  });
}
