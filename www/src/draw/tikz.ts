// The picture for LaTeX, in the notation of the tikz-dependency package.

import type { Arc } from "./arcs.js";
import { layOut, type Segment } from "./layout.js";
import type { DrawnSentence, DrawOptions } from "./types.js";

// Inside deptext `\&` separates columns, and a cell that starts with `[` or `|` would be read as options.
const ESCAPES: Record<string, string> = {
  "\\": "\\textbackslash{}",
  "&": "\\symbol{38}",
  "~": "\\textasciitilde{}",
  "^": "\\textasciicircum{}",
  "|": "\\textbar{}",
  "<": "\\textless{}",
  ">": "\\textgreater{}",
  "[": "{[}",
  "]": "{]}",
  '"': "{''}",
};

function tex(text: string): string {
  const oneLine = text.replace(/[\s\p{Cc}]+/gu, " ");
  return oneLine.replace(
    /[\\&~^|<>[\]"{}$#%_]/g,
    (character) => ESCAPES[character] ?? `\\${character}`,
  );
}

const STYLES: Record<Arc["kind"], string[]> = {
  kept: [],
  new: [
    "edge style={very thick, blue!70!black}",
    "label style={font=\\bfseries}",
  ],
  old: ["edge style={dashed, orange!70!black}"],
};

/** The layout's levels are kept: by the package's own rule, a long arc would tower over the sentence. */
const PIXELS_PER_EX = 8;

function command(
  { arc, rise }: Segment,
  column: (id: number) => number,
): string {
  const height = `edge height=${Math.round(rise / PIXELS_PER_EX)}ex`;
  const style = `[${[height, ...(arc.below ? ["edge below"] : []), ...STYLES[arc.kind]].join(", ")}]`;
  const ends = arc.head
    ? `\\depedge${style}{${column(arc.head)}}{${column(arc.word)}}`
    : `\\deproot${style}{${column(arc.word)}}`;
  return `  ${ends}{${tex(arc.deprel)}}`;
}

/** Returns a `dependency` environment for LaTeX's tikz-dependency package. */
export function drawTikz(
  sentence: DrawnSentence,
  options: Pick<DrawOptions, "show"> = {},
): string {
  const { rows } = layOut(sentence, { show: options.show });
  const isRightToLeft = rows[0]?.isRightToLeft;
  const words = isRightToLeft ? sentence.words.toReversed() : sentence.words;
  const column = (id: number) => (isRightToLeft ? words.length + 1 - id : id);
  const row = (cells: string[]) => `    ${cells.join(" \\& ")} \\\\`;
  const small = (text = "") => text && `{\\scriptsize ${tex(text)}}`;
  const notes = Array.from(
    { length: Math.max(0, ...words.map(({ notes = [] }) => notes.length)) },
    (_, line) => words.map((word) => small(word.notes?.[line])),
  );
  const tags = words.map(({ upos }) => small(upos === "_" ? "" : upos));
  const segments = rows.flatMap((line) => line.segments);
  return [
    "% Needs \\usepackage{tikz-dependency} in the preamble, and with pdfLaTeX \\usepackage[T1]{fontenc}.",
    "\\begin{dependency}",
    "  \\begin{deptext}[column sep=1em]",
    row(words.map((word) => tex(word.form))),
    ...[tags, ...notes].filter((cells) => cells.some(Boolean)).map(row),
    "  \\end{deptext}",
    ...segments
      .sort((a, b) => a.arc.word - b.arc.word)
      .map((segment) => command(segment, column)),
    "\\end{dependency}",
    "",
  ].join("\n");
}
