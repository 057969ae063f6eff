// The public interface, over either kind of host.

import type { Host, Job, Part } from "./core.js";
import { joined, resultOf } from "./result.js";
import type { CommonOptions, Mender, Result } from "./types.js";

const encoder = new TextEncoder();

/** Views the bytes of a buffer or typed array, from any realm. */
export function asBytes(value: unknown): Uint8Array | undefined {
  if (ArrayBuffer.isView(value))
    return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
  const isBuffer =
    Object.prototype.toString.call(value) === "[object ArrayBuffer]";
  return isBuffer ? new Uint8Array(value as ArrayBuffer) : undefined;
}

/** The bytes of what was passed to the function named `verb`. */
export function encode(verb: string, input: unknown): Uint8Array {
  if (typeof input === "string") return encoder.encode(input);
  const bytes = asBytes(input);
  if (bytes) return bytes;
  if (input instanceof Blob)
    throw new TypeError(
      `${verb}() takes a file's bytes: pass await file.arrayBuffer().`,
    );
  if (verb === "correct" && typeof input === "object" && input)
    return encoder.encode(JSON.stringify(input));
  const kinds =
    verb === "correct"
      ? "a string, bytes or token objects"
      : "a string or bytes";
  throw new TypeError(
    `${verb}() takes ${kinds}, not ${input === null ? "null" : typeof input}.`,
  );
}

export function menderOf(host: Host): Mender {
  async function run(
    verb: Job["verb"],
    input: unknown,
    given: CommonOptions = {},
  ): Promise<Result> {
    const { signal, onProgress, ...options } = given;
    signal?.throwIfAborted();
    const parts: Result[] = [];
    const onPart = (part: Part) => {
      const result = resultOf(part);
      parts.push(result);
      onProgress?.(part.fraction, result);
    };
    await host.run(
      { verb, input: encode(verb, input), options: JSON.stringify(options) },
      onPart,
      signal,
    );
    return joined(parts);
  }

  return {
    info: host.info,
    correct: (input, options) => run("correct", input, options),
    parse: (text, options) => run("parse", text, options),
    dispose: () => host.dispose(),
  };
}
