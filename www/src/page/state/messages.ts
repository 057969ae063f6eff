// The latest thing to tell the user.

import { signal } from "@preact/signals-core";
import { messageOf } from "../../lib/protocol.js";

export const message = signal<{ text: string; isError: boolean }>();

export function say(text: string, isError = false): void {
  message.value = { text, isError };
}

export function report(error: unknown): void {
  say(messageOf(error), true);
}

/** The first of several remarks, and the count of the rest. */
export function summed([first = "", ...rest]: readonly string[]): string {
  const shown = [first, ...rest.splice(0, 2)].join(" ");
  return rest.length
    ? `${shown} And ${rest.length.toLocaleString("en")} more like these.`
    : shown;
}
