// Writes dist/: the npm package, the site, the classroom file and the extension.

import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import {
  CODES,
  isLanguage,
  type Language,
  LIST,
} from "../src/lib/languages.js";
import type * as Library from "../src/lib/index.js";
import { ALL_LANGUAGES, LEARNER } from "../src/lib/learner.js";
import { PLAIN, RELAXED } from "../src/lib/modules.js";
import { compile, inputs, onlyLanguages } from "./compile.js";
import {
  checkPack,
  crates,
  LICENCE_FILES,
  noticesOf,
  packagesOf,
} from "./licences.js";
import { at, LEARNER_MODULE, MODULE, RELAXED_MODULE, text } from "./paths.js";

type Content = string | Buffer;
type Files = Record<string, Content>;

const bytes = (path: string) => readFileSync(at(path));
const version = /^version = "(.+)"/m.exec(text("Cargo.toml"))?.[1];
const wasm = bytes(MODULE);
const learner = bytes(LEARNER_MODULE);
const packs = [...CODES, ALL_LANGUAGES].map((language) => {
  const path = `models/${language}.arcmend`;
  return { language, path, content: bytes(path) };
});
const modules = { [PLAIN]: wasm, [RELAXED]: bytes(RELAXED_MODULE) };
const engine: Files = {
  ...modules,
  [LEARNER]: learner,
  ...Object.fromEntries(packs.map((pack) => [pack.path, pack.content])),
};

function write(folder: string, files: Files): void {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(at(folder, name)), { recursive: true });
    writeFileSync(at(folder, name), content);
  }
}

function copies(folder: string, ...names: string[]): Files {
  return Object.fromEntries(
    names.map((name) => [name, bytes(`${folder}/${name}`)]),
  );
}

function digest(...contents: Content[]): Buffer {
  return contents
    .reduce((hash, content) => hash.update(content), createHash("sha256"))
    .digest();
}

function stamp(...contents: Content[]): string {
  return digest(...contents).toString("hex", 0, 6);
}

function withVersion(path: string): string {
  return `${JSON.stringify({ ...(JSON.parse(text(path)) as object), version }, null, 2)}\n`;
}

async function writeNpm(): Promise<void> {
  write("dist/npm", {
    ...engine,
    "package.json": withVersion("www/npm-package.json"),
    "README.md": text("docs/javascript.md"),
    "index.js": await compile("lib/index.ts", { format: "esm" }),
    "worker.js": await compile("lib/worker.ts", { format: "esm" }),
    "learn-worker.js": await compile("lib/learn-worker.ts", { format: "esm" }),
    "embed.js": await compile("embed/main.ts", {
      minify: true,
      define: { "import.meta.url": "scriptUrl" },
      inject: ["src/embed/script-url.ts"],
    }),
    "draw.js": await compile("draw/index.ts", { format: "esm" }),
  });
  execFileSync(
    process.execPath,
    ["node_modules/typescript/bin/tsc", "-p", "tsconfig.types.json"],
    {
      cwd: at("www"),
      stdio: "inherit",
    },
  );
  // The package has no copy of the list for its types to import.
  write("dist/npm/types/lib", {
    "languages.d.ts": `/** The languages whose packs come with the package. */\nexport type Language = ${CODES.map((code) => `"${code}"`).join(" | ")};\n`,
  });
}

const [CREDITS, NOTICES] = ["CREDITS.txt", "THIRD-PARTY-NOTICES.txt"];
const LEGAL = [...LICENCE_FILES, CREDITS, NOTICES];

/** It reads the packs' credits with the built library, and names the packages of the scripts compiled so far. */
async function legalFiles(): Promise<Files> {
  const { load } = (await import(at("dist/npm/index.js"))) as typeof Library;
  let all = `The code is under LICENSE-MIT or LICENSE-APACHE, and the libraries in it under ${NOTICES}.
Each pack keeps the licences of its data. So do the weights that judge an input, which are built into the code.
The texts are in LICENSE-CC-BY-SA and LICENSE-LGPL-LR.\n`;
  for (const { path, content } of packs) {
    const { credits } = (await load({ pack: content })).info;
    checkPack(path, credits);
    all += `\n${path}\n\n${credits.trim()}\n`;
  }
  return {
    ...copies(".", ...LICENCE_FILES),
    [CREDITS]: all,
    [NOTICES]: noticesOf([...packagesOf(inputs), ...crates("wasm")]),
  };
}

/** The policy lets the page reach nothing but its own files, whatever text is put into it. */
function page(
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

async function writeSite(style: string): Promise<void> {
  const addresses = Object.fromEntries(
    [...packs, { language: "learner", path: LEARNER, content: learner }].map(
      (one) => [one.language, `${one.path}?v=${stamp(one.content)}`],
    ),
  );
  const script = (entry: string, id: string, shell: string[]) =>
    compile(entry, {
      minify: true,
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
    "style.css": style,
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
  write("dist/site", { ...shell, ...engine, "sw.js": worker });
}

/** Those that CLASSROOM names, or else those that the list marks. */
function classroomLanguages(): Language[] {
  const asked = process.env.CLASSROOM?.match(/[^\s,]+/g);
  if (!asked) return CODES.filter((code) => LIST[code].classroom);
  if (asked.every(isLanguage)) return [...new Set(asked)];
  console.error(
    `CLASSROOM=${asked.join()}: the languages are ${CODES.join(", ")}.`,
  );
  process.exit(2);
}

async function writeClassroom(
  style: string,
  languages: Language[],
  legal: Files,
): Promise<void> {
  const script = await compile("page/classroom.ts", {
    minify: true,
    plugins: [onlyLanguages(languages)],
  });
  const carried = packs.filter((pack) =>
    [...languages, ALL_LANGUAGES].includes(pack.language),
  );
  const allow = (content: string) =>
    `'sha256-${digest(content).toString("base64")}'`;
  const embed = (name: string, content: Buffer) =>
    `<script type="application/octet-stream" id="embedded-${name}">${content.toString("base64")}</script>`;
  const icon = `data:image/svg+xml;base64,${bytes("www/src/page/icon.svg").toString("base64")}`;
  write("dist", {
    "arcmend.html": page(
      `script-src ${allow(script)} 'wasm-unsafe-eval'; style-src ${allow(style)}`,
      [`<link rel="icon" href="${icon}" />`, `<style>${style}</style>`],
      [
        embed("wasm", wasm),
        embed("learner", learner),
        ...carried.map((pack) => embed(pack.language, pack.content)),
        `<script>${script}</script>`,
      ],
      (name) =>
        `data:text/plain;base64,${Buffer.from(legal[name] ?? "").toString("base64")}`,
    ),
  });
}

async function writeExtension(style: string): Promise<void> {
  const files: Files = {
    "manifest.json": withVersion("www/src/extension/manifest.json"),
    "page.html": page(
      "script-src 'self' 'wasm-unsafe-eval'; style-src 'self'; connect-src 'self'",
      [
        '<link rel="icon" href="icon-192.png" />',
        '<link rel="stylesheet" href="style.css" />',
      ],
      ['<script src="page.js"></script>'],
    ),
    "style.css": style,
    "worker.js": await compile("page/engine/worker.ts"),
    "learn-worker.js": await compile("lib/learn-worker.ts"),
  };
  for (const name of ["background", "overlay", "viewer", "page"]) {
    files[`${name}.js`] = await compile(`extension/${name}.ts`, {
      loader: { ".css": "text" },
    });
  }
  const assets = {
    ...copies("www/src/extension", "viewer.html"),
    ...copies("www/src/page", "icon-192.png"),
  };
  write("dist/extension", { ...files, ...assets, ...engine });
}

const classroom = classroomLanguages();
rmSync(at("dist"), { recursive: true, force: true });
await writeNpm();
const style = await compile("page/styles/index.css", {
  minify: true,
  loader: { ".svg": "dataurl" },
});
await Promise.all([writeSite(style), writeExtension(style)]);
// The classroom file's script has the same libraries as the site's.
const legal = await legalFiles();
for (const form of ["npm", "site", "extension"]) write(`dist/${form}`, legal);
await writeClassroom(style, classroom, legal);
