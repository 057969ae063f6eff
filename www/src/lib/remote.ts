// A host whose core runs in a worker.

import { DISPOSED, type Host, type Part } from "./core.js";
import type { Call, Reply, Thread } from "./protocol.js";
import type { PackInfo } from "./types.js";

interface Pending {
  resolve(value: unknown): void;
  reject(reason: unknown): void;
  onPart?: (part: Part) => void;
}

export function browserThread(worker: Worker): Thread {
  return {
    post: (request) => worker.postMessage(request),
    listen(onReply, onCrash) {
      worker.onmessage = (event: MessageEvent<Reply>) => onReply(event.data);
      worker.onerror = (event) =>
        onCrash(
          new Error(
            `The worker stopped: ${event.message || "its script could not be loaded"}.`,
          ),
        );
    },
    terminate: () => worker.terminate(),
  };
}

export function nodeThread(node: NodeJS.Process, script: URL): Thread {
  // The parent's flags, such as --input-type, need not suit a file.
  const worker = new (node.getBuiltinModule("node:worker_threads").Worker)(
    script,
    { execArgv: [] },
  );
  return {
    post: (request) => worker.postMessage(request),
    listen: (onReply, onCrash) =>
      void worker.on("message", onReply).on("error", onCrash),
    setBusy: (busy) => (busy ? worker.ref() : worker.unref()),
    terminate: () => void worker.terminate(),
  };
}

export async function startRemote(
  thread: Thread,
  module: WebAssembly.Module,
  pack: Uint8Array,
): Promise<Host> {
  const pending = new Map<number, Pending>();
  let lastId = 0;
  let stopped: Error | undefined;

  function stop(reason: Error): void {
    stopped ??= reason;
    for (const waiting of pending.values()) waiting.reject(reason);
    thread.terminate();
  }

  function cancel(id: number, reason: unknown): void {
    pending.get(id)?.reject(reason);
    pending.delete(id);
    thread.post({ id, kind: "cancel" });
  }

  async function call(
    message: Call,
    onPart?: Pending["onPart"],
    signal?: AbortSignal,
  ): Promise<unknown> {
    if (stopped) throw stopped;
    const id = ++lastId;
    const onAbort = () => cancel(id, signal?.reason);
    signal?.addEventListener("abort", onAbort);
    thread.setBusy?.(true);
    try {
      return await new Promise((resolve, reject) => {
        pending.set(id, { resolve, reject, onPart });
        thread.post({ id, ...message });
      });
    } finally {
      pending.delete(id);
      signal?.removeEventListener("abort", onAbort);
      thread.setBusy?.(pending.size > 0);
    }
  }

  thread.listen((reply) => {
    const waiting = pending.get(reply.id);
    try {
      if (reply.kind === "part") waiting?.onPart?.(reply.part);
      else if (reply.kind === "done") waiting?.resolve(reply.value);
      else
        waiting?.reject(
          Object.assign(new Error(reply.error.message), reply.error),
        );
    } catch (error) {
      cancel(reply.id, error);
    }
  }, stop);

  const dispose = () => stop(new Error(DISPOSED));
  try {
    return {
      info: (await call({ kind: "start", module, pack })) as PackInfo,
      run: async (job, onPart, signal) =>
        void (await call({ kind: "run", job }, onPart, signal)),
      evaluate: (comparison) =>
        call({ kind: "evaluate", comparison }) as Promise<string>,
      isAnnotated: (input) =>
        call({ kind: "isAnnotated", input }) as Promise<boolean>,
      dispose,
    };
  } catch (error) {
    dispose();
    throw error;
  }
}
