// Serves what preview.ts has written on the port given, or on 8000, or if that is taken on any.

import { at, PREVIEW } from "./paths.js";
import { serve } from "./server.js";

const site = at(PREVIEW);
const port = process.argv[2] ?? process.env.PORT;
const server = await (port
  ? serve(site, Number(port))
  : serve(site, 8000).catch(() => serve(site)));
console.log(`arcmend is at ${server.url} (Ctrl-C stops it)`);
