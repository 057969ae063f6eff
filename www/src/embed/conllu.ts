// Just enough of CoNLL-U to know it and to draw it, with no wasm.

import type { DrawnSentence, DrawnWord } from "../draw/types.js";
import type { Multiword } from "../lib/types.js";

const TABBED_ROW = /^[ \t]*\d+\t(?:[^\t\n]*\t){5}(?:\d+|_)\t[^\d\s]/m;
/** Web pages often have spaces for tabs. The underscore tells such a row from a sentence of ten words. */
const SPACED_ROW =
  /^[ \t]*\d+(?=.* _)(?: +\S+){5} +(?:\d+|_) +[^\d\s]\S*(?: +\S+){2}[ \r]*$/m;

/** A row of fewer columns. Only several lines together tell such rows from numbered prose. */
const SHORT_ROW = /^\d+(?:[-.]\d+)?(?: +\S+){2,9}$/;
const ARC = / \d+ +[A-Za-z][\w:]*(?: +_)*$/;
const TAG =
  /^(AD[JPV]|AUX|[CS]CONJ|DET|INTJ|NOUN|NUM|PART|PRON|PROPN|PUNCT|SYM|VERB|X)$/;
const [UPOS, HEAD] = [3, 6];

/** As in the engine. */
const MOST_WORDS = 1000;

/** Whether any line is a word's row. */
export function hasRows(text: string): boolean {
  return TABBED_ROW.test(text) || SPACED_ROW.test(text);
}

/** Whether the text is meant as rows. A table that is damaged should get its error, not be parsed as prose. */
export function isTable(text: string): boolean {
  if (hasRows(text) || /^(1\t.*\t|# (text|sent_id) =)/m.test(text)) return true;
  const lines = text.match(/^[^#\s].*/gm)?.map((line) => line.trim()) ?? [];
  const rows = lines.filter(
    (line) =>
      SHORT_ROW.test(line) &&
      (ARC.test(line) ||
        line.split(/ +/).some((cell) => cell === "_" || TAG.test(cell))),
  );
  const areSeveral = rows.length > 1 || / 0 +root\b/i.test(text);
  return areSeveral && rows.length * 2 > lines.length;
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

interface Columns {
  upos: number;
  head: number;
  /** How many a row must have. */
  width: number;
}

/** In short rows the head is the last number that has a label after it, and the tag is told by its values. */
function columnsOf(words: Row[]): Columns {
  const width = Math.max(...words.map(({ cells }) => cells.length));
  if (width > HEAD + 1) return { upos: UPOS, head: HEAD, width: 10 };
  const lastColumn = (values: RegExp, end: number) => {
    const fits = (column: number) =>
      words.filter(({ cells }) => values.test(cells[column] ?? "")).length * 2 >
      words.length;
    return [5, 4, 3, 2].find((column) => column < end && fits(column)) ?? -1;
  };
  const head = lastColumn(/^\d+$/, width - 1);
  if (head < 0 && words[0])
    throw fault(
      words[0],
      "no column has the heads, with their labels after them",
    );
  const upos = lastColumn(TAG, head);
  return {
    upos: upos < 0 ? lastColumn(/^[A-Z.,$]+$/, head) : upos,
    head,
    width,
  };
}

function sentenceOf(rows: Row[]): DrawnSentence {
  const words: DrawnWord[] = [];
  const multiwords: Multiword[] = [];
  const wordRows = rows.filter(({ cells }) => /^\d+$/.test(cells[0] ?? ""));
  const [{ length }, columns] = [wordRows, columnsOf(wordRows)];
  for (const row of rows) {
    const [id = "", form = ""] = row.cells;
    const [head = "", deprel] = row.cells.slice(columns.head);
    const upos = row.cells[columns.upos];
    const [, first, last] = /^(\d+)-(\d+)$/.exec(id) ?? [];
    if (first)
      multiwords.push({ first: Number(first), last: Number(last), form });
    if (first || /^\d+\.\d+$/.test(id)) continue;
    if (deprel === undefined)
      throw fault(
        row,
        `a word needs ${columns.width} columns, and this has ${row.cells.length}`,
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
