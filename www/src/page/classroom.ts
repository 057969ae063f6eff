// The entry point of arcmend.html, which carries the module and the packs inside itself.

import { startPage } from "./app.js";
import { fromBase64 } from "./saved/backup.js";
import { part } from "./views/common.js";

const embedded = (name: string) =>
  fromBase64(part(`embedded-${name}`).textContent);

startPage(
  {
    module: () => WebAssembly.compile(embedded("wasm")),
    learner: () => Promise.resolve(embedded("learner")),
    pack: (language) => Promise.resolve(embedded(language)),
  },
  { hasManual: false },
);
