// The worker's entry point: one core, driven through Comlink.

import {
  expose,
  releaseProxy,
  type Remote,
  transfer,
  transferHandlers,
} from "comlink";
import {
  type Comparison,
  type Host,
  type Job,
  type Part,
  startCore,
} from "./core.js";
import { node } from "./node.js";
import { messageOf } from "./protocol.js";

// Comlink would drop an error's `kind` and `line`.
Object.assign(transferHandlers.get("throw") ?? {}, {
  serialize: ({ value }: { value: object }) => [
    { isError: true, value: { ...value, message: messageOf(value) } },
    [],
  ],
});

const running = new Map<number, AbortController>();
let core: Host;

const service = {
  async start(module: WebAssembly.Module, pack: Uint8Array) {
    core = await startCore(module, pack);
    return core.info;
  },
  async run(id: number, job: Job, onPart: (part: Part) => unknown) {
    const controller = new AbortController();
    running.set(id, controller);
    let delivered: unknown;
    const send = (part: Part) => {
      delivered = onPart(
        transfer(part, [part.conllu.buffer, part.json.buffer]),
      );
    };
    try {
      await core.run(job, send, controller.signal);
    } finally {
      // Parts travel on a channel of their own, so the reply could overtake them.
      await delivered;
      (onPart as Remote<typeof onPart>)[releaseProxy]();
      running.delete(id);
    }
  },
  cancel: (id: number) => running.get(id)?.abort(),
  evaluate: (comparison: Comparison) => core.evaluate(comparison),
  isAnnotated: (input: Uint8Array) => core.isAnnotated(input),
};
export type Service = typeof service;

// Node's message ports have the web's interface too.
const port = node?.getBuiltinModule("node:worker_threads").parentPort;
expose(service, (port ?? globalThis) as unknown as MessagePort);
