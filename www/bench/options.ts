// The benchmark's arguments, and the words that it runs on.

import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { parseArgs } from "node:util";
import { gunzipSync } from "node:zlib";
import { isLanguage } from "../src/lib/languages.js";
import { blocksOf } from "./figures.js";

const USAGE = `./build.sh bench --gold FILE [--udpipe MODEL] [--spacy PACKAGE] [options]

  --gold FILE      a treebank in CoNLL-U, gzipped or not: its words are parsed, and its trees give the LAS
  --udpipe MODEL   a UDPipe 1 model (pip install ufal.udpipe); its output is what the methods correct
  --input FILE     a parser's output for the same sentences, to correct instead
  --spacy PACKAGE  an installed spaCy model, such as en_core_web_sm
  --python PATH    the Python that has the peers (python3)
  --lang CODE      a built-in pack's language (en)
  --words N        how many words to take, from sentences spread over the file (10000)
  --passes N       how many times each runner takes them all; the quickest counts (2)
  --plot FILE      where the plot goes (target/speed.svg)`;

function stop(message: string, code: number): never {
  (code ? console.error : console.log)(message);
  process.exit(code);
}

const string = (fallback?: string) =>
  ({ type: "string", default: fallback }) as const;
const { values } = parseArgs({
  options: {
    ...{
      gold: string(),
      udpipe: string(),
      input: string(),
      spacy: string(),
      python: string("python3"),
    },
    ...{
      lang: string("en"),
      words: string("10000"),
      passes: string("2"),
      plot: string(),
    },
    help: { type: "boolean", short: "h" },
  },
});
if (values.help) stop(USAGE, 0);
if (!values.gold || !(values.udpipe ?? values.input))
  stop(`Give --gold, and --udpipe or --input.\n\n${USAGE}`, 2);
if (
  !isLanguage(values.lang) ||
  !(Number(values.words) > 0 && Number(values.passes) >= 1)
)
  stop(USAGE, 2);

/** build.sh runs from the checkout's top, but paths are meant from where it was called. */
const path = (given: string) => resolve(process.env.CALLER ?? ".", given);

function sentencesIn(file: string): string[] {
  const bytes = readFileSync(path(file));
  return blocksOf(
    (file.endsWith(".gz") ? gunzipSync(bytes) : bytes).toString(),
  );
}

export const countWords = (conllu: string) =>
  conllu.match(/^\d+\t/gm)?.length ?? 0;

const whole = sentencesIn(values.gold);
const share = Number(values.words) / countWords(whole.join(""));
const isTaken = (_: string, index: number) =>
  Math.floor((index + 1) * share) > Math.floor(index * share);

export const options = {
  language: values.lang,
  passes: Number(values.passes),
  python: values.python?.includes("/")
    ? path(values.python)
    : (values.python ?? ""),
  udpipe: values.udpipe && path(values.udpipe),
  spacy: values.spacy,
  plot: values.plot && path(values.plot),
  gold: whole.filter(isTaken).join(""),
  input: values.input && sentencesIn(values.input).filter(isTaken).join(""),
};
