// One mender a language, shared by all the tags of a page.

import PACKS from "arcmend:packs";
import { read } from "../lib/assets.js";
import { load } from "../lib/load.js";
import type { Language, Mender } from "../lib/types.js";

const menders = new Map<Language, Promise<Mender>>();

function explain(error: unknown): never {
  if (!(error instanceof WebAssembly.CompileError)) throw error;
  const advice = "A content security policy must allow 'wasm-unsafe-eval'.";
  throw new Error(`The browser would not run the parser. ${advice}`, {
    cause: error,
  });
}

async function start(language: Language): Promise<Mender> {
  if (location.protocol === "file:")
    throw new Error(
      "A page opened from disk cannot load a pack. Serve it over HTTP, or put CoNLL-U in the tag.",
    );
  const pack = await read(PACKS[language]());
  // A page's policy may forbid workers, and a few sentences take only milliseconds.
  return load({ pack, worker: true })
    .catch(() => load({ pack }))
    .catch(explain);
}

export function menderFor(language: Language): Promise<Mender> {
  let mender = menders.get(language);
  if (!mender) {
    menders.set(language, (mender = start(language)));
    // The next tag may find the network back.
    mender.catch(() => menders.delete(language));
  }
  return mender;
}
