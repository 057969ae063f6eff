// Starts the page's worker, and keeps the right pack in it.

import type { Wasm } from "arcmend:bindings";
import learnWorkerScript from "arcmend:learn-worker-script";
import workerScript from "arcmend:worker-script";
import { type Remote, wrap } from "comlink";
import { ALL_LANGUAGES, learnIn } from "../../lib/learner.js";
import type { Learned, Watching } from "../../lib/learning.js";
import { browserThread } from "../../lib/remote.js";
import type { Language } from "../../lib/types.js";
import { type Doc, OTHER } from "../model/doc.js";
import { bytesOf } from "../saved/files.js";
import type { Service } from "./worker.js";

/** Where the page gets its module and packs: from the site, or from its own file. */
export interface Assets {
  module(): Promise<WebAssembly.Module>;
  /** The module that learns. */
  learner(): Promise<Uint8Array>;
  pack(language: Language | typeof ALL_LANGUAGES): Promise<Uint8Array>;
  /** Whether the workers' scripts are files beside the page, since a worker may not start from a blob. */
  hasWorkerFiles?: boolean;
}

export type Treebank = Remote<Wasm.Treebank>;

let assets: Assets;
let starting: Promise<Remote<Service>> | undefined;
/** The pack that was asked for last, and what the worker has said about it. */
let latest:
  | {
      source: unknown;
      bytes: Promise<Uint8Array | undefined>;
      isSent?: boolean;
      info?: Wasm.PackInfo;
    }
  | undefined;

export function useAssets(own: Assets): void {
  assets = own;
}

function spawn(file: string, script: string): Worker {
  const blob = new Blob([script], { type: "text/javascript" });
  return new Worker(assets.hasWorkerFiles ? file : URL.createObjectURL(blob));
}

async function start(): Promise<Remote<Service>> {
  const module = await assets.module();
  const worker = spawn("worker.js", workerScript);
  const service = wrap<Service>(worker);
  await new Promise((resolve, reject) => {
    worker.onerror = ({ message }) =>
      reject(
        new Error(
          `The worker stopped: ${message || "its script could not be loaded"}.`,
        ),
      );
    service.start(module).then(resolve, reject);
  });
  return service;
}

/** A start that has failed is tried again. */
export function engine(): Promise<Remote<Service>> {
  return (starting ??= start().catch((error: unknown) => {
    starting = undefined;
    throw error;
  }));
}

async function packOf({
  pack,
  language,
}: Doc): Promise<Uint8Array | undefined> {
  if (pack) return bytesOf(pack);
  return language === OTHER ? undefined : assets.pack(language);
}

/** The caller frees the treebank. `info` is that of its pack, if it has one. */
export async function openTreebank(
  doc: Doc,
  signal: AbortSignal,
): Promise<{ treebank: Treebank; info?: Wasm.PackInfo }> {
  const source = doc.pack ?? doc.language;
  const pack = (latest =
    latest?.source === source ? latest : { source, bytes: packOf(doc) });
  try {
    const [service, bytes, input] = await Promise.all([
      engine(),
      pack.bytes,
      doc.file ? bytesOf(doc.file) : new TextEncoder().encode(doc.text),
    ]);
    signal.throwIfAborted();
    if (!pack.isSent) void service.usePack(bytes);
    pack.isSent = true;
    const { method, trust, force } = doc;
    const treebank = await service.open(
      input,
      JSON.stringify({ method, trust, force }),
    );
    if (bytes && latest === pack) pack.info ??= await service.describe();
    return { treebank, info: pack.info };
  } catch (error) {
    // A pack that has never worked is fetched again.
    if (latest === pack && !pack.info && !signal.aborted) latest = undefined;
    throw error;
  }
}

/** Adapts a document's pack, or else the one for all languages, in a worker of its own. */
export async function learnPack(
  doc: Doc,
  trees: Uint8Array,
  watching: Watching,
): Promise<Learned> {
  const [module, pack] = await Promise.all([
    assets.learner().then((bytes) => WebAssembly.compile(bytes.slice())),
    packOf(doc).then((own) => own ?? assets.pack(ALL_LANGUAGES)),
  ]);
  const start = () =>
    browserThread(spawn("learn-worker.js", learnWorkerScript));
  return learnIn(start, { module, pack, files: [trees] }, watching);
}
