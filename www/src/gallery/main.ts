// The script of the page that `arcmend draw` writes. Its build is committed as src/cli/draw.bundle.js.

import { download, h } from "../dom/dom.js";
import { defineTreeElement } from "../draw/element.js";
import { drawSvg } from "../draw/svg.js";
import type { DrawnSentence } from "../draw/types.js";

type Entry = DrawnSentence & { text: string; error?: string };

/** Sentences are added in batches as the reader nears the end, so that a whole treebank opens at once. */
const BATCH = 50;

function figure(sentence: Entry, number: number): HTMLElement {
  if (sentence.error)
    return h("figure", {}, `${number}. Not drawn: ${sentence.error}`);
  const tree = h("arcmend-tree");
  tree.sentence = sentence;
  const save = () => {
    const svg = drawSvg(sentence, { width: tree.clientWidth });
    download(
      `sentence-${number}.svg`,
      new Blob([svg], { type: "image/svg+xml" }),
    );
  };
  const button = h(
    "button",
    { onclick: save, "aria-label": `Save as SVG: sentence ${number}` },
    "Save as SVG",
  );
  return h(
    "figure",
    {},
    h("figcaption", {}, h("span", {}, `${number}. ${sentence.text}`), button),
    tree,
  );
}

defineTreeElement();
const { sentences } = JSON.parse(
  document.getElementById("document")?.textContent ?? "",
) as { sentences: Entry[] };
const main = h("main");
const end = h("p");
document.body.append(main, end);

function addMore(count: number): void {
  const shown = main.childElementCount;
  for (const [index, sentence] of sentences
    .slice(shown, shown + count)
    .entries()) {
    main.append(figure(sentence, shown + index + 1));
  }
}

addMore(BATCH);
new IntersectionObserver(
  (entries) => entries.some((entry) => entry.isIntersecting) && addMore(BATCH),
  {
    rootMargin: "1000px",
  },
).observe(end);
addEventListener("beforeprint", () => addMore(sentences.length));
