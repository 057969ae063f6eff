// Getting the module and the packs, from a server or from disk.

import { asBytes } from "./mender.js";
import { node } from "./node.js";
import { messageOf } from "./protocol.js";

/** A URL, a path under Node, or the bytes themselves. */
export type Source = string | URL | Uint8Array | ArrayBuffer;

export async function read(source: Source): Promise<Uint8Array<ArrayBuffer>> {
  // A copy: the bytes are kept for restarting, and the caller may reuse theirs.
  const bytes = asBytes(source);
  if (bytes) return bytes.slice();
  if (typeof source !== "string" && !(source instanceof URL))
    throw new TypeError("Expected a URL, a path or bytes.");
  const address = source.toString();
  try {
    if (node && !/^(https?|data|blob):/.test(address)) {
      const path = address.startsWith("file:") ? new URL(address) : address;
      return await node.getBuiltinModule("node:fs/promises").readFile(path);
    }
    const response = await fetch(source);
    if (!response.ok) throw new Error(`the server answered ${response.status}`);
    return new Uint8Array(await response.arrayBuffer());
  } catch (error) {
    throw new Error(`Could not read ${address}: ${messageOf(error)}`, {
      cause: error,
    });
  }
}

export async function compile(source: Source): Promise<WebAssembly.Module> {
  return WebAssembly.compile(await read(source));
}
