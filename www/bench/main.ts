// Measures arcmend beside its peers in one run, one after another, and prints the tables of docs/speed.md.

import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { chromium } from "playwright-core";
import { launchOptions } from "../scripts/chromium.js";
import { compile } from "../scripts/compile.js";
import { at, COMMAND } from "../scripts/paths.js";
import { serve } from "../scripts/server.js";
import { measureInPage, timeAllKeys } from "./browser.js";
import { timeChecks } from "./checking.js";
import { blocksOf, type Figures, quantile } from "./figures.js";
import { multiplyAdds, peak } from "./kernel.js";
import { LENGTHS, timeByLength } from "./lengths.js";
import type { Job, Task } from "./measure.js";
import { countWords, options } from "./options.js";
import { plot } from "./plot.js";
import { KERNEL, profile, STAGE_NAMES } from "./stages.js";
import { COPIES, timeByWorkers } from "./workers.js";

const MAIN_TASKS: Task[] = ["neighborhood", "auto", "parse"];
const ALL_TASKS: Task[] = [...MAIN_TASKS, "text", "maxent", "rerank", "patch"];
const NODE = "wasm, Node";
const { language, gold, passes } = options;
const words = countWords(gold);
const goldFile = at("target/bench-gold.conllu");
writeFileSync(goldFile, gold);

function json<T>(
  program: string,
  args: string[],
  input: string,
  threads = 1,
): T {
  const limits = ["RAYON", "OMP", "OPENBLAS", "BLIS"].map(
    (name) => [`${name}_NUM_THREADS`, `${threads}`] as const,
  );
  const env = {
    ...process.env,
    ...Object.fromEntries(limits),
    PYTHONUTF8: "1",
  };
  return JSON.parse(
    execFileSync(program, args, {
      input,
      env,
      encoding: "utf8",
      maxBuffer: 1 << 30,
    }),
  ) as T;
}

const rows: (Figures & { name: string; host: string; las?: number })[] = [];

function add(
  name: string,
  host: string,
  figures: Figures,
  isScored = true,
): Figures {
  console.error(`${name} (${host}): ${figures.seconds.toFixed(2)} s`);
  const las = isScored
    ? json<{ las: number }>(
        COMMAND,
        ["eval", "--json", goldFile, "-"],
        figures.output,
      ).las
    : undefined;
  const twin = rows.find((row) => row.name === name);
  if (twin && twin.output !== figures.output)
    throw new Error(`${name} differs between ${twin.host} and ${host}.`);
  rows.push({ ...figures, name, host, las });
  return figures;
}

function table(title: string, headings: string[], cells: string[][]): void {
  const lines = [headings, headings.map(() => "---"), ...cells].map(
    (line) => `| ${line.join(" | ")} |`,
  );
  console.log(`\n### ${title}\n\n${lines.join("\n")}`);
}

function fixed(value: number | undefined, digits = 0): string {
  if (value === undefined || Number.isNaN(value)) return "";
  return value.toLocaleString("en", {
    minimumFractionDigits: digits,
    maximumFractionDigits: digits,
  });
}

const nameOf = (task: Task) =>
  task === "text" ? "`parse` from text" : `\`${task}\``;

const bareWords = gold
  .replace(/^\d+\.\d.*\n/gm, "")
  .replace(/^(\d+\t[^\t]*)(?:\t[^\t]*){7}/gm, `$1${"\t_".repeat(7)}`);
const peer = (name: string, model: string) =>
  json<Figures>(
    options.python,
    [at("www/bench/peer.py"), name, model, `${passes}`],
    bareWords,
  );
const udpipe = options.udpipe
  ? add("UDPipe 1", "native", peer("udpipe", options.udpipe))
  : undefined;
// spaCy's English trees are not in UD, so a LAS would say nothing.
if (options.spacy)
  add("spaCy", "native", peer("spacy", options.spacy), language !== "en");

const input = options.input ?? udpipe?.output ?? "";
const library = pathToFileURL(at("dist/npm/index.js")).href;
const job = (task: Task): Job => ({ library, language, task, input, passes });

const runner = at("target/bench-node.mjs");
writeFileSync(
  runner,
  await compile("../bench/node.ts", { platform: "node", format: "esm" }),
);
for (const task of ALL_TASKS)
  add(
    nameOf(task),
    NODE,
    json(process.execPath, [runner], JSON.stringify(job(task))),
  );

const [browser, server] = [
  await chromium.launch(launchOptions()),
  await serve(at("dist")),
];
for (const task of MAIN_TASKS)
  add(
    nameOf(task),
    "wasm, Chromium",
    await measureInPage(browser, server.url, job(task)),
  );
const keys = await timeAllKeys(browser, server.url, language, input);
await browser.close();
server.close();

const native = (task: Task, threads: number) =>
  json<Figures>(
    process.env.ARCMEND_SPEED ?? at("target/release/examples/speed"),
    [language, task, `${passes}`],
    input,
    threads,
  );
const scaling = MAIN_TASKS.map((task) => {
  const [one, two] = [
    add(nameOf(task), "native", native(task, 1)).seconds,
    native(task, 2).seconds,
  ];
  return [nameOf(task), fixed(words / two), `${fixed(one / two, 2)}×`];
});

const [stages, lengths] = [[] as Map<string, number>[], [] as string[][]];
for (const task of MAIN_TASKS) {
  stages.push(await profile(job(task)));
  lengths.push([
    nameOf(task),
    ...(await timeByLength(job(task))).map((ms) => fixed(ms, 1)),
  ]);
}

const secondsOf = (task: Task) =>
  rows.find(({ name, host }) => name === nameOf(task) && host === NODE)
    ?.seconds ?? NaN;
const pooled: string[][] = [];
for (const task of MAIN_TASKS) {
  const [one = NaN, two = NaN] = await timeByWorkers(job(task));
  pooled.push([
    nameOf(task),
    `${fixed(one / secondsOf(task), 1)}×`,
    fixed((COPIES * words) / two),
    `${fixed(one / two, 2)}×`,
  ]);
}
const checks = await timeChecks(library, gold, language, passes);
const kernelShare = stages[MAIN_TASKS.indexOf("parse")]?.get(KERNEL) ?? NaN;
const kernel = [
  multiplyAdds(gold) / secondsOf("parse") / kernelShare,
  await peak(),
];

const sentences = blocksOf(gold);
console.log(
  `${fixed(words)} words (${language}) in ${fixed(sentences.length)} sentences, on ${cpus()[0]?.model},`,
);
console.log(
  `with Node ${process.versions.node} and Chromium ${browser.version()}.`,
);
table(
  "One thread",
  [
    "",
    "where",
    "LAS",
    "words/s",
    "× UDPipe",
    "ready, ms",
    "first tree, ms",
    "median, ms",
    "99th, ms",
    "worst, ms",
    "process, MB",
    "wasm, MB",
  ],
  rows.map(
    ({
      name,
      host,
      las,
      seconds,
      startMs,
      firstMs,
      sentenceMs,
      peakMb,
      wasmMb,
    }) => {
      const worst = Math.max(
        ...sentenceMs.filter(
          (_, index) => countWords(sentences[index] ?? "") <= 60,
        ),
      );
      const latencies = [
        quantile(sentenceMs, 0.5),
        quantile(sentenceMs, 0.99),
        worst,
      ].map((ms) => fixed(ms, 1));
      const speed = [
        fixed(words / seconds),
        fixed(udpipe && udpipe.seconds / seconds, 1),
      ];
      return [
        name,
        host,
        fixed(las, 1),
        ...speed,
        fixed(startMs),
        fixed(firstMs),
        ...latencies,
        fixed(peakMb),
        fixed(wasmMb),
      ];
    },
  ),
);
table(
  "Share of the time by stage (wasm, Node), %",
  ["", ...MAIN_TASKS.map(nameOf)],
  STAGE_NAMES.map((stage) => [
    stage,
    ...stages.map((shares) => fixed(100 * (shares.get(stage) ?? 0), 1)),
  ]),
);
table(
  "Billions of multiply-adds a second (wasm, Node)",
  ["the kernel, within `parse`", "this processor's peak"],
  [kernel.map((speed) => fixed(speed / 1e9))],
);
table(
  `Workers, on ${fixed(COPIES * words)} words (wasm, Node)`,
  [
    "",
    "one worker's time, against a tenth of the input",
    "two workers, words/s",
    "against one",
  ],
  pooled,
);
table(
  "Checking a treebank (wasm, Node)",
  ["", "seconds", "against UDPipe's time to parse it"],
  checks.map((seconds, hasPack) => [
    hasPack ? "with a pack" : "without a pack",
    fixed(seconds, 1),
    fixed(seconds / (udpipe?.seconds ?? NaN), 2),
  ]),
);
table("Two native threads", ["", "words/s", "against one"], scaling);
table(
  "Milliseconds by sentence length (wasm, Node)",
  ["words", ...LENGTHS.map(String)],
  lengths,
);
table(
  "From key press to result in the page (Chromium)",
  ["Key", "median, ms", "95th percentile, ms"],
  Object.entries(keys).map(([name, times]) => [
    name,
    ...[0.5, 0.95].map((share) => fixed(quantile(times, share), 1)),
  ]),
);
const size = (path: string) =>
  [readFileSync(at(path)), gzipSync(readFileSync(at(path)))].map(({ length }) =>
    fixed(length / 1000),
  );
table(
  "Downloads",
  ["", "KB", "KB gzipped"],
  [
    ["the module that parses", ...size("dist/npm/arcmend.wasm")],
    ["its relaxed build", ...size("dist/npm/arcmend-relaxed.wasm")],
    ["the whole module", ...size("dist/npm/arcmend-tools.wasm")],
    ["the module that learns", ...size("dist/npm/arcmend-learn.wasm")],
    ["the library's JavaScript", ...size("dist/npm/index.js")],
    ["the page's JavaScript", ...size("dist/site/app.js")],
    ["the classroom file", ...size("dist/arcmend.html")],
  ],
);

const points = rows.flatMap(({ name, host, seconds, las }) => {
  const isPeer = !name.startsWith("`");
  const point = {
    name: isPeer ? `${name} (native)` : name.replaceAll("`", ""),
    x: words / seconds,
    isPeer,
  };
  return las !== undefined && (isPeer || host === NODE)
    ? [{ ...point, y: las }]
    : [];
});
const plotFile = options.plot ?? at("target/speed.svg");
writeFileSync(
  plotFile,
  plot(
    points,
    "words a second on one thread (arcmend: wasm under Node)",
    "LAS",
  ),
);
console.error(`\nThe plot is in ${plotFile}`);
