// Many trees on paper: with their arcs, as bare words with room to draw, or both.

import { fill, h } from "../../dom/dom.js";
import { rowPictures } from "../../draw/picture.js";
import { toElement } from "../../draw/shape.js";
import { tokensOf, type Tree } from "../format.js";
import type { Pane } from "./pane.js";
import {
  button,
  card,
  checkbox,
  directionOf,
  enlarge,
  field,
  menu,
  plainTree,
  row,
  written,
} from "./parts.js";

/** In pixels: what A4 and Letter both leave between their margins, less the sentence's number. */
const PAPER_WIDTH = 640;
const SCALE = 0.8;

function withArcs(tree: Tree): Element[] {
  const rows = rowPictures(tree, { width: PAPER_WIDTH / SCALE });
  return rows.map((row) => enlarge(toElement(row), SCALE));
}

/** Evenly spaced: the picture's own spacing would give the arcs away. */
function bare(tree: Tree): Element[] {
  const cell = ({ form, upos }: Tree["words"][number]) =>
    h("span", {}, h("bdi", {}, form), upos !== "_" && h("small", {}, upos));
  const tokens = tokensOf(tree).map(({ form, words }) =>
    h(
      "span",
      {},
      h("span", { class: "teach-words" }, ...words.map(cell)),
      words.length > 1 && h("i", { dir: "auto" }, form),
    ),
  );
  return [h("div", { class: "teach-bare" }, ...tokens)];
}

function sheet(
  title: string,
  trees: Tree[],
  draw: (tree: Tree) => Element[],
): HTMLElement {
  return h(
    "div",
    { class: "teach-paper" },
    title && h("h2", { dir: "auto" }, title),
    h(
      "ol",
      { class: "teach-trees" },
      ...trees.map((tree) =>
        h("li", { dir: directionOf(tree) }, written(tree), ...draw(tree)),
      ),
    ),
  );
}

export function handoutPane(): Pane {
  let chosen: Tree[] = [];
  const title = h("input", { maxlength: 200 });
  const kind = menu({
    arcs: "With arcs",
    bare: "Without arcs",
    both: "Without arcs, then the key",
  });
  const tags = checkbox("Show parts of speech", true);
  const paper = h("div", { class: "teach-stack" });

  function render(): void {
    const trees = chosen.map((tree) => plainTree(tree, tags.box.checked));
    const heading = title.value.trim();
    const keyHeading =
      kind.value !== "both" ? heading : heading ? `${heading}: key` : "Key";
    fill(
      paper,
      kind.value !== "arcs" && sheet(heading, trees, bare),
      kind.value !== "bare" && sheet(keyHeading, trees, withArcs),
    );
  }

  const form = card(
    row(
      field("Heading", title),
      field("Trees", kind),
      tags.element,
      button("Print", () => print(), "primary"),
    ),
  );
  form.oninput = render;
  return {
    element: h("div", { class: "teach-stack" }, form, paper),
    show(sentences) {
      chosen = sentences;
      render();
    },
  };
}
