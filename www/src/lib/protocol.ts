// The messages between a page and its worker.

import type { Comparison, Job, Part } from "./core.js";
import type { InputError } from "./types.js";

export type Call =
  | { kind: "start"; module: WebAssembly.Module; pack: Uint8Array }
  | { kind: "run"; job: Job }
  | { kind: "evaluate"; comparison: Comparison }
  | { kind: "isAnnotated"; input: Uint8Array };

export type Request = { id: number } & (Call | { kind: "cancel" });

export type Reply = { id: number } & (
  | { kind: "part"; part: Part }
  | { kind: "done"; value: unknown }
  | { kind: "failed"; error: Pick<InputError, "message"> & Partial<InputError> }
);

/** A browser's worker or Node's, as its owner sees it. */
export interface Thread {
  post(request: Request): void;
  listen(
    onReply: (reply: Reply) => void,
    onCrash: (error: Error) => void,
  ): void;
  /** Whether calls are in flight. An idle worker must not keep Node running. */
  setBusy?(busy: boolean): void;
  terminate(): void;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
