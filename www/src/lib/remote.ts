// A host whose core runs in a worker.

import { wrap } from "comlink";
import nodeEndpoint from "comlink/dist/esm/node-adapter.mjs";
import { DISPOSED, type Member, type Part } from "./core.js";
import type { Progress, Thread } from "./protocol.js";
import type { Service } from "./worker.js";

interface Pending {
  reject(reason: unknown): void;
  onPart?: (part: Part) => void;
}

export function browserThread(worker: Worker): Thread {
  return {
    endpoint: worker,
    onCrash(listener) {
      worker.onerror = ({ message }) => {
        const cause = message || "its script could not be loaded";
        listener(new Error(`The worker stopped: ${cause}.`));
      };
    },
    terminate: () => worker.terminate(),
  };
}

export function nodeThread(node: NodeJS.Process, script: URL): Thread {
  const { Worker } = node.getBuiltinModule("node:worker_threads");
  // The parent's flags, such as --input-type, need not suit a file.
  const worker = new Worker(script, { execArgv: [] });
  return {
    endpoint: nodeEndpoint(worker),
    onCrash: (listener) => void worker.on("error", listener),
    setBusy: (busy) => (busy ? worker.ref() : worker.unref()),
    terminate: () => void worker.terminate(),
  };
}

export async function startRemote(
  thread: Thread,
  module: WebAssembly.Module,
  pack: Uint8Array,
): Promise<Member> {
  const service = wrap<Service>(thread.endpoint);
  // Comlink never settles a call whose worker has gone.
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
    void service.cancel(id);
  }

  async function call<T>(
    send: (id: number) => Promise<T>,
    onPart?: Pending["onPart"],
    signal?: AbortSignal,
  ): Promise<T> {
    if (stopped) throw stopped;
    const id = ++lastId;
    const onAbort = () => cancel(id, signal?.reason);
    signal?.addEventListener("abort", onAbort);
    thread.setBusy?.(true);
    try {
      return await new Promise((resolve, reject) => {
        pending.set(id, { reject, onPart });
        send(id).then(resolve, reject);
      });
    } finally {
      pending.delete(id);
      signal?.removeEventListener("abort", onAbort);
      thread.setBusy?.(pending.size > 0);
    }
  }

  thread.endpoint.addEventListener("message", (event) => {
    const { run, part } = (event as MessageEvent<Progress>).data;
    try {
      pending.get(run)?.onPart?.(part);
    } catch (error) {
      cancel(run, error);
    }
  });
  thread.onCrash(stop);
  const dispose = () => stop(new Error(DISPOSED));
  try {
    return {
      info: await call(() => service.start(module, pack)),
      run: (job, onPart, signal) =>
        call((id) => service.run(id, job), onPart, signal),
      async share(job) {
        const id = ++lastId;
        await call(() => service.share(id, job));
        return {
          begin: (window) => call(() => service.begin(id, window)),
          finish: (evidence) => call(() => service.finish(id, evidence)),
          close: () => void service.close(id),
        };
      },
      isAnnotated: (input) => call(() => service.isAnnotated(input)),
      dispose,
    };
  } catch (error) {
    dispose();
    throw error;
  }
}
