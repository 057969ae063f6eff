/**
 * Mends the dependency parse of a sentence, in a browser, a worker, an extension or Node.
 *
 * ```js
 * const mender = await load("en");
 * const { conllu, sentences } = await mender.correct(parserOutput);
 * ```
 */

import PACKS from "arcmend:packs";
import { compile, read, type Source } from "./assets.js";
import { startCore } from "./core.js";
import type { DiffResult } from "./differences.js";
import type { CheckOptions, CheckResult } from "./findings.js";
import { CODES, isLanguage } from "./languages.js";
import { encode, menderOf } from "./mender.js";
import { compileBest } from "./modules.js";
import { startPool } from "./pool.js";
import { threadOf } from "./spawn.js";
import { runCheck, withInstance } from "./tools.js";
import type { Language, Mender } from "./types.js";

export type * from "./differences.js";
export type * from "./findings.js";
export { learn } from "./learn.js";
export type * from "./learning.js";
export type * from "./types.js";

export interface LoadOptions {
  language?: Language;
  /** A pack of your own: a URL, a path under Node, or its bytes. */
  pack?: string | URL | Uint8Array | ArrayBuffer;
  /** The module, for hosts that keep it elsewhere or cannot fetch. */
  wasm?: string | URL | Uint8Array | ArrayBuffer;
  /** Runs off the calling thread. */
  worker?: boolean;
  /** The most workers that a large input is spread over. It implies `worker`; the default is one a core, up to four. */
  workers?: number;
}

let ownModule: Promise<WebAssembly.Module> | undefined;

function compileOwn(): Promise<WebAssembly.Module> {
  return (ownModule ??= compileBest(
    // Bundlers copy a file along only where its URL is spelled out like this.
    new URL("./arcmend.wasm", import.meta.url),
    new URL("./arcmend-relaxed.wasm", import.meta.url),
  ).catch((error: unknown) => {
    ownModule = undefined;
    throw error;
  }));
}

function moduleOf({ wasm }: LoadOptions): Promise<WebAssembly.Module> {
  return wasm ? compile(wasm) : compileOwn();
}

function packOf({ language, pack }: LoadOptions): Source {
  if (pack !== undefined) return pack;
  if (isLanguage(language)) return PACKS[language]();
  const codes = CODES.map((code) => `"${code}"`);
  throw new Error(
    `There is no pack for ${JSON.stringify(language)}: load ${codes.join(", ")} or { pack: urlOrBytes }.`,
  );
}

const spawn = () =>
  threadOf(
    "./worker.js",
    () =>
      new Worker(new URL("./worker.js", import.meta.url), { type: "module" }),
  );

/** Loads one language. Only its pack is downloaded. */
export async function load(
  what: Language | LoadOptions,
  more: LoadOptions = {},
): Promise<Mender> {
  const options = {
    ...(typeof what === "string" ? { language: what } : what),
    ...more,
  };
  const { worker, workers } = options;
  if (workers !== undefined && !(Number.isInteger(workers) && workers >= 1))
    throw new RangeError(
      `workers must be a whole number from 1, not ${workers}.`,
    );
  const source = packOf(options);
  const [module, pack] = await Promise.all([moduleOf(options), read(source)]);
  return menderOf(
    await (worker || workers
      ? startPool(spawn, module, pack, workers)
      : startCore(module, pack)),
  );
}

/** Finds a treebank's likely errors, in any language. A `language` or a `pack` adds a parser's opinion. */
export async function check(
  treebank: string | Uint8Array | ArrayBuffer,
  options: CheckOptions & Pick<LoadOptions, "language" | "pack" | "wasm"> = {},
): Promise<CheckResult> {
  const { language, pack, wasm, ...rest } = options;
  const [module, bytes] = await Promise.all([
    moduleOf({ wasm }),
    (language ?? pack) === undefined ? undefined : read(packOf(options)),
  ]);
  return runCheck(module, treebank, bytes, rest);
}

/** The overall percentages. docs/command.md describes the other keys, under `eval`. */
export type Evaluation = Record<
  "uas" | "las" | "upos" | "feats" | "lemma" | "wordF1",
  number | null
> &
  Record<string, unknown>;

/** Scores trees against gold ones, as `arcmend eval --json` does. */
export async function evaluate(
  gold: string | Uint8Array | ArrayBuffer,
  system: string | Uint8Array | ArrayBuffer,
  options: Pick<LoadOptions, "wasm"> & {
    /** The trees before a change, to compare with. */
    baseline?: string | Uint8Array | ArrayBuffer;
  } = {},
): Promise<Evaluation> {
  const bytes = (input: unknown) => encode("evaluate", input);
  const before =
    options.baseline === undefined ? undefined : bytes(options.baseline);
  const json = await withInstance(await moduleOf(options), (wasm) =>
    wasm.evaluate(bytes(gold), bytes(system), before),
  );
  return JSON.parse(json) as Evaluation;
}

/** Lists where two versions of a treebank differ, and how far they agree, as `arcmend diff` does. */
export async function diff(
  a: string | Uint8Array | ArrayBuffer,
  b: string | Uint8Array | ArrayBuffer,
  options: Pick<LoadOptions, "wasm"> = {},
): Promise<DiffResult> {
  const json = await withInstance(await moduleOf(options), (wasm) =>
    wasm.diff(encode("diff", a), encode("diff", b)),
  );
  return JSON.parse(json) as DiffResult;
}
