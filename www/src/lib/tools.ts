// Work that needs no mender. Each call has a WebAssembly instance of its own, whose memory goes when it ends.

import bind, { type Wasm } from "arcmend:bindings";
import { breathe } from "./core.js";
import type { CheckOptions, CheckResult } from "./findings.js";
import type { SearchOptions } from "./matches.js";
import { encode } from "./mender.js";
import { isTrap, TRAPPED } from "./protocol.js";
import type { Notice } from "./types.js";

/** In milliseconds: how long the calling thread is kept at a time. */
const TURN = 30;

export async function withInstance<T>(
  module: WebAssembly.Module,
  work: (wasm: typeof Wasm) => T | Promise<T>,
): Promise<T> {
  const wasm = bind();
  await wasm({ module_or_path: module });
  try {
    return await work(wasm);
  } catch (error) {
    throw isTrap(error) ? new Error(TRAPPED, { cause: error }) : error;
  }
}

export function runCheck(
  module: WebAssembly.Module,
  input: unknown,
  pack: Uint8Array | undefined,
  { signal, onProgress, baseline, ...options }: CheckOptions,
): Promise<CheckResult> {
  const accepted =
    typeof baseline === "string" ? baseline : JSON.stringify(baseline);
  const settings = JSON.stringify({ ...options, baseline: accepted });
  return withInstance(module, async (wasm) => {
    signal?.throwIfAborted();
    const check = new wasm.Check(encode("check", input), settings, pack);
    let [since, most] = [performance.now(), 0];
    for (let done; (done = check.step()) !== undefined;) {
      if (performance.now() - since < TURN) continue;
      onProgress?.((most = Math.max(most, done)));
      await breathe();
      signal?.throwIfAborted();
      since = performance.now();
    }
    return check.finish() as CheckResult;
  });
}

/** Hands on the trees as they are written, a window at a time. */
export function readTreebank(
  module: WebAssembly.Module,
  input: Uint8Array,
  onWindow: (sentences: Wasm.SentenceView[], notices: Notice[]) => void,
  { signal, onProgress }: SearchOptions,
): Promise<void> {
  return withInstance(module, async (wasm) => {
    const treebank = new wasm.Treebank(input);
    while (treebank.advance()) {
      const { originals, notices, fraction, isText } =
        treebank.update("people");
      if (isText)
        throw Object.assign(
          new Error(
            "This is plain text, which has no trees. Parse it first, and search the result's sentences.",
          ),
          { kind: "plain-text" },
        );
      onWindow(
        originals.flatMap(({ sentences }) => sentences),
        notices,
      );
      onProgress?.(fraction);
      await breathe();
      signal?.throwIfAborted();
    }
  });
}
