// Refreshes the committed script of `arcmend draw`.

import { writeFileSync } from "node:fs";
import { compileGallery, GALLERY } from "./compile.js";
import { at, text } from "./paths.js";

const script = await compileGallery();
// Rewriting it unchanged would make cargo build the command again.
if (script !== text(GALLERY)) writeFileSync(at(GALLERY), script);
