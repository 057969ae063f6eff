// Starts a worker from one of the package's scripts.

import { node } from "./node.js";
import type { Thread } from "./protocol.js";
import { browserThread, nodeThread } from "./remote.js";

/** A worker for the library's script `name`. `start` spells its address out, which is how bundlers find it. */
export function threadOf(name: string, start: () => Worker): Thread {
  const script = new URL(name, import.meta.url);
  if (node) return nodeThread(node, script);
  if (script.origin === location.origin) return browserThread(start());
  // A worker's script must be of the page's origin, but it may import one from a CDN.
  const stub = new Blob([`import ${JSON.stringify(script)};`], {
    type: "text/javascript",
  });
  return browserThread(
    new Worker(URL.createObjectURL(stub), { type: "module" }),
  );
}
