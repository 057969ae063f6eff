// The document's scores against a gold file, before and after correction.

import { fill, h, plural } from "../../dom/dom.js";
import { messageOf } from "../../lib/protocol.js";
import { inputOf } from "../state/entry.js";
import type { Session } from "../state/session.js";
import { hint, part, table } from "./common.js";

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
      evaluation.groups[group].words.toLocaleString("en"),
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

async function score({
  work,
  entries,
  host,
  solver,
  files,
  status,
}: Session): Promise<Node[]> {
  if (!work.gold)
    return [
      hint(
        "Add a file with the right trees for the same text, to see the scores before and after.",
      ),
    ];
  if (status.kind !== "done" || !host || !entries.length)
    return [hint("The scores come when the whole input is done.")];
  const encode = (blocks: string[]) =>
    new TextEncoder().encode(blocks.join(""));
  const json = await host.evaluate({
    gold: await files.bytes(work.gold),
    system: encode(entries.map(({ conllu }) => conllu)),
    baseline: solver?.fromText
      ? undefined
      : encode(entries.map(({ base }) => inputOf(base))),
  });
  return report(work.gold.name, JSON.parse(json) as Evaluation);
}

export function mountScores(session: Session): void {
  let latest: Promise<Node[]> | undefined;
  session.watch(
    () => [
      session.view.tab === "method" && session.entries,
      session.work.gold,
      session.status.kind,
    ],
    () => {
      if (session.view.tab !== "method") return;
      const scoring = (latest = score(session).catch((error: unknown) => [
        h("p", { role: "alert" }, messageOf(error)),
      ]));
      void scoring.then(
        (nodes) => scoring === latest && fill(part("score-table"), ...nodes),
      );
    },
  );
}
