// Inputs for the tests. Their errors are blatant, so that any sound pack mends them.

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { at, COMMAND } from "../scripts/paths.js";
import type * as Drawing from "../src/draw/index.js";
import type * as Library from "../src/lib/index.js";

/** The built package, with the types of its source. */
export const { check, diff, evaluate, load } = (await import(
  at("dist/npm/index.js")
)) as typeof Library;
export const { drawSvg, drawTikz } = (await import(
  at("dist/npm/draw.js")
)) as typeof Drawing;

export function pack(language: string): Buffer {
  return readFileSync(at(`models/${language}.arcmend`));
}

export function command(args: string[], input: string | Buffer): string {
  return execFileSync(COMMAND, args, {
    input,
    encoding: "utf8",
    maxBuffer: 1 << 28,
    stdio: "pipe",
  });
}

/** Each row is `form UPOS head deprel`. */
export function conllu(...rows: string[]): string {
  const lines = rows.map((row, index) => {
    const [form = "", upos, head, deprel] = row.split(" ");
    return [
      index + 1,
      form,
      form.toLowerCase(),
      upos,
      "_",
      "_",
      head,
      deprel,
      "_",
      "_",
    ].join("\t");
  });
  return `${lines.join("\n")}\n\n`;
}

const REST = [
  "dog NOUN 3 nsubj",
  "chased VERB 0 root",
  "a DET 5 det",
  "cat NOUN 3 obj",
  ". PUNCT 3 punct",
];
export const RIGHT = conllu("The DET 2 det", ...REST);
/** The article hangs on the verb. */
export const WRONG = conllu("The DET 3 det", ...REST);
export const OTHER = conllu(
  "She PRON 2 nsubj",
  "sleeps VERB 0 root",
  ". PUNCT 2 punct",
);

export const HOSTILE = [
  "<script>window.hacked=1</script>",
  "<img/src=x/onerror=hacked=1>",
  "&amp;",
  "\\input{x}",
  "50%",
];

/** Hostile text in the comments and in every column that holds text. */
export const HOSTILE_CONLLU = [
  `# sent_id = ${HOSTILE.join("")}`,
  `1-2\t${HOSTILE[1]}\t_\t_\t_\t_\t_\t_\t_\t_`,
  ...HOSTILE.map((text, index) =>
    [
      index + 1,
      text,
      text,
      text,
      text,
      `A=${text}`,
      index,
      text,
      "_",
      text,
    ].join("\t"),
  ),
  "\n",
].join("\n");

/** A word's head and label in the first sentence of CoNLL-U. */
export function arcIn(text: string, word: number): string {
  const line = text.split("\n").find((line) => line.startsWith(`${word}\t`));
  return line?.split("\t").slice(6, 8).join(" ") ?? "";
}

/** The first sentence with a word's arc marked as decided. */
export function withPinnedArc(text: string, word: number): string {
  return text.replace(
    new RegExp(`^(${word}\\t.*\\t)_$`, "m"),
    "$1Pinned=Head,Deprel",
  );
}

export function escapeHtml(text: string): string {
  return text.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
}

/** A sentence whose cells are parted by spaces. */
export function table(rows: string): string {
  const lines = rows.trim().split(/\n\s*/);
  return `${lines.map((line) => (line.startsWith("#") ? line : line.replaceAll(" ", "\t"))).join("\n")}\n\n`;
}
