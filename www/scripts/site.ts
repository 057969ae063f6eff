// The page's HTML, and the files of the hosted site.

import type { Plugin } from "esbuild";
import { LEARNER } from "../src/lib/learner.js";
import { compile } from "./compile.js";
import { copies, type Files, packFiles, packs, stamp } from "./files.js";
import { LEGAL } from "./legal.js";
import { manualFiles } from "./manual.js";
import { text } from "./paths.js";

/** The policy lets the page reach nothing but its own files, whatever text is put into it. */
export function page(
  policy: string,
  head: string[],
  scripts: string[],
  addressOf = (name: string) => name,
): string {
  const shared =
    "default-src 'none'; base-uri 'none'; img-src 'self' data:; worker-src 'self' blob:";
  const meta = `<meta http-equiv="Content-Security-Policy" content="${shared}; ${policy}" />`;
  const links = LEGAL.map(
    (name) => `<a download="${name}" href="${addressOf(name)}">${name}</a>`,
  );
  return text("www/src/page/index.html")
    .replace("<!-- licences -->", () => links.join(", "))
    .replace("<!-- head -->", () => [meta, ...head].join("\n    "))
    .replace("<!-- scripts -->", () => scripts.join("\n    "));
}

export function compileStyle(): Promise<string> {
  return compile("page/styles/index.css", {
    minify: true,
    loader: { ".svg": "dataurl" },
  });
}

/** `modules` are those that parse, by their names in the site. */
export async function siteFiles(
  modules: Files,
  learner: Buffer,
  plugins: Plugin[] = [],
): Promise<Files> {
  const addresses = Object.fromEntries(
    [...packs, { language: "learner", path: LEARNER, content: learner }].map(
      (one) => [one.language, `${one.path}?v=${stamp(one.content)}`],
    ),
  );
  const script = (entry: string, id: string, shell: string[]) =>
    compile(entry, {
      minify: true,
      plugins,
      define: { RELEASE: JSON.stringify({ id, shell, packs: addresses }) },
    });
  const shell: Files = {
    "index.html": page(
      "script-src 'self' 'wasm-unsafe-eval'; style-src 'self'; connect-src 'self'; manifest-src 'self'",
      [
        '<link rel="icon" href="icon.svg" />',
        '<link rel="apple-touch-icon" href="icon-192.png" />',
        '<link rel="manifest" href="manifest.webmanifest" />',
        '<link rel="stylesheet" href="style.css" />',
      ],
      ['<script src="app.js"></script>'],
    ),
    "app.js": await script("page/site.ts", "", []),
    "style.css": await compileStyle(),
    ...manualFiles("../"),
    ...modules,
    ...copies(
      "www/src/page",
      "icon.svg",
      "icon-192.png",
      "icon-512.png",
      "manifest.webmanifest",
    ),
  };
  const worker = await script(
    "page/sw.ts",
    stamp(...Object.values(shell)),
    Object.keys(shell),
  );
  // The service worker comes last, so that a browser finds all of the release that it names.
  return { ...shell, ...packFiles, [LEARNER]: learner, "sw.js": worker };
}
