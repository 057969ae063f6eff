// The page's worker: one instance of the module, which holds the pack in use and the open treebanks.

import bind, { type Wasm } from "arcmend:bindings";
import { expose, proxy, transferHandlers } from "comlink";
import type { DiffResult } from "../../lib/differences.js";
import { isTrap, messageOf, TRAPPED } from "../../lib/protocol.js";
import type { Comparison } from "../model/disputes.js";

let module: WebAssembly.Module;
let instance: Promise<typeof Wasm> | undefined;
let packBytes: Uint8Array | undefined;
let pack: Wasm.Pack | undefined;

// Comlink would drop an error's `kind`. A trap leaves an instance in no known state, so later work gets a new one.
Object.assign(transferHandlers.get("throw") ?? {}, {
  serialize({ value }: { value: object }) {
    const error = isTrap(value)
      ? { kind: "trap", message: TRAPPED }
      : { ...value, message: messageOf(value) };
    if (isTrap(value)) instance = pack = undefined;
    return [{ isError: true, value: error }, []];
  },
});

function wasm(): Promise<typeof Wasm> {
  return (instance ??= (async () => {
    const bindings = bind();
    await bindings({ module_or_path: module });
    return bindings;
  })());
}

function read(treebank: Wasm.Treebank) {
  try {
    while (treebank.advance());
    const { originals } = treebank.update(null);
    const sentences = originals.flatMap((original) => original.sentences);
    return {
      sentences,
      conllu: sentences.map(({ place }) => treebank.rows(place)),
    };
  } finally {
    treebank.free();
  }
}

const service = {
  start: (compiled: WebAssembly.Module) => void (module = compiled),
  /** For the treebanks that are opened from now on. Those that are open keep theirs. */
  usePack(bytes: Uint8Array | undefined) {
    pack?.free();
    [pack, packBytes] = [undefined, bytes];
  },
  async open(input: Uint8Array, options: string) {
    const { Pack, Treebank } = await wasm();
    pack ??= packBytes && new Pack(packBytes);
    return proxy(pack ? pack.open(input, options) : new Treebank(input));
  },
  /** Describes the pack in use, or tries another. */
  async describe(bytes?: Uint8Array) {
    const other = bytes && new (await wasm()).Pack(bytes);
    const info = (other ?? pack)?.info();
    other?.free();
    return info;
  },
  async compare(a: Uint8Array, b: Uint8Array): Promise<Comparison> {
    const { diff, Treebank } = await wasm();
    const differences = JSON.parse(diff(a, b)) as DiffResult;
    const [one, other] = [read(new Treebank(a)), read(new Treebank(b))];
    return {
      ...differences,
      a: one.sentences,
      b: other.sentences,
      conllu: other.conllu,
    };
  },
  evaluate: async (
    gold: Uint8Array,
    system: Uint8Array,
    baseline?: Uint8Array,
  ) => (await wasm()).evaluate(gold, system, baseline),
};
export type Service = typeof service;

expose(service);
