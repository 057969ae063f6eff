// Writes dist/: the npm package, the site, the classroom file and the extension.

import { execFileSync } from "node:child_process";
import { rmSync } from "node:fs";
import {
  CODES,
  isLanguage,
  type Language,
  LIST,
} from "../src/lib/languages.js";
import { ALL_LANGUAGES, LEARNER } from "../src/lib/learner.js";
import { PLAIN, RELAXED } from "../src/lib/modules.js";
import { compile, onlyLanguages } from "./compile.js";
import {
  bytes,
  copies,
  digest,
  type Files,
  packFiles,
  packs,
  write,
} from "./files.js";
import { leanModule } from "./lean.js";
import { legalFiles } from "./legal.js";
import { manualFiles } from "./manual.js";
import { at, LEARNER_MODULE, MODULE, RELAXED_MODULE, text } from "./paths.js";
import { compileStyle, page, siteFiles } from "./site.js";

const version = /^version = "(.+)"/m.exec(text("Cargo.toml"))?.[1];
const wasm = bytes(MODULE);
const learner = bytes(LEARNER_MODULE);
const modules = { [PLAIN]: wasm, [RELAXED]: bytes(RELAXED_MODULE) };
const learnerAndPacks: Files = { [LEARNER]: learner, ...packFiles };

function withVersion(manifest: object): string {
  return `${JSON.stringify({ ...manifest, version }, null, 2)}\n`;
}

function npmManifest(): object {
  const manifest = JSON.parse(text("www/npm-package.json")) as {
    exports: Record<string, unknown>;
  };
  for (const code of CODES)
    manifest.exports[`./${code}`] = {
      types: "./types/lib/one-language.d.ts",
      default: `./${code}.js`,
    };
  return manifest;
}

async function writeNpm(): Promise<void> {
  write("dist/npm", {
    "arcmend.wasm": leanModule(MODULE),
    "arcmend-relaxed.wasm": leanModule(RELAXED_MODULE),
    [PLAIN]: wasm,
    ...learnerAndPacks,
    "package.json": withVersion(npmManifest()),
    // The package has no other page of the manual to link to.
    "README.md": text("docs/javascript.md").replace(
      /\[([^\]]+)\]\([\w-]+\.md[^)]*\)/g,
      "$1",
    ),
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
  for (const code of CODES)
    write("dist/npm", {
      [`${code}.js`]: await compile("lib/one-language.ts", {
        format: "esm",
        plugins: [onlyLanguages([code])],
      }),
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
    "manifest.json": withVersion(
      JSON.parse(text("www/src/extension/manifest.json")) as object,
    ),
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
    ...manualFiles("../page.html"),
  };
  write("dist/extension", {
    ...files,
    ...assets,
    ...modules,
    ...learnerAndPacks,
  });
}

const classroom = classroomLanguages();
rmSync(at("dist"), { recursive: true, force: true });
await writeNpm();
const style = await compileStyle();
write("dist/site", await siteFiles(modules, learner));
await writeExtension(style);
// The classroom file's script has the same libraries as the site's.
const legal = await legalFiles();
for (const form of ["npm", "site", "extension"]) write(`dist/${form}`, legal);
await writeClassroom(style, classroom, legal);
