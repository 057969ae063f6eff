// Just enough of CoNLL-U to know it and to draw it, with no wasm.

import type { DrawnSentence, DrawnWord } from "../draw/types.js";
import type { Multiword } from "../lib/types.js";

const TABBED_ROW = /^[ \t]*\d+\t(?:[^\t\n]*\t){5}(?:\d+|_)\t[^\d\s]/m;
/** Web pages often have spaces for tabs. The underscore tells such a row from a sentence of ten words. */
const SPACED_ROW =
  /^[ \t]*\d+(?=.* _)(?: +\S+){5} +(?:\d+|_) +[^\d\s]\S*(?: +\S+){2}[ \r]*$/m;

/** As in the engine. */
const MOST_WORDS = 1000;

/** Whether any line is a word's row. */
export function hasRows(text: string): boolean {
  return TABBED_ROW.test(text) || SPACED_ROW.test(text);
}

/** Without the indentation and the blank lines around it that HTML source has. */
export function unindent(text: string): string {
  return text.replace(/^[ \t]+/gm, "").trim();
}

interface Row {
  line: number;
  cells: string[];
}

function fault({ line }: Row, cause: string): Error {
  return new Error(`Line ${line} of the CoNLL-U: ${cause}.`);
}

function sentenceOf(rows: Row[]): DrawnSentence {
  const words: DrawnWord[] = [];
  const multiwords: Multiword[] = [];
  const length = rows.filter(({ cells }) =>
    /^\d+$/.test(cells[0] ?? ""),
  ).length;
  for (const row of rows) {
    const [id = "", form = "", , upos, , , head = "", deprel] = row.cells;
    const [, first, last] = /^(\d+)-(\d+)$/.exec(id) ?? [];
    if (first)
      multiwords.push({ first: Number(first), last: Number(last), form });
    if (first || /^\d+\.\d+$/.test(id)) continue;
    if (deprel === undefined)
      throw fault(
        row,
        `a word needs 10 columns, and this has ${row.cells.length}`,
      );
    if (id !== `${words.length + 1}`)
      throw fault(
        row,
        `word ${words.length + 1} should come next, or a blank line and a new sentence`,
      );
    if (
      head !== "_" &&
      !(/^\d+$/.test(head) && Number(head) <= length && head !== id)
    )
      throw fault(
        row,
        "HEAD must be the number of another word of the sentence, or 0",
      );
    if (words.length === MOST_WORDS)
      throw fault(row, `a sentence may have at most ${MOST_WORDS} words`);
    words.push({
      form,
      upos,
      head: head === "_" ? null : Number(head),
      deprel,
    });
  }
  return { words, multiwords };
}

/** Takes the trees as they are, and throws at the first row that cannot be drawn. */
export function readConllu(text: string): DrawnSentence[] {
  const blocks: Row[][] = [[]];
  text.split("\n").forEach((raw, index) => {
    const content = raw.trim();
    if (!content) blocks.push([]);
    else if (!content.startsWith("#"))
      blocks.at(-1)?.push({
        line: index + 1,
        cells: content.split(content.includes("\t") ? "\t" : / +/),
      });
  });
  return blocks.filter((rows) => rows.length).map(sentenceOf);
}
