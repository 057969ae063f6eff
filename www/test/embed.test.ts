// An author's job: embed.js on a bare static page, under a strict content security policy.

import assert from "node:assert/strict";
import { symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test, type TestContext } from "node:test";
import { pathToFileURL } from "node:url";
import type { Page } from "playwright-core";
import { at } from "../scripts/paths.js";
import { serve } from "../scripts/server.js";
import type { TreeElement } from "../src/draw/element.js";
import { hasRows, isTable, readConllu } from "../src/embed/conllu.js";
import { newPage, scratch, visit } from "./browser.js";
import { examine } from "./looks.js";
import {
  conllu,
  escapeHtml,
  HOSTILE,
  HOSTILE_CONLLU,
  OTHER,
  WRONG,
} from "./samples.js";

const STRICT =
  "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; connect-src 'self'";

function write(
  t: TestContext,
  body: string,
  script = "arcmend/embed.js",
): string {
  const folder = scratch(t);
  symlinkSync(at("dist/npm"), join(folder, "arcmend"));
  writeFileSync(
    join(folder, "index.html"),
    `<!doctype html><html lang="en-GB"><meta charset="utf-8"><title>Notes</title>
     <script src="${script}"></script><h1>Notes on syntax</h1>${body}`,
  );
  return folder;
}

async function host(
  t: TestContext,
  folder: string,
  headers: Record<string, string>,
) {
  const server = await serve(folder, 0, headers);
  t.after(() => server.close());
  return {
    url: server.url,
    fetched: () =>
      server.requests.filter((path) => /\.(wasm|arcmend)$/.test(path)).sort(),
  };
}

const publish = (t: TestContext, body: string, policy = STRICT) =>
  host(t, write(t, body), { "Content-Security-Policy": policy });
const tag = (id: string, content: string, more = "") =>
  `<arcmend-tree id="${id}" ${more}>${escapeHtml(content)}</arcmend-tree>`;
const arc = (page: Page, id: string, word: number, head: number) =>
  page
    .locator(`#${id} .arc[data-word="${word}"][data-head="${head}"]`)
    .waitFor({ state: "attached" });
const error = (page: Page, id: string) =>
  page.locator(`#${id} .error`).innerText();

test("CoNLL-U needs no wasm, and text loads one worker and one pack once it is in view", async (t) => {
  const indented = `\n${(WRONG + OTHER).replace(/^/gm, "    ")}`;
  const many = Array.from({ length: 12 }, (_, index) =>
    tag(`t${index}`, `The dog chased ${index + 2} cats.`),
  );
  const site = await publish(
    t,
    tag("rows", indented) +
      tag("spaced", OTHER.replaceAll("\t", "  ")) +
      "<br>".repeat(120) +
      many.join("") +
      "<br>".repeat(120) +
      tag("fr", "Il parle du chat.", 'lang="fr"'),
  );
  const page = await visit(t, site.url);
  await arc(page, "rows", 1, 3);
  await arc(page, "spaced", 1, 2);
  assert.equal(await page.locator("#rows svg").count(), 2);
  assert.deepEqual([site.fetched(), page.workers().length], [[], 0]);
  assert.equal(await page.locator("#t0").innerText(), "The dog chased 2 cats.");

  for (const index of many.keys()) {
    await page.locator(`#t${index}`).scrollIntoViewIfNeeded();
    await arc(page, `t${index}`, 2, 3);
  }
  assert.deepEqual(site.fetched(), [
    "/arcmend/arcmend-relaxed.wasm",
    "/arcmend/models/en.arcmend",
  ]);
  assert.equal(page.workers().length, 1);
  await page.locator("#fr").scrollIntoViewIfNeeded();
  await page.locator("#fr .multiword").waitFor();
});

test("a tag follows its text, can be added later, and still takes a sentence", async (t) => {
  const page = await visit(
    t,
    (await publish(t, tag("one", "The dog barked."))).url,
  );
  await arc(page, "one", 2, 3);
  await page.evaluate(() => {
    const [old, added] = [
      document.querySelector("arcmend-tree"),
      document.createElement("arcmend-tree"),
    ];
    old?.replaceChildren("She sleeps. He snores.");
    document.body.append(
      Object.assign(added, { id: "two", textContent: "They left." }),
    );
  });
  await page.locator("#one svg").getByText("snores", { exact: true }).waitFor();
  await arc(page, "two", 1, 2);
  await page.evaluate(
    `two.sentence = { words: [{ form: "Given", head: 0, deprel: "root" }] }`,
  );
  assert.equal(await page.locator("#two .word").textContent(), "Given");
});

test("a tag takes the width of its tree in a flex row or a table, and follows an ancestor's language", async (t) => {
  const text = "The old dog of my aunt is in it.";
  const site = await publish(
    t,
    `${tag("alone", text)}<div style="display: flex"><p>(1)</p>${tag("flex", text)}</div>
     <table><tr><td>(2)</td><td>${tag("cell", text)}</td></tr></table>
     <section>${tag("french", "Il parle du chat.")}</section>`,
    `${STRICT}; style-src 'unsafe-inline'`,
  );
  const page = await visit(t, site.url);
  for (const id of ["alone", "flex", "cell"]) {
    await arc(page, id, 1, 3);
    await page.locator(`#${id} .row:only-of-type`).waitFor();
  }
  await page.locator("#french svg").waitFor();
  await page
    .locator("section")
    .evaluate((section: HTMLElement) => (section.lang = "fr"));
  await page.locator("#french .multiword").waitFor();
  await examine(page, "embed-layouts");
  await page.setViewportSize({ width: 360, height: 740 });
  for (const id of ["flex", "cell"])
    await page.locator(`#${id} .row`).nth(1).waitFor();
});

test("rows of fewer columns are drawn as they are written", () => {
  const words = [
    { form: "Owls", upos: "NOUN", head: 2, deprel: "nsubj" },
    { form: "hunt", upos: "VERB", head: 0, deprel: "root" },
  ];
  for (const rows of [
    "1 Owls owl NOUN _ _ 2 nsubj\n2 hunt hunt VERB _ _ 0 root",
    "1 Owls owl NOUN 2 nsubj\n2 hunt hunt VERB 0 root",
    "1 Owls NOUN NNS 2 nsubj\n2 hunt VERB VBP 0 root",
    "1 Owls NOUN 2 nsubj\n2 hunt VERB 0 root",
  ])
    for (const text of [rows, rows.replaceAll(" ", "\t")]) {
      assert.ok(isTable(text), text);
      assert.deepEqual(readConllu(text), [{ words, multiwords: [] }]);
    }
  const headless = "1 Owls owl NOUN _ _\n2 hunt hunt VERB _ _";
  assert.ok(isTable(headless));
  assert.throws(() => readConllu(headless), /Line 1 .*no column has the heads/);
  for (const prose of [
    "1 man ate 3 pies",
    "1 Owls hunt at night.\n2 Bats eat 5 moths.",
  ])
    assert.ok(!isTable(prose), prose);
});

test("errors are shown in place, and hostile text stays text", async (t) => {
  const site = await publish(
    t,
    [
      tag("good", "The author of the book spoke to the students on Friday."),
      tag("unknown", "Qapla' batlh je.", 'lang="tlh"'),
      tag("cut", OTHER.replace(/sleeps\tVERB.*/, "")),
      tag("prose", HOSTILE.join(" ")),
      tag("rows", HOSTILE_CONLLU, 'theme="dark"'),
      tag("attribute", "Words.", `lang="${escapeHtml(HOSTILE[1] ?? "")}"`),
    ].join(""),
  );
  const page = await visit(t, site.url);
  await arc(page, "good", 1, 2);
  await page.locator("#attribute").scrollIntoViewIfNeeded();
  assert.match(await error(page, "unknown"), /no pack for lang="tlh"/);
  assert.match(await error(page, "cut"), /Line 2 .* 10 columns/);
  assert.match(await error(page, "attribute"), /<img/);
  for (const id of ["prose", "rows"])
    assert.match(
      (await page.locator(`#${id} svg`).first().getAttribute("aria-label")) ??
        "",
      /script/,
    );
  assert.equal(await page.locator("arcmend-tree :is(script, img)").count(), 0);
  await page
    .locator("#attribute, #unknown")
    .evaluateAll((tags) =>
      tags.forEach((tag) => tag.setAttribute("lang", "la")),
    );
  await examine(page, "embed");
});

test("it works from another origin, and where workers are forbidden", async (t) => {
  const body = tag("one", "The dog barked.");
  const cdn = await host(t, at("dist/npm"), {
    "Access-Control-Allow-Origin": "*",
  });
  const page = await newPage(t);
  await page.goto(
    (await host(t, write(t, body, `${cdn.url}embed.js`), {})).url,
  );
  await arc(page, "one", 2, 3);
  assert.equal(page.workers().length, 1);
  for (const ban of [
    "worker-src 'none'",
    "require-trusted-types-for 'script'",
  ]) {
    await page.goto((await publish(t, body, `${STRICT}; ${ban}`)).url);
    await arc(page, "one", 2, 3);
  }
});

test("where the pack or wasm cannot be had, the tag says so and CoNLL-U is still drawn", async (t) => {
  const body = tag("text", "The dog barked.") + tag("rows", OTHER);
  const page = await newPage(t);
  for (const [url, cause] of [
    [pathToFileURL(join(write(t, body), "index.html")).href, /from disk/],
    [(await publish(t, body, "default-src 'self'")).url, /wasm-unsafe-eval/],
    [
      (await publish(t, body, "default-src 'none'; script-src 'self'")).url,
      /Could not read .*en\.arcmend/,
    ],
  ] as const) {
    await page.goto(url);
    assert.match(await error(page, "text"), cause);
    await arc(page, "rows", 1, 2);
  }
});

test("the reader knows rows from prose, and names the line that it cannot draw", () => {
  for (const prose of [
    "1 man and a dog ate 3 pies last night",
    "1 2 3 4 5 6 7 8 9 10",
    "1\t2\t3\t4\t5\t6\t7\t8\t9\t10",
  ])
    assert.ok(!hasRows(prose), prose);
  const extras =
    "# note\r\n1-2\tdu\t_\t_\t_\t_\t_\t_\t_\t_\r\n0.1\tx\t_\t_\t_\t_\t_\t_\t_\t_\r\n";
  assert.deepEqual(readConllu(extras + conllu("de ADP _ _", "le DET 0 root")), [
    {
      words: [
        { form: "de", upos: "ADP", head: null, deprel: "_" },
        { form: "le", upos: "DET", head: 0, deprel: "root" },
      ],
      multiwords: [{ first: 1, last: 2, form: "du" }],
    },
  ]);
  assert.throws(
    () => readConllu(conllu("a X 0 root", "b X 3 dep")),
    /Line 2 .*HEAD/,
  );
  assert.throws(
    () => readConllu(`${OTHER.trim()}\n${OTHER}`),
    /Line 4 .*blank line/,
  );
});

test("a tag highlights words, and says which was clicked", async (t) => {
  const site = await publish(t, tag("two", OTHER + WRONG, 'highlight="1 3"'));
  const page = await visit(t, site.url);
  const highlighted = page.locator("svg").last().locator(".highlighted");
  await highlighted.first().waitFor();
  assert.deepEqual(await highlighted.allTextContents(), [
    "TheDET",
    "chasedVERB",
  ]);
  await page.evaluate(() =>
    document.body.addEventListener("wordclick", ({ target, detail }) => {
      document.title = JSON.stringify(detail);
      (target as TreeElement).highlight = [detail.word];
    }),
  );
  await page.locator('.label[data-word="5"]').click();
  assert.equal(await page.title(), '{"word":5,"sentence":1}');
  assert.deepEqual(await highlighted.allTextContents(), ["catNOUN"]);
});
