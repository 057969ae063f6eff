// Writes the site of `./build.sh serve`, which needs only the plain module.

import { existsSync } from "node:fs";
import type { Plugin } from "esbuild";
import type { News } from "../src/lib/learner.js";
import { PLAIN, RELAXED } from "../src/lib/modules.js";
import { bytes, write } from "./files.js";
import { legalFiles } from "./legal.js";
import { at, LEARNER_MODULE, MODULE, PREVIEW } from "./paths.js";
import { siteFiles } from "./site.js";

const EMPTY_MODULE = Buffer.from("\0asm\x01\0\0\0");
const NOT_YET: News = {
  error: {
    message:
      "The module that learns is still being built. Reload the page when ./build.sh serve says that it is done.",
  },
};

/** Stands in for the worker that learns, whose script is generated with its module. */
const waitingWorker: Plugin = {
  name: "waiting",
  setup: (bundler) =>
    bundler.onLoad(
      { filter: /learn-worker-script$/, namespace: "arcmend" },
      () => ({
        contents: `onmessage = () => postMessage(${JSON.stringify(NOT_YET)});`,
        loader: "text",
      }),
    ),
};

// build.sh writes this file once the module and its script are whole.
const canLearn = existsSync(at(LEARNER_MODULE, "../source"));
const modules = { [PLAIN]: bytes(MODULE), [RELAXED]: bytes(MODULE) };
const site = await (canLearn
  ? siteFiles(modules, bytes(LEARNER_MODULE))
  : siteFiles(modules, EMPTY_MODULE, [waitingWorker]));
write(PREVIEW, { ...(await legalFiles()), ...site });
