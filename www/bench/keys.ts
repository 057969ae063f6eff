// The page's times from key press to result alone, on the built site: `npm --prefix www run keys -- FILE [LANGUAGE]`.
// FILE is a parser's output, gzipped or not, which is repeated or cut to 30,000 words.

import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { gunzipSync } from "node:zlib";
import { chromium } from "playwright-core";
import { launchOptions } from "../scripts/chromium.js";
import { at } from "../scripts/paths.js";
import { serve } from "../scripts/server.js";
import { timeAllKeys } from "./browser.js";
import { blocksOf, quantile } from "./figures.js";

const WORDS = 30_000;

const [file, language = "en"] = process.argv.slice(2);
if (!file) {
  console.error("Usage: npm --prefix www run keys -- FILE [LANGUAGE]");
  process.exit(2);
}
const bytes = readFileSync(resolve(process.env.INIT_CWD ?? ".", file));
const blocks = blocksOf(
  (file.endsWith(".gz") ? gunzipSync(bytes) : bytes).toString(),
);
let input = "";
for (let [index, words] = [0, 0]; words < WORDS; index++) {
  const block = blocks[index % blocks.length] ?? "";
  input += block;
  words += block.match(/^\d+\t/gm)?.length ?? 1;
}

const server = await serve(at("dist"));
const browser = await chromium.launch(launchOptions());
const times = await timeAllKeys(browser, server.url, language, input);
await browser.close();
server.close();
console.log("| Key | median, ms | 95th percentile, ms |\n| --- | --- | --- |");
for (const [name, own] of Object.entries(times))
  console.log(
    `| ${name} | ${[0.5, 0.95].map((share) => quantile(own, share).toFixed(1)).join(" | ")} |`,
  );
