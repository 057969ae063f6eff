// The entry point of arcmend.html, which carries the module and the packs inside itself.

import { startPage } from "./app.js";
import { part } from "./views/common.js";

function embedded(name: string): Uint8Array<ArrayBuffer> {
  const binary = atob(part(`embedded-${name}`).textContent);
  const bytes = new Uint8Array(binary.length);
  for (let index = 0; index < binary.length; index++)
    bytes[index] = binary.charCodeAt(index);
  return bytes;
}

startPage({
  module: () => WebAssembly.compile(embedded("wasm")),
  pack: (language) => Promise.resolve(embedded(language)),
});
