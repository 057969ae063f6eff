/**
 * Mends the dependency parse of a sentence, in a browser, a worker, an extension or Node.
 *
 * ```js
 * const mender = await load("en");
 * const { conllu, sentences } = await mender.correct(parserOutput);
 * ```
 */

export * from "./common.js";
export type * from "./differences.js";
export type * from "./findings.js";
export { learn } from "./learn.js";
export type * from "./learning.js";
export { load } from "./load.js";
export * from "./treebanks.js";
