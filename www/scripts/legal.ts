// The licences, credits and notices that go with each form of the product.

import type * as Library from "../src/lib/index.js";
import { compile, inputs } from "./compile.js";
import { bytes, copies, type Files, packs } from "./files.js";
import {
  checkPack,
  crates,
  LICENCE_FILES,
  noticesOf,
  packagesOf,
} from "./licences.js";
import { MODULE } from "./paths.js";

const [CREDITS, NOTICES] = ["CREDITS.txt", "THIRD-PARTY-NOTICES.txt"];
export const LEGAL = [...LICENCE_FILES, CREDITS, NOTICES];

/** It reads the packs' credits with the library, and names the packages of the scripts compiled so far. */
export async function legalFiles(): Promise<Files> {
  const library = await compile("lib/index.ts", { format: "esm" });
  const { load } = (await import(
    `data:text/javascript,${encodeURIComponent(library)}`
  )) as typeof Library;
  const wasm = bytes(MODULE);
  let all = `The code is under LICENSE-MIT or LICENSE-APACHE, and the libraries in it under ${NOTICES}.
Each pack keeps the licences of its data. So do the weights that judge an input, which are built into the code.
The texts are in LICENSE-CC-BY-SA and LICENSE-LGPL-LR.\n`;
  for (const { path, content } of packs) {
    const { credits } = (await load({ pack: content, wasm })).info;
    checkPack(path, credits);
    all += `\n${path}\n\n${credits.trim()}\n`;
  }
  return {
    ...copies(".", ...LICENCE_FILES),
    [CREDITS]: all,
    [NOTICES]: noticesOf([...packagesOf(inputs), ...crates("wasm")]),
  };
}
