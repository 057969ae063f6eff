// Has a worker adapt a pack, with the module that learns.

import type { Learned, Watching } from "./learning.js";
import type { Thread } from "./protocol.js";

export const LEARNER = "arcmend-learn.wasm";
/** The code of the pack for all languages. */
export const ALL_LANGUAGES = "mul";

export interface Lesson {
  module: WebAssembly.Module;
  /** The pack to start from. */
  pack: Uint8Array;
  files: Uint8Array[];
}

/** What the worker sends. */
export type News =
  { fraction: number } | { learned: Learned } | { error: { message: string } };

/** The worker is ended afterwards, and at once if the signal aborts. */
export async function learnIn(
  spawn: () => Thread,
  lesson: Lesson,
  { signal, onProgress }: Watching,
): Promise<Learned> {
  signal?.throwIfAborted();
  const thread = spawn();
  const over = new AbortController();
  try {
    return await new Promise((resolve, fail) => {
      // What a caller aborts or throws with is passed on as it is.
      const reject: (reason: unknown) => void = fail;
      const { signal: until } = over;
      signal?.addEventListener("abort", () => reject(signal.reason), {
        signal: until,
      });
      thread.onCrash(reject);
      thread.endpoint.addEventListener("message", (event) => {
        const news = (event as MessageEvent<News>).data;
        try {
          if ("learned" in news) resolve(news.learned);
          else if ("error" in news)
            reject(Object.assign(new Error(), news.error));
          else if (!until.aborted) onProgress?.(news.fraction);
        } catch (error) {
          reject(error);
        }
      });
      thread.endpoint.postMessage(lesson);
    });
  } finally {
    over.abort();
    thread.terminate();
  }
}
