// The README, the walk-throughs and the examples, followed as they are written.

import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { setTimeout as pause } from "node:timers/promises";
import { chromium } from "playwright-core";
import { launchOptions } from "../scripts/chromium.js";
import { at, PREVIEW, text } from "../scripts/paths.js";
import { serve } from "../scripts/server.js";
import {
  arc,
  button,
  enter,
  openSite,
  saved,
  scratch,
  visit,
} from "./browser.js";
import { examine } from "./looks.js";
import { WRONG } from "./samples.js";
import { blocksOf, runBlocks, shell } from "./snippets.js";

test("the README", (t) => {
  const printed = runBlocks("README.md", scratch(t));
  assert.match(printed, /^3-4\tdu\t/m);
  assert.match(printed, /^5\tbook\t.*\t2\tnmod\t/m);
});

test("the site that ./build.sh serve writes", async (t) => {
  const { status, stderr } = shell("npm run preview", at("www"));
  assert.equal(status, 0, stderr);
  const server = await serve(at(PREVIEW));
  t.after(() => server.close());
  const page = await visit(t, server.url);
  await enter(page, WRONG);
  await arc(page, 1, 2, ".new");
});

test("mend a parser's output", (t) => {
  const folder = scratch(t);
  const printed = runBlocks("docs/how-to-mend.md", folder);
  assert.ok(
    readFileSync(join(folder, "mended.conllu"), "utf8").endsWith(
      text("examples/data/gold.conllu"),
    ),
  );
  assert.match(printed, /^5\tbook\t.*\t6\tobl\t/m);
});

test("check a treebank in CI", (t) => {
  const [path, folder] = ["docs/how-to-check.md", scratch(t)];
  runBlocks(path, folder);
  // .ci/install runs the step that installs the command, and .ci/lint-manifests lints the whole.
  const workflow = blocksOf(path).find(({ lang }) => lang === "yaml");
  const step = /run: (arcmend .*)/.exec(workflow?.text ?? "")?.[1] ?? "";
  const { status, stdout } = shell(step, join(folder, "my-treebank"));
  assert.equal(status, 3);
  assert.match(stdout, /^::error file=esperanto\.conllu,line=\d+.*subject/m);
});

test("start a treebank in a new language", (t) => {
  const printed = runBlocks("docs/how-to-start.md", scratch(t));
  assert.match(printed, /^instruisto\tNOUN\t3\tnsubj$/m);
});

test("set an exercise", async (t) => {
  const [sentences] = blocksOf("docs/how-to-teach.md");
  const page = await openSite(t, sentences?.text ?? "");
  await button(page, "Teach").click();
  const file = await saved(page, button(page, "Save as a file"));
  const { trees } = JSON.parse(file.toString()) as { trees: unknown[] };
  assert.equal(trees.length, 2);
});

test("the walk-throughs name controls that the page has", () => {
  const page = text("dist/site/index.html") + text("dist/site/app.js");
  const steps = text("docs/how-to-start.md") + text("docs/how-to-teach.md");
  const names = [...steps.matchAll(/\*\*(.+?)\*\*/g)].map(([, name]) => name);
  assert.ok(names.length > 5);
  for (const name of names)
    assert.match(page, new RegExp(`[">]\\s*${name}\\s*["<]`), name);
});

test("write an extension: it marks subjects and verbs, and clears them", async (t) => {
  const folder = scratch(t);
  runBlocks("docs/how-to-extend.md", folder);
  writeFileSync(
    join(folder, "index.html"),
    `<!doctype html><meta charset="utf-8"><title>Owls</title>
     <p>The <b>old</b>\n owl hunts mice 🐭. <a href="#">Owls</a> are birds.</p><p></p>
     <ul><li><p>My sister has seen one.</p></li></ul>`,
  );
  const server = await serve(folder, 0, {
    "Content-Security-Policy": "default-src 'none'",
  });
  t.after(() => server.close());
  const context = await chromium.launchPersistentContext("", {
    ...launchOptions("--enable-unsafe-extension-debugging"),
    ignoreDefaultArgs: ["--disable-extensions"],
  });
  t.after(() => context.close());
  const devtools = await context.browser()?.newBrowserCDPSession();
  assert.ok(devtools);
  const { id } = await devtools.send("Extensions.loadUnpacked", {
    path: join(folder, "my-extension"),
  });
  const worker =
    context.serviceWorkers()[0] ??
    (await context.waitForEvent("serviceworker"));
  // A click that comes before the script has run is lost.
  while (!(await worker.evaluate("chrome.action?.onClicked.hasListeners()")))
    await pause(50, undefined, { signal: t.signal });
  const page = await context.newPage();
  await page.goto(server.url);
  await page.bringToFront();
  const { targetInfos } = await devtools.send("Target.getTargets", {
    filter: [{ type: "tab" }],
  });
  const targetId =
    targetInfos.find(({ url }) => url === server.url)?.targetId ?? "";
  const press = () =>
    devtools.send("Extensions.triggerAction", { id, targetId });
  const marked = (name: string) =>
    page.evaluate<string[]>(`[...CSS.highlights.get("${name}")].map(String)`);

  await press();
  await page.waitForFunction(() => CSS.highlights.get("subject")?.size === 3);
  assert.deepEqual(await marked("subject"), [
    "The old\n owl",
    "Owls",
    "My sister",
  ]);
  assert.deepEqual(await marked("verb"), ["hunts", "are", "has", "seen"]);
  await examine(page, "example-extension", "ul");
  await press();
  await page.waitForFunction(() => !CSS.highlights.size);
});

test("the example page parses what is typed, and shows a word's phrase", async (t) => {
  const folder = scratch(t);
  runBlocks("examples/README.md", folder);
  const server = await serve(join(folder, "my-page"));
  t.after(() => server.close());
  const page = await visit(t, server.url);
  await page.locator('.word[data-word="3"]').click();
  await page.getByText("nsubj: The old owl in the barn").waitFor();
  assert.equal(await page.locator(".word.highlighted").count(), 6);
  await examine(page, "example-page");
  for (const typed of ["", "She reads long books."])
    await page.getByRole("textbox").fill(typed);
  await page.locator(".word").getByText("books").click();
  await page.getByText("obj: long books").waitFor();
});
