// One WebAssembly instance with one pack in it.

import bind, { type Wasm } from "arcmend:bindings";
import { isTrap, TRAPPED } from "./protocol.js";
import type { PackInfo } from "./types.js";

/** The output for one window of a document, still in UTF-8. */
export interface Part {
  conllu: Uint8Array;
  json: Uint8Array;
  fraction: number;
}

export interface Job {
  verb: "correct" | "parse";
  input: Uint8Array;
  /** As JSON. */
  options: string;
}

/** A finished window, with what the judge has learned up to its end. */
export interface Turn {
  part: Part;
  evidence: Uint8Array;
}

/** One instance's share of a job: see src/mender/share.rs. */
export interface Share {
  begin(window: number): void | Promise<void>;
  /** Nothing past the end of the input. */
  finish(evidence: Uint8Array): Turn | undefined | Promise<Turn | undefined>;
  close(): void;
}

/** Where the work is done: in this thread or in a worker. */
export interface Host {
  readonly info: PackInfo;
  run(
    job: Job,
    onPart: (part: Part) => void,
    signal?: AbortSignal,
  ): Promise<void>;
  /** Whether the input is a parser's output rather than running text. */
  isAnnotated(input: Uint8Array): Promise<boolean>;
  dispose(): void;
}

/** A host with a single instance, which can work beside others. */
export interface Member extends Host {
  share(job: Job): Promise<Share>;
}

export const DISPOSED =
  "This mender has been disposed of; call load() for a new one.";

/** Only the last window can have fewer bytes of CoNLL-U than this. */
const SHORT_PART = 16_384;

interface Instance {
  wasm: typeof Wasm;
  pack: Wasm.Pack;
}

async function instantiate(
  module: WebAssembly.Module,
  pack: Uint8Array,
): Promise<Instance> {
  const wasm = bind();
  await wasm({ module_or_path: module });
  return { wasm, pack: new wasm.Pack(pack) };
}

/** Lets messages and input events in. A timer would be throttled in a background tab. */
export function breathe(): Promise<void> {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}

/** Starts a host in the calling thread. */
export async function startCore(
  module: WebAssembly.Module,
  pack: Uint8Array,
): Promise<Member> {
  let instance: ReturnType<typeof instantiate> | undefined = instantiate(
    module,
    pack,
  );
  const info = (await instance).pack.info();

  /** Only the module's own work goes through `call`: a caller's RangeError is no trap. */
  async function enter() {
    const used = instance;
    if (!used) throw new Error(DISPOSED);
    const entered = await used;
    function call<T>(work: (instance: Instance) => T): T {
      try {
        return work(entered);
      } catch (error) {
        if (!isTrap(error)) throw error;
        // A trap leaves an instance in no known state, so later calls get a new one.
        if (instance === used) instance = instantiate(module, pack);
        throw new Error(TRAPPED, { cause: error });
      }
    }
    return { call, isCurrent: () => instance === used };
  }

  async function share({ verb, input, options }: Job): Promise<Share> {
    const { call, isCurrent } = await enter();
    const run = call(
      ({ wasm, pack }) => new wasm.Run(pack, verb === "parse", input, options),
    );
    return {
      begin: (window) => call(() => run.begin(window)),
      finish(before) {
        const done = call(() => run.finish(before));
        if (!done) return undefined;
        const [conllu, json, fraction, evidence] = done;
        return { part: { conllu, json, fraction }, evidence };
      },
      close() {
        // After a trap the run is still borrowed, and freeing it would throw over the real cause.
        if (isCurrent()) run.free();
      },
    };
  }

  return {
    info,
    share,
    async run(job, onPart, signal) {
      const whole = await share(job);
      try {
        let evidence: Uint8Array = new Uint8Array();
        for (let window = 0; ; window++) {
          await whole.begin(window);
          const turn = await whole.finish(evidence);
          if (!turn) return;
          evidence = turn.evidence;
          // A worker gives the buffers away.
          const isLong = turn.part.conllu.length > SHORT_PART;
          onPart(turn.part);
          if (isLong) await breathe();
          signal?.throwIfAborted();
          if (!instance) throw new Error(DISPOSED);
        }
      } finally {
        whole.close();
      }
    },
    isAnnotated: async (input) =>
      (await enter()).call(({ wasm }) => wasm.isAnnotated(input)),
    dispose() {
      instance = undefined;
    },
  };
}
