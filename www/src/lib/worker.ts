// The worker's entry point: one core, driven by messages.

import { type Host, startCore } from "./core.js";
import { node } from "./node.js";
import { type Call, messageOf, type Reply, type Request } from "./protocol.js";

// Node's message ports have the web's interface too.
const port = (node?.getBuiltinModule("node:worker_threads").parentPort ??
  globalThis) as unknown as MessagePort;
const running = new Map<number, AbortController>();
let core: Host | undefined;

function reply(message: Reply, transfer: Transferable[] = []): void {
  port.postMessage(message, transfer);
}

async function perform(
  id: number,
  call: Call,
  signal: AbortSignal,
): Promise<unknown> {
  if (call.kind === "start") {
    core = await startCore(call.module, call.pack);
    return core.info;
  }
  if (!core) throw new Error("The worker has no pack.");
  if (call.kind === "evaluate") return core.evaluate(call.comparison);
  if (call.kind === "isAnnotated") return core.isAnnotated(call.input);
  return core.run(
    call.job,
    (part) =>
      reply({ id, kind: "part", part }, [part.conllu.buffer, part.json.buffer]),
    signal,
  );
}

port.onmessage = ({ data: request }: MessageEvent<Request>) => {
  const { id } = request;
  if (request.kind === "cancel") {
    running.get(id)?.abort();
    return;
  }
  const controller = new AbortController();
  running.set(id, controller);
  perform(id, request, controller.signal)
    .then(
      (value) => reply({ id, kind: "done", value }),
      // Cloning an error would drop its `kind` and `line`.
      (error: object) =>
        reply({
          id,
          kind: "failed",
          error: { ...error, message: messageOf(error) },
        }),
    )
    .finally(() => running.delete(id))
    .catch(console.error);
};
