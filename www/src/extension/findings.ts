// The list of a treebank's likely errors, above its trees.

import { h, plural } from "../dom/dom.js";
import type { Finding } from "../lib/findings.js";

function item(finding: Finding): HTMLElement {
  const { wordLine, context, column, value, expected, also } = finding;
  const cell = (text: string) => h("bdi", {}, text);
  return h(
    "li",
    {},
    `Line ${wordLine}${also.length ? ` and ${plural(also.length, "other")}` : ""}: `,
    h("q", { dir: "auto" }, context),
    // A fault in a comment or a line has no value to show.
    !!value &&
      h(
        "div",
        {},
        h("strong", {}, column, " ", cell(value)),
        ...(expected === null
          ? []
          : [", perhaps ", h("strong", {}, cell(expected))]),
      ),
    ...finding.rules.map(({ message }) =>
      h("div", {}, `Breaks a rule: ${message}`),
    ),
    ...finding.reasons.map((text) => h("div", { class: "hint" }, text)),
    ...finding.precedents.map(({ wordLine, context }) =>
      h("div", { class: "hint" }, `Compare line ${wordLine}: `, cell(context)),
    ),
  );
}

export function findingList(findings: readonly Finding[]): HTMLElement {
  return findings.length
    ? h(
        "ol",
        { class: "findings", "aria-label": "Likely errors" },
        ...findings.map(item),
      )
    : h("p", { class: "findings" }, "No likely error was found.");
}
