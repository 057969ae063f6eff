// The library's `learn`.

import PACKS from "arcmend:packs";
import { compile, read, type Source } from "./assets.js";
import { CODES, isLanguage } from "./languages.js";
import { learnIn } from "./learner.js";
import type { Learned, LearnOptions } from "./learning.js";
import { asBytes } from "./mender.js";
import { threadOf } from "./spawn.js";

type Trees = string | Uint8Array | ArrayBuffer;

function encode(trees: unknown): Uint8Array {
  const bytes =
    typeof trees === "string"
      ? new TextEncoder().encode(trees)
      : asBytes(trees)?.slice();
  if (bytes) return bytes;
  throw new TypeError("learn() takes a string or bytes, or an array of those.");
}

// Bundlers copy a file along only where its URL is spelled out as it is here.
function startOf({ language, pack }: LearnOptions): Source {
  if (pack !== undefined) return pack;
  if (language === undefined)
    return new URL("./models/mul.arcmend", import.meta.url);
  if (isLanguage(language)) return PACKS[language]();
  throw new Error(
    `There is no pack for ${JSON.stringify(language)}: start from one of ${CODES.join(", ")}, or name none for any other language.`,
  );
}

const spawn = () =>
  threadOf(
    "./learn-worker.js",
    () =>
      new Worker(new URL("./learn-worker.js", import.meta.url), {
        type: "module",
      }),
  );

/** Adapts a pack to ten trees or more, in a worker. The module that learns is fetched only now. */
export async function learn(
  trees: Trees | readonly Trees[],
  options: LearnOptions = {},
): Promise<Learned> {
  options.signal?.throwIfAborted();
  const files = [trees].flat().map(encode);
  const start = startOf(options);
  const [module, pack] = await Promise.all([
    compile(options.wasm ?? new URL("./arcmend-learn.wasm", import.meta.url)),
    read(start),
  ]);
  return learnIn(spawn, { module, pack, files }, options);
}
