// The sentence under every method, side by side.

import { h, plural } from "../../dom/dom.js";
import type { Method } from "../../lib/types.js";
import { METHODS } from "../model/doc.js";
import { about, sameArc } from "../model/sentence.js";
import { doc } from "../state/documents.js";
import { configure } from "../state/edits.js";
import { isText, live, sentence as shown } from "../state/run.js";
import {
  attachment,
  fillWhenOpen,
  hint,
  NO_PACK,
  table,
  wordName,
} from "./common.js";

async function comparison(): Promise<Node[]> {
  const [sentence, run, chosen] = [shown.value, live.value, doc.peek().method];
  if (!sentence || !run) return [hint("No sentence yet.")];
  if (!run.info) return [hint(NO_PACK)];
  if (isText.value)
    return [
      hint(
        "The methods mend another parser’s tree. Paste one, or choose an example.",
      ),
    ];
  const methods = Object.keys(METHODS) as Method[];
  const trees = await Promise.all(
    methods.map((method) => run.treebank.arcsUnder(sentence.place, method)),
  );
  const changed = sentence.words
    .map((word) => ({ ...word, ...about(sentence.edits, word.id)?.from }))
    .filter((word) => trees.some((arcs) => !sameArc(arcs[word.id - 1], word)));

  const rows = methods.map((method, index) => {
    const attributes = {
      class: "small",
      "aria-pressed": `${method === chosen}`,
      "data-key": method,
      onclick: () => configure({ method }),
    };
    const cells = changed.map((old) => {
      const arc = trees[index]?.[old.id - 1] ?? old;
      return sameArc(arc, old)
        ? h("span", { class: "hint" }, "unchanged")
        : h("ins", {}, attachment(sentence, arc));
    });
    return [h("button", attributes, METHODS[method]), ...cells];
  });
  const headings = [
    "Method",
    ...changed.map(({ id }) => wordName(sentence, id)),
  ];
  return [
    hint(
      `${plural(changed.length, "word")} changed by at least one method. Choose a method to use it.`,
    ),
    table("Methods compared", headings, [
      ["Input", ...changed.map((word) => attachment(sentence, word))],
      ...rows,
    ]),
  ];
}

export function mountCompare(): void {
  fillWhenOpen("method", "compare", comparison);
}
