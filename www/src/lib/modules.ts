// A module has two builds, which give the same bytes. A page downloads the quicker one that its engine can run.

import { compile, type Source } from "./assets.js";

/** A module whose one function is relaxed SIMD's dot product of bytes. */
const PROBE = [
  ...[0x00, 0x61, 0x73, 0x6d, 0x01, 0x00, 0x00, 0x00],
  ...[0x01, 0x08, 0x01, 0x60, 0x03, 0x7b, 0x7b, 0x7b, 0x01, 0x7b],
  ...[0x03, 0x02, 0x01, 0x00],
  ...[0x0a, 0x0d, 0x01, 0x0b, 0x00, 0x20, 0x00, 0x20, 0x01, 0x20, 0x02],
  ...[0xfd, 0x93, 0x02, 0x0b],
];

/** The whole module, as the page and the extension use it. `load` takes one that is cut from it. */
export const PLAIN = "arcmend-tools.wasm";
export const RELAXED = "arcmend-tools-relaxed.wasm";

export function hasRelaxedSimd(): boolean {
  return WebAssembly.validate(new Uint8Array(PROBE));
}

/** The plain build also stands in where a host has copied only that one, or has kept only that one offline. */
export function compileBest(
  plain: Source = PLAIN,
  relaxed: Source = RELAXED,
): Promise<WebAssembly.Module> {
  return hasRelaxedSimd()
    ? compile(relaxed).catch(() => compile(plain))
    : compile(plain);
}

/** Compiles at the first call, and again only if that has failed. */
export function compiledOnce(
  start: () => Promise<WebAssembly.Module>,
): () => Promise<WebAssembly.Module> {
  let compiled: Promise<WebAssembly.Module> | undefined;
  return () =>
    (compiled ??= start().catch((error: unknown) => {
      compiled = undefined;
      throw error;
    }));
}
