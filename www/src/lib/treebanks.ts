// The calls on whole treebanks, which need no pack.

import { compile, read } from "./assets.js";
import type { DiffResult } from "./differences.js";
import type { CheckOptions, CheckResult } from "./findings.js";
import { type LoadOptions, packOf } from "./load.js";
import type { SearchOptions, SearchResult } from "./matches.js";
import { encode } from "./mender.js";
import { compiledOnce } from "./modules.js";
import { Search } from "./search/run.js";
import { readTreebank, runCheck, withInstance } from "./tools.js";
import type { Sentence } from "./types.js";

export interface ToolOptions {
  /** `arcmend-tools.wasm`, for hosts that keep it elsewhere or cannot fetch. */
  wasm?: LoadOptions["wasm"];
}

const ownModule = compiledOnce(() =>
  compile(new URL("./arcmend-tools.wasm", import.meta.url)),
);

async function moduleOf({ wasm }: ToolOptions): Promise<WebAssembly.Module> {
  const module = await (wasm ? compile(wasm) : ownModule());
  if (WebAssembly.Module.exports(module).some(({ name }) => name === "diff"))
    return module;
  throw new TypeError(
    "This call needs arcmend-tools.wasm as its `wasm`. The module of load() only parses and corrects.",
  );
}

/** Finds a treebank's likely errors, in any language. A `language` or a `pack` adds a parser's opinion. */
export async function check(
  treebank: string | Uint8Array | ArrayBuffer,
  options: CheckOptions &
    ToolOptions &
    Pick<LoadOptions, "language" | "pack"> = {},
): Promise<CheckResult> {
  const { language, pack, wasm, ...rest } = options;
  const [module, bytes] = await Promise.all([
    moduleOf({ wasm }),
    (language ?? pack) === undefined ? undefined : read(packOf(options)),
  ]);
  return runCheck(module, treebank, bytes, rest);
}

/**
 * Finds every match of a request in Grew's syntax, such as `V -[obj]-> O`. It searches a treebank's text or bytes, or
 * the `sentences` of a result.
 */
export async function search(
  trees: string | Uint8Array | ArrayBuffer | readonly Sentence[],
  request: string,
  options: SearchOptions & ToolOptions = {},
): Promise<SearchResult> {
  options.signal?.throwIfAborted();
  const found = new Search(request);
  if (Array.isArray(trees)) found.add(trees as Sentence[]);
  else
    await readTreebank(
      await moduleOf(options),
      encode("search", trees),
      (sentences, notices) => found.add(sentences, notices),
      options,
    );
  return found.result();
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
  options: ToolOptions & {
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
  options: ToolOptions = {},
): Promise<DiffResult> {
  const json = await withInstance(await moduleOf(options), (wasm) =>
    wasm.diff(encode("diff", a), encode("diff", b)),
  );
  return JSON.parse(json) as DiffResult;
}
