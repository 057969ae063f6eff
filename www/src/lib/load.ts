// Finds the module and a pack, and starts a mender on them.

import PACKS from "arcmend:packs";
import { compile, read, type Source } from "./assets.js";
import { startCore } from "./core.js";
import { CODES, isLanguage } from "./languages.js";
import { menderOf } from "./mender.js";
import { compileBest, compiledOnce } from "./modules.js";
import { startPool } from "./pool.js";
import { threadOf } from "./spawn.js";
import type { Language, Mender } from "./types.js";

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

const ownModule = compiledOnce(() =>
  compileBest(
    // Bundlers copy a file along only where its URL is spelled out like this.
    new URL("./arcmend.wasm", import.meta.url),
    new URL("./arcmend-relaxed.wasm", import.meta.url),
  ),
);

export function packOf({ language, pack }: LoadOptions): Source {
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
  const { wasm, worker, workers } = options;
  if (workers !== undefined && !(Number.isInteger(workers) && workers >= 1))
    throw new RangeError(
      `workers must be a whole number from 1, not ${workers}.`,
    );
  const source = packOf(options);
  const [module, pack] = await Promise.all([
    wasm ? compile(wasm) : ownModule(),
    read(source),
  ]);
  return menderOf(
    await (worker || workers
      ? startPool(spawn, module, pack, workers)
      : startCore(module, pack)),
  );
}
