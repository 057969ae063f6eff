// One sentence of an answer: its tree, and in words what was changed and which rules it breaks.

import { download, h } from "../dom/dom.js";
import { picture } from "../draw/picture.js";
import { toElement } from "../draw/shape.js";
import { drawSvg } from "../draw/svg.js";
import type { Attachment, Sentence } from "../lib/types.js";

export function notice(message: string): HTMLElement {
  return h("p", { class: "notice" }, message);
}

export function needsALook({ error, edits, ruleBreaks }: Sentence): boolean {
  return !!error || !!ruleBreaks || edits.length > 0;
}

function findings({ words, edits, ruleBreaks = [] }: Sentence): HTMLElement[] {
  const form = (id: number) => h("bdi", {}, `“${words[id - 1]?.form ?? id}”`);
  const link = ({ head, deprel }: Attachment) =>
    head
      ? [`${deprel} of `, form(head)]
      : [head === null ? "unattached" : "the root"];
  const changes = edits.map(({ word, from, to }) =>
    h(
      "li",
      {},
      form(word),
      " was ",
      ...link(from),
      " and is now ",
      ...link(to),
      ".",
    ),
  );
  const breaks = ruleBreaks.map(({ word, rule, message, mended }) =>
    h(
      "li",
      { class: !mended && "broken" },
      form(word),
      mended ? " broke a rule, and is mended. " : " breaks a rule. ",
      `${message} `,
      h("code", {}, rule),
    ),
  );
  return [...changes, ...breaks];
}

/** `number` counts from 1. */
export function figure(
  sentence: Sentence,
  number: number,
  width: number,
): HTMLElement {
  if (sentence.error)
    return notice(`${number}. Left as it came: ${sentence.error}`);
  const theme = matchMedia("(prefers-color-scheme: dark)").matches
    ? "dark"
    : "light";
  const save = () =>
    download(
      `tree-${number}.svg`,
      new Blob([drawSvg(sentence, { width })], { type: "image/svg+xml" }),
    );
  const items = findings(sentence);
  return h(
    "figure",
    {},
    h(
      "figcaption",
      {},
      h("span", {}, `${number}. `, h("bdi", {}, sentence.text)),
      h(
        "button",
        { onclick: save, "aria-label": `Save SVG: sentence ${number}` },
        "Save SVG",
      ),
    ),
    toElement(picture(sentence, { width, theme })),
    items.length > 0 && h("ul", {}, ...items),
  );
}
