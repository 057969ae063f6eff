import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** A path from the top of the checkout. */
export function at(...parts: string[]): string {
  return resolve(ROOT, ...parts);
}

export function text(path: string): string {
  return readFileSync(at(path), "utf8");
}

/** Where build.sh leaves the module and its bindings. */
export const MODULE = "target/wasm/arcmend_bg.wasm";
export const RELAXED_MODULE = "target/wasm-relaxed/arcmend_bg.wasm";
export const BINDINGS = "target/wasm/arcmend.js";
export const LEARNER_MODULE = "target/wasm-learn/arcmend_bg.wasm";
export const LEARNER_BINDINGS = "target/wasm-learn/arcmend.js";
/** The same module with its function names, for profiling. */
export const NAMED_MODULE = "target/wasm/named.wasm";
/** The site that `./build.sh serve` shows. */
export const PREVIEW = "target/preview";
export const COMMAND = process.env.ARCMEND ?? at("target/release/arcmend");
