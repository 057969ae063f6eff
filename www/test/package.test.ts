// The `npm pack` tarball, installed outside the checkout.

import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import {
  mkdtempSync,
  readdirSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test, type TestContext } from "node:test";
import { build, createServer } from "vite";
import { at, text } from "../scripts/paths.js";
import { serve } from "../scripts/server.js";
import { arc, visit } from "./browser.js";
import { RIGHT, WRONG } from "./samples.js";

const root = mkdtempSync(join(tmpdir(), "arcmend-"));
after(() => rmSync(root, { recursive: true, force: true }));
const run = (program: string, ...args: string[]) =>
  execFileSync(program, args, { cwd: root, encoding: "utf8" });
const write = (name: string, content: string) =>
  writeFileSync(join(root, name), content);

write("package.json", '{ "type": "module" }');
run(
  "npm",
  "install",
  "--offline",
  "--silent",
  `./${run("npm", "pack", "--silent", at("dist/npm")).trim()}`,
);

function tsc(...args: string[]): void {
  const flags = ["--strict", "--module", "nodenext", "--target", "es2022"];
  const compiler = at("www/node_modules/typescript/bin/tsc");
  const { stdout, status } = spawnSync(
    process.execPath,
    [compiler, ...flags, ...args],
    { cwd: root, encoding: "utf8" },
  );
  assert.equal(status, 0, stdout);
}

function pageUsing(library: string, drawing: string): string {
  return `<!doctype html><link rel="icon" href="data:,"><arcmend-tree id="tree"></arcmend-tree><script type="module">
    import { load } from "${library}";
    import "${drawing}";
    const mender = await load({ ${library.endsWith("/en") ? "" : 'language: "en",'} worker: location.search === "?worker" });
    document.querySelector("arcmend-tree").sentence = (await mender.correct(${JSON.stringify(WRONG)})).sentences[0];
  </script>`;
}

async function expectTree(t: TestContext, url: string): Promise<void> {
  for (const query of ["", "?worker"])
    await arc(await visit(t, url + query), 1, 2, ".new");
}

test("it runs and type-checks under Node", () => {
  const script = `
    import { load } from "arcmend";
    import { drawSvg } from "arcmend/draw";
    const mender = await load("en", { worker: true });
    const result = await mender.correct(${JSON.stringify(WRONG)}, { method: "auto" });
    console.log(result.conllu + drawSvg(result.sentences[0]));`;
  write("main.js", script);
  assert.ok(run(process.execPath, "main.js").startsWith(`${RIGHT}<svg`));
  write("main.ts", `${script}\n// @ts-expect-error\nawait load("tlh");`);
  tsc("--noEmit", "main.ts");
});

test("a program written against the release compiles and runs", () => {
  write("released.ts", text("www/test/released/program.ts"));
  tsc(
    "--skipLibCheck",
    "--types",
    "node",
    "--typeRoots",
    at("www/node_modules/@types"),
    "released.ts",
  );
  assert.equal(run(process.execPath, "released.js"), "passed\n");
});

test("it runs from a bare script tag, and downloads one pack", async (t) => {
  write(
    "bare.html",
    pageUsing(
      "./node_modules/arcmend/index.js",
      "./node_modules/arcmend/draw.js",
    ),
  );
  const server = await serve(root);
  t.after(() => server.close());
  await expectTree(t, `${server.url}bare.html`);
  const packs = new Set(
    server.requests.filter((path) => path.endsWith(".arcmend")),
  );
  assert.deepEqual([...packs], ["/node_modules/arcmend/models/en.arcmend"]);
});

test("it runs under Vite with no settings, in development and built", async (t) => {
  write("index.html", pageUsing("arcmend", "arcmend/draw"));
  const development = await createServer({
    root,
    logLevel: "error",
    server: { host: "127.0.0.1", port: 0 },
  });
  t.after(() => development.close());
  await development.listen();
  await expectTree(t, development.resolvedUrls?.local[0] ?? "");

  await build({ root, logLevel: "error" });
  const server = await serve(join(root, "dist"));
  t.after(() => server.close());
  await expectTree(t, server.url);
});

test("arcmend/en loads English alone, and has the helpers and types", () => {
  const script = `
    import { childrenOf, type Deprel, load, search, type Upos } from "arcmend/en";
    import { check, diff, evaluate } from "arcmend";
    import * as french from "arcmend/fr";
    import type {} from "arcmend/draw";
    const { conllu, sentences } = await (await load()).correct(${JSON.stringify(WRONG)});
    const labels: Deprel[] = ["nsubj", "comp:obj", childrenOf(sentences[0], 0)[0].deprel];
    const tag: Upos = sentences[0].words[1].upos;
    const known: Extract<(typeof sentences)[0]["words"][0]["upos"], "NOUN"> = "NOUN";
    globalThis.document?.body.addEventListener("wordclick", ({ detail }) => detail.word.toFixed());
    console.log(
      labels[2], tag === known, (await french.load()).info.language,
      (await search(sentences, "V -[obj]-> O")).matches[0].words.O.form,
      (await check(conllu, { language: "en" })).findings.some(({ column }) => column === "HEAD"),
      (await diff(conllu, conllu)).differences.length,
      (await evaluate(conllu, conllu)).las,
    );
    // @ts-expect-error
    await load("fr").catch(({ message }) => console.log(message));`;
  write("english.ts", script);
  tsc("english.ts");
  assert.match(
    run(process.execPath, "english.js"),
    /^root true fr cat false 0 100\nThere is no pack for "fr": load "en" or/,
  );
});

test("an app that imports arcmend/en builds to under 7 MB under Vite, and runs", async (t) => {
  write("index.html", pageUsing("arcmend/en", "arcmend/draw"));
  await build({ root, logLevel: "error" });
  const built = join(root, "dist");
  const size = readdirSync(built, { recursive: true, encoding: "utf8" })
    .map((name) => statSync(join(built, name)).size)
    .reduce((sum, size) => sum + size);
  t.diagnostic(`${size} bytes`);
  assert.ok(size < 7_000_000, `${size} bytes`);
  const server = await serve(built);
  t.after(() => server.close());
  await expectTree(t, server.url);
});
