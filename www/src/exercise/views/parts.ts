// Small pieces that the teaching views share.

import { download, h } from "../../dom/dom.js";
import { hasRightToLeft, isRightToLeft } from "../../draw/direction.js";
import { picture } from "../../draw/picture.js";
import { toElement } from "../../draw/shape.js";
import type { DrawnSentence, DrawOptions } from "../../draw/types.js";
import { textOf, type Tree } from "../format.js";

/** A picture in the page's theme. An arc with no label gets no empty pill. */
export function drawTree(
  sentence: DrawnSentence,
  options: DrawOptions,
): SVGElement {
  const theme =
    document.documentElement.dataset.theme === "dark" ? "dark" : "light";
  const svg = toElement(picture(sentence, { theme, ...options }));
  for (const label of svg.querySelectorAll(".label"))
    if (!label.querySelector("text")?.textContent) label.remove();
  return svg;
}

export function naturalSize(svg: SVGElement): {
  width: number;
  height: number;
} {
  return {
    width: Number(svg.getAttribute("width")),
    height: Number(svg.getAttribute("height")),
  };
}

export function enlarge(svg: SVGElement, scale: number): SVGElement {
  const { width, height } = naturalSize(svg);
  svg.setAttribute("width", `${Math.floor(width * scale)}`);
  svg.setAttribute("height", `${Math.floor(height * scale)}`);
  return svg;
}

/** Calls `draw` once the element has a width, and whenever that changes. */
export function onWidth(element: HTMLElement, draw: () => void): void {
  let drawnAt = 0;
  new ResizeObserver(() => {
    if (!element.clientWidth || element.clientWidth === drawnAt) return;
    drawnAt = element.clientWidth;
    // Drawing changes the height, which an observer must not do within its own callback.
    requestAnimationFrame(draw);
  }).observe(element);
}

/** A tree that wraps to the width that it is given. */
export function wrappedTree(
  sentence: DrawnSentence,
  options: DrawOptions = {},
): HTMLElement {
  const frame = h("div", { class: "teach-tree" });
  onWidth(frame, () =>
    frame.replaceChildren(
      drawTree(sentence, { ...options, width: frame.clientWidth }),
    ),
  );
  return frame;
}

/** The words and their arcs, with nothing of what the parser thought of them. */
export function plainTree(
  { words, multiwords, text }: Tree,
  showsTags: boolean,
): Tree {
  return {
    words: words.map(({ form, upos, head, deprel }) => ({
      form,
      upos: showsTags ? upos : "_",
      head,
      deprel,
    })),
    multiwords,
    text,
  };
}

export function directionOf(tree: Tree): "rtl" | "ltr" {
  return isRightToLeft(tree) ? "rtl" : "ltr";
}

/** The sentence as it is written, which its words may not spell. */
export function written(tree: Tree): HTMLElement {
  return h(
    "p",
    { class: "teach-written", dir: directionOf(tree) },
    textOf(tree),
  );
}

/** A word's form, with its number if another word has the same. */
export function wordName({ words }: Tree, id: number): string {
  const form = words[id - 1]?.form ?? `word ${id}`;
  // A menu's option cannot hold a <bdi>, so Unicode's isolates keep the number on the right.
  const shown = hasRightToLeft(form) ? `\u2068${form}\u2069` : form;
  return words.filter((word) => word.form === form).length > 1
    ? `${shown} (${id})`
    : shown;
}

export function button(
  label: string,
  onclick: () => unknown,
  kind?: "primary",
): HTMLButtonElement {
  return h("button", { onclick, class: kind && `teach-${kind}` }, label);
}

let lastField = 0;

export function field(label: string, control: HTMLElement): HTMLElement {
  control.id = `teach-field-${++lastField}`;
  return h(
    "div",
    { class: "teach-field" },
    h("label", { for: control.id }, label),
    control,
  );
}

export function checkbox(
  label: string,
  checked: boolean,
): { element: HTMLElement; box: HTMLInputElement } {
  const box = h("input", { type: "checkbox", checked });
  return { element: h("label", { class: "teach-check" }, box, label), box };
}

export function menu(choices: Record<string, string>): HTMLSelectElement {
  return h(
    "select",
    {},
    ...Object.entries(choices).map(([value, name]) =>
      h("option", { value }, name),
    ),
  );
}

export function row(...children: Parameters<typeof h>[2][]): HTMLElement {
  return h("div", { class: "teach-row" }, ...children);
}

export function card(...children: Parameters<typeof h>[2][]): HTMLElement {
  return h("div", { class: "card teach-card" }, ...children);
}

export function warning(text: string): HTMLElement {
  return h("p", { class: "teach-warning" }, text);
}

export function saveFile(
  name: string,
  extension: string,
  content: string,
): void {
  const stem =
    name
      .replace(/[^\p{L}\p{M}\p{N} _-]+/gu, " ")
      .trim()
      .slice(0, 80) || "arcmend";
  const type = extension === "csv" ? "text/csv" : "application/json";
  download(`${stem}.${extension}`, new Blob([content], { type }));
}
