// Finds the CoNLL-U on a page, and the place beside it for its trees.

import { hasRows, unindent } from "../embed/conllu.js";

/** GitLab cuts a file into several `pre`, wherever its sentences end. */
const CHUNKED = ".blob-content";
/** GitHub draws only the lines in view, and keeps the whole file in a text area that cannot be seen. */
const WHOLE_FILE = "#read-only-cursor-text-area";

/** What a block shows beside its text: GitLab's second, coloured layer, line numbers and buttons. */
const DECOR = "[inert], [aria-hidden=true], button, .linenos, .lineno, .ln";

/** Highlighters may end a line with markup alone, or with markup and a line feed. */
function blockText(node: Node): string {
  if (!(node instanceof Element)) return node instanceof Text ? node.data : "";
  if (node.matches("br")) return "\n";
  const text = node.querySelector(`br, div, li, ${DECOR}`)
    ? [...node.childNodes]
        .filter((child) => !(child instanceof Element && child.matches(DECOR)))
        .map(blockText)
        .join("")
    : node.textContent;
  const next = node.nextSibling;
  const isEnded =
    text.endsWith("\n") || (next instanceof Text && next.data.startsWith("\n"));
  return node.matches("div, li") && !isEnded ? `${text}\n` : text;
}

/** Gitea, Forgejo and gists show a file as a table with a line in each row. */
function tableText(table: HTMLTableElement): string {
  const lines = [...table.rows].map(
    (row) => row.lastElementChild?.textContent.trim() ?? "",
  );
  return lines.some((line) => line.includes("\n")) ? "" : lines.join("\n");
}

function textOf(element: HTMLElement): string {
  if (element instanceof HTMLTextAreaElement) return element.value;
  if (element instanceof HTMLTableElement) return tableText(element);
  if (element.matches(CHUNKED))
    return [...element.querySelectorAll("pre")].map(blockText).join("\n");
  return blockText(element);
}

export function readSource(element: HTMLElement): string {
  return `${unindent(textOf(element))}\n`;
}

export function findSources(): HTMLElement[] {
  const found: HTMLElement[] = [];
  for (const element of document.querySelectorAll<HTMLElement>(
    `textarea, pre, code, table, ${CHUNKED}`,
  )) {
    if (found.at(-1)?.contains(element) || !hasRows(textOf(element))) continue;
    if (element.checkVisibility() || element.matches(WHOLE_FILE))
      found.push(element);
  }
  return found;
}

/** Whether a block put beside the element would lie above or below it, and stay out of what the user is editing. */
function takesSibling(element: HTMLElement, parent: HTMLElement): boolean {
  const { display, flexDirection } = getComputedStyle(parent);
  const stacks =
    /^(block|flow-root|list-item|table-cell)$/.test(display) ||
    (display === "flex" && flexDirection === "column");
  const isLifted = /absolute|fixed/.test(getComputedStyle(element).position);
  return (
    stacks && !isLifted && !parent.isContentEditable && parent.checkVisibility()
  );
}

/** Under a short source, and above one whose end is out of sight. */
export function placeBeside(source: HTMLElement, card: HTMLElement): void {
  let block = source;
  while (
    block.parentElement &&
    block.parentElement !== document.body &&
    !takesSibling(block, block.parentElement)
  )
    block = block.parentElement;
  if (block.offsetHeight > innerHeight) block.before(card);
  else block.after(card);
}
