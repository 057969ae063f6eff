// A host whose core runs in a worker.

import { type Endpoint, proxy, wrap } from "comlink";
import nodeEndpoint from "comlink/dist/esm/node-adapter.mjs";
import { DISPOSED, type Host, type Part } from "./core.js";
import type { Service } from "./worker.js";

/** A browser's worker or Node's, as its owner sees it. */
export interface Thread {
  endpoint: Endpoint;
  onCrash(listener: (error: Error) => void): void;
  /** Whether calls are in flight. An idle worker must not keep Node running. */
  setBusy?(busy: boolean): void;
  terminate(): void;
}

type Reject = (reason: unknown) => void;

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
): Promise<Host> {
  const service = wrap<Service>(thread.endpoint);
  // Comlink never settles a call whose worker has gone.
  const pending = new Map<number, Reject>();
  let lastId = 0;
  let stopped: Error | undefined;

  function stop(reason: Error): void {
    stopped ??= reason;
    for (const reject of pending.values()) reject(reason);
    thread.terminate();
  }

  async function call<T>(send: (id: number) => Promise<T>): Promise<T> {
    if (stopped) throw stopped;
    const id = ++lastId;
    thread.setBusy?.(true);
    try {
      return await new Promise((resolve, reject) => {
        pending.set(id, reject);
        send(id).then(resolve, reject);
      });
    } finally {
      pending.delete(id);
      thread.setBusy?.(pending.size > 0);
    }
  }

  const run: Host["run"] = (job, onPart, signal) =>
    call((id) => {
      const cancel: Reject = (reason) => {
        pending.get(id)?.(reason);
        pending.delete(id);
        void service.cancel(id);
      };
      // The caller's own errors must not be cloned on a trip through the worker.
      const take = (part: Part) => {
        try {
          if (pending.has(id)) onPart(part);
        } catch (error) {
          cancel(error);
        }
      };
      const onAbort = () => cancel(signal?.reason);
      signal?.addEventListener("abort", onAbort);
      return service
        .run(id, job, proxy(take))
        .finally(() => signal?.removeEventListener("abort", onAbort));
    });

  thread.onCrash(stop);
  const dispose = () => stop(new Error(DISPOSED));
  try {
    return {
      info: await call(() => service.start(module, pack)),
      run,
      evaluate: (comparison) => call(() => service.evaluate(comparison)),
      isAnnotated: (input) => call(() => service.isAnnotated(input)),
      dispose,
    };
  } catch (error) {
    dispose();
    throw error;
  }
}
