// One worker for the pack in use.

import workerScript from "arcmend:worker-script";
import type { Host } from "../../lib/core.js";
import { startPool } from "../../lib/pool.js";
import { browserThread } from "../../lib/remote.js";
import type { Language } from "../../lib/types.js";
import type { Files } from "../saved/files.js";
import type { FileRef } from "./work.js";

/** Where the page gets its module and packs: from the site, or from its own file. */
export interface Assets {
  module(): Promise<WebAssembly.Module>;
  pack(language: Language): Promise<Uint8Array>;
  /** The address of the worker's script, where a worker may not start from a blob. */
  worker?: string;
}

export class Engines {
  readonly #script = URL.createObjectURL(
    new Blob([workerScript], { type: "text/javascript" }),
  );
  #module?: Promise<WebAssembly.Module>;
  #current?: { source: Language | FileRef; host: Promise<Host> };

  constructor(
    private readonly assets: Assets,
    private readonly files: Files,
  ) {}

  /** Starts a worker that the caller owns. */
  async start(pack: Uint8Array | Promise<Uint8Array>): Promise<Host> {
    this.#module ??= this.assets.module().catch((error: unknown) => {
      this.#module = undefined;
      throw error;
    });
    const [module, bytes] = await Promise.all([this.#module, pack]);
    const script = this.assets.worker ?? this.#script;
    return startPool(() => browserThread(new Worker(script)), module, bytes);
  }

  /** Stops the worker of any other pack. */
  get(source: Language | FileRef): Promise<Host> {
    if (this.#current?.source === source) return this.#current.host;
    this.#current?.host.then((host) => host.dispose(), ignore);
    const host = this.start(
      typeof source === "string"
        ? this.assets.pack(source)
        : this.files.bytes(source),
    );
    this.#current = { source, host };
    host.catch(() => {
      if (this.#current?.host === host) this.#current = undefined;
    });
    return host;
  }
}

/** A failed start has been reported to whoever asked for it. */
function ignore(): void {}
