// Writes the notices that `arcmend licences` prints.

import { existsSync, writeFileSync } from "node:fs";
import { crates, noticesOf } from "./licences.js";
import { at, text } from "./paths.js";

const FILE = "licences/crates.txt";

const notices = noticesOf(crates("command"));
// Rewriting it unchanged would make cargo build the command again.
if (!existsSync(at(FILE)) || notices !== text(FILE))
  writeFileSync(at(FILE), notices);
