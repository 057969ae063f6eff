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

function command({ arc, rise }: Segment): string {
  const height = `edge height=${Math.round(rise / PIXELS_PER_EX)}ex`;
  const style = `[${[height, ...(arc.below ? ["edge below"] : []), ...STYLES[arc.kind]].join(", ")}]`;
  const ends = arc.head
    ? `\\depedge${style}{${arc.head}}{${arc.word}}`
    : `\\deproot${style}{${arc.word}}`;
  return `  ${ends}{${tex(arc.deprel)}}`;
}

/** Returns a `dependency` environment for LaTeX's tikz-dependency package. */
export function drawTikz(
  sentence: DrawnSentence,
  options: Pick<DrawOptions, "show"> = {},
): string {
  const row = (cells: string[]) => `    ${cells.join(" \\& ")} \\\\`;
  const tags = sentence.words.map(({ upos = "_" }) =>
    upos === "_" ? "" : `{\\scriptsize ${tex(upos)}}`,
  );
  const segments = layOut(sentence, { show: options.show }).rows.flatMap(
    (line) => line.segments,
  );
  return [
    "% Needs \\usepackage{tikz-dependency} in the preamble, and with pdfLaTeX \\usepackage[T1]{fontenc}.",
    "\\begin{dependency}",
    "  \\begin{deptext}[column sep=1em]",
    row(sentence.words.map((word) => tex(word.form))),
    ...(tags.some(Boolean) ? [row(tags)] : []),
    "  \\end{deptext}",
    ...segments.sort((a, b) => a.arc.word - b.arc.word).map(command),
    "\\end{dependency}",
    "",
  ].join("\n");
}
