// The document's scores against a gold file, before and after correction.

import { h, numeral, plural } from "../../dom/dom.js";
import { engine } from "../engine/engine.js";
import { bytesOf } from "../saved/files.js";
import { doc } from "../state/documents.js";
import { isDone, isText, live, sentences } from "../state/run.js";
import { fillWhenOpen, hint, table } from "./common.js";

const GROUPS = {
  all: "All words",
  withoutPunctuation: "Without punctuation",
  prepositionalPhrases: "Prepositional phrases",
  coordination: "Coordination",
  nonProjective: "Crossing arcs",
};
type Group = keyof typeof GROUPS;

interface Scores {
  groups: Record<
    Group,
    { words: number; uas: number | null; las: number | null }
  >;
}

/** What is read here of `arcmend eval --json`. */
interface Evaluation extends Scores {
  baseline?: Scores;
  change?: { all: { las: { wrongToRight: number; rightToWrong: number } } };
}

function report(name: string, evaluation: Evaluation): Node[] {
  const cell = (group: Group, measure: "uas" | "las") => {
    const [before, after] = [evaluation.baseline, evaluation].map((scores) =>
      scores?.groups[group][measure]?.toFixed(1),
    );
    return h(
      "span",
      {},
      before && `${before} → `,
      h("strong", {}, after ?? "–"),
    );
  };
  const rows = (Object.keys(GROUPS) as Group[])
    .filter((group) => evaluation.groups[group].words > 0)
    .map((group) => [
      GROUPS[group],
      numeral(evaluation.groups[group].words),
      cell(group, "uas"),
      cell(group, "las"),
    ]);
  const change = evaluation.change?.all.las;
  const counts =
    change &&
    `${plural(change.wrongToRight, "arc")} went from wrong to right, and ${change.rightToWrong} from right to wrong. `;
  return [
    h(
      "p",
      {},
      "Against ",
      h("strong", {}, name),
      change ? ", before → after, with your pins:" : ":",
    ),
    table("Scores", ["Group", "Words", "UAS", "LAS"], rows),
    hint(
      `${counts ?? ""}UAS is the percentage of words with the right head; LAS, with the right head and label.`,
    ),
  ];
}

async function score(): Promise<Node[]> {
  const [{ gold }, treebank] = [doc.value, live.value?.treebank];
  if (!gold)
    return [
      hint(
        "Add a file with the right trees for the same text, to see the scores before and after.",
      ),
    ];
  if (!isDone.value || !treebank || !sentences.value.length)
    return [hint("The scores come when the whole input is done.")];
  const files = await Promise.all([
    bytesOf(gold),
    treebank.write("shown", null),
    isText.value ? undefined : treebank.write("given", null),
  ]);
  return report(
    gold.name,
    JSON.parse(await (await engine()).evaluate(...files)) as Evaluation,
  );
}

export function mountScores(): void {
  fillWhenOpen("method", "score-table", score);
}
