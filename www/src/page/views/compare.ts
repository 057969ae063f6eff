// The sentence under every method, side by side.

import { fill, h, plural } from "../../dom/dom.js";
import { messageOf } from "../../lib/protocol.js";
import type { Method } from "../../lib/types.js";
import { afterEdits, type Entry, sameArc } from "../state/entry.js";
import type { Session } from "../state/session.js";
import type { Solver } from "../state/solver.js";
import { METHODS } from "../state/work.js";
import { attachment, hint, part, table, wordName } from "./common.js";

async function comparison(
  session: Session,
  solver: Solver,
  entry: Entry,
): Promise<Node[]> {
  if (solver.fromText)
    return [
      hint(
        "The methods mend another parser’s tree. Paste one, or choose an example.",
      ),
    ];
  const methods = Object.keys(METHODS) as Method[];
  const outcomes = await Promise.all(
    methods.map((method) =>
      solver.withMethod(entry, method).then(({ sentence }) => sentence),
    ),
  );
  const { sentence } = entry;
  const input = afterEdits(sentence, 0).words.map((word, index) => ({
    ...word,
    id: index + 1,
  }));
  const changed = input.filter((word, index) =>
    outcomes.some(({ words }) => !sameArc(words[index], word)),
  );

  const rows = methods.map((method, index) => {
    const attributes = {
      class: "small",
      "aria-pressed": `${method === session.work.method}`,
      "data-key": method,
    };
    const cells = changed.map((old) => {
      const word = outcomes[index]?.words[old.id - 1] ?? old;
      return sameArc(word, old)
        ? h("span", { class: "hint" }, "unchanged")
        : h("ins", {}, attachment(sentence, word));
    });
    return [
      h(
        "button",
        { ...attributes, onclick: () => session.change({ method }) },
        METHODS[method],
      ),
      ...cells,
    ];
  });
  const headings = [
    "Method",
    ...changed.map(({ id }) => wordName(sentence, id)),
  ];
  return [
    hint(
      `${plural(changed.length, "word")} changed by at least one method. Choose a method to draw its tree.`,
    ),
    table("Methods compared", headings, [
      ["Input", ...changed.map((word) => attachment(sentence, word))],
      ...rows,
    ]),
  ];
}

export function mountCompare(session: Session): void {
  const panel = part("compare");
  session.watch(
    () => [session.view.tab === "method" && session.entry],
    () => {
      const { entry, solver, view } = session;
      if (view.tab !== "method") return;
      if (!entry || !solver) return fill(panel, hint("No sentence yet."));
      void comparison(session, solver, entry)
        .catch((error: unknown) => [hint(messageOf(error))])
        .then((nodes) => session.entry === entry && fill(panel, ...nodes));
    },
  );
}
