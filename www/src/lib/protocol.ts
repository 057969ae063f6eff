// What passes between a page and its worker.

import type { Endpoint } from "comlink";
import type { Part } from "./core.js";

/** Sent beside Comlink's messages: a proxied callback would cost a channel a call, and could be overtaken by the reply. */
export interface Progress {
  run: number;
  part: Part;
}

/** A browser's worker or Node's, as its owner sees it. */
export interface Thread {
  endpoint: Endpoint;
  onCrash(listener: (error: Error) => void): void;
  /** Whether calls are in flight. An idle worker must not keep Node running. */
  setBusy?(busy: boolean): void;
  terminate(): void;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export const TRAPPED =
  "arcmend ran out of memory or met a bug on this input; try it in smaller pieces.";

/** A stack overflow in WebAssembly is a RangeError. */
export function isTrap(error: unknown): boolean {
  return (
    error instanceof WebAssembly.RuntimeError || error instanceof RangeError
  );
}
