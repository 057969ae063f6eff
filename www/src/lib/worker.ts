// The worker's entry point: one core, driven through Comlink.

import { expose, transfer, transferHandlers } from "comlink";
import {
  type Job,
  type Member,
  type Part,
  type Share,
  startCore,
} from "./core.js";
import { node } from "./node.js";
import { messageOf, type Progress } from "./protocol.js";

// Comlink would drop an error's `kind` and `line`.
Object.assign(transferHandlers.get("throw") ?? {}, {
  serialize: ({ value }: { value: object }) => [
    { isError: true, value: { ...value, message: messageOf(value) } },
    [],
  ],
});

// Node's message ports have the web's interface too.
const port = (node?.getBuiltinModule("node:worker_threads").parentPort ??
  globalThis) as unknown as MessagePort;
const running = new Map<number, AbortController>();
const shares = new Map<number, Share>();
let core: Member;

const service = {
  async start(module: WebAssembly.Module, pack: Uint8Array) {
    core = await startCore(module, pack);
    return core.info;
  },
  async run(run: number, job: Job) {
    const controller = new AbortController();
    running.set(run, controller);
    const send = (part: Part) =>
      port.postMessage({ run, part } satisfies Progress, [
        part.conllu.buffer,
        part.json.buffer,
      ]);
    await core
      .run(job, send, controller.signal)
      .finally(() => running.delete(run));
  },
  cancel: (run: number) => running.get(run)?.abort(),
  async share(id: number, job: Job) {
    shares.set(id, await core.share(job));
  },
  begin: (id: number, window: number) => shares.get(id)?.begin(window),
  async finish(id: number, evidence: Uint8Array) {
    const turn = await shares.get(id)?.finish(evidence);
    return (
      turn && transfer(turn, [turn.part.conllu.buffer, turn.part.json.buffer])
    );
  },
  close(id: number) {
    shares.get(id)?.close();
    shares.delete(id);
  },
  isAnnotated: (input: Uint8Array) => core.isAnnotated(input),
};
export type Service = typeof service;

expose(service, port);
