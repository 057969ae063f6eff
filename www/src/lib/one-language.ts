/**
 * arcmend with one language's pack, so that a bundler copies no other. It leaves out the calls that need another
 * wasm module.
 *
 * ```js
 * import { load } from "arcmend/en";
 * const mender = await load({ worker: true });
 * ```
 */

// It is compiled once for each language, with the list of languages cut to that one.
import { DEFAULT_LANGUAGE } from "./languages.js";
import { load as loadAny, type LoadOptions } from "./load.js";
import type { SearchResult } from "./matches.js";
import { Search } from "./search/run.js";
import type { Mender, Sentence } from "./types.js";

export * from "./common.js";

/** Loads the language that this module is named after. */
export function load(options?: Omit<LoadOptions, "language">): Promise<Mender>;
// A call that was written for `arcmend` keeps its meaning, or is told which language there is.
export function load(
  what?: Parameters<typeof loadAny>[0],
  more?: LoadOptions,
): Promise<Mender> {
  return typeof what === "string"
    ? loadAny(what, more)
    : loadAny(DEFAULT_LANGUAGE, what);
}

/** Finds every match of a request in Grew's syntax, such as `V -[obj]-> O`, in the `sentences` of a result. */
export function search(
  sentences: readonly Sentence[],
  request: string,
): Promise<SearchResult> {
  return new Promise((resolve) => {
    if (!Array.isArray(sentences))
      throw new TypeError(
        'This search() takes the sentences of a result. To search a treebank, import it from "arcmend".',
      );
    const found = new Search(request);
    found.add(sentences);
    resolve(found.result());
  });
}
