// A host that spreads a large input over several workers, a window each in turn. They share no memory.

import {
  DISPOSED,
  type Host,
  type Job,
  type Member,
  type Part,
} from "./core.js";
import { node } from "./node.js";
import type { Thread } from "./protocol.js";
import { startRemote } from "./remote.js";

/** Windows are finished one at a time, which is about a third of their work, so more would mostly wait. */
const MOST_WORKERS = 4;
/** The bytes of a few windows. Under them, a further worker would start too late to help. */
const LARGE = { correct: 512_000, parse: 64_000 };
/** Each worker holds the whole input. */
const MOST_BYTES_IN_ALL = 256_000_000;

function defaultSize(): number {
  const cores = node
    ? node.getBuiltinModule("node:os").availableParallelism()
    : navigator.hardwareConcurrency;
  return Math.min(cores || 1, MOST_WORKERS);
}

/** The first member must work. One that cannot start leaves its windows to the others. */
async function spread(
  members: Promise<Member | undefined>[],
  job: Job,
  onPart: (part: Part) => void,
  signal?: AbortSignal,
): Promise<void> {
  let next = 0;
  /** The evidence after the latest window that was handed out; nothing once the input has ended. */
  let latest = Promise.resolve<Uint8Array | undefined>(new Uint8Array());
  async function work(starting: Promise<Member | undefined>): Promise<void> {
    const share = await (await starting)?.share(job);
    if (!share) return;
    const take = async (window: number, before: typeof latest) => {
      await share.begin(window);
      const evidence = await before;
      const turn = evidence && (await share.finish(evidence));
      signal?.throwIfAborted();
      if (turn) onPart(turn.part);
      return turn?.evidence;
    };
    try {
      while (await (latest = take(next++, latest)));
    } finally {
      share.close();
    }
  }
  await Promise.all(members.map(work));
}

/** One worker stays. The others live only as long as a large job. */
export async function startPool(
  spawn: () => Thread,
  module: WebAssembly.Module,
  pack: Uint8Array,
  size = defaultSize(),
): Promise<Host> {
  const start = async () => startRemote(spawn(), module, pack);
  const first = await start();
  let isDisposed = false;
  return {
    ...first,
    async run(job, onPart, signal) {
      const { length } = job.input;
      const count = Math.min(size, Math.floor(MOST_BYTES_IN_ALL / length));
      if (isDisposed || count < 2 || length < LARGE[job.verb])
        return first.run(job, onPart, signal);
      const helpers = Array.from({ length: count - 1 }, () =>
        start().catch(() => undefined),
      );
      const deliver = (part: Part) => {
        if (isDisposed) throw new Error(DISPOSED);
        onPart(part);
      };
      try {
        await spread(
          [Promise.resolve(first), ...helpers],
          job,
          deliver,
          signal,
        );
      } finally {
        for (const helper of helpers) void helper.then((it) => it?.dispose());
      }
    },
    dispose() {
      isDisposed = true;
      first.dispose();
    },
  };
}
