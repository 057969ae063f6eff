// The built extension, loaded into Chromium, on a page that forbids scripts, styles and HTML strings.

import assert from "node:assert/strict";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test, type TestContext } from "node:test";
import { chromium, type Locator, type Page } from "playwright-core";
import { launchOptions } from "../scripts/chromium.js";
import { at, text } from "../scripts/paths.js";
import { serve } from "../scripts/server.js";
import { examine } from "./looks.js";
import {
  conllu,
  escapeHtml,
  HOSTILE,
  HOSTILE_CONLLU,
  OTHER,
  RIGHT,
  WRONG,
} from "./samples.js";

const folder = mkdtempSync(join(tmpdir(), "arcmend-"));
writeFileSync(
  join(folder, "index.html"),
  `<!doctype html><html lang="en"><title>A page</title><p id="en">The dog chased a cat.</p>
   <p id="fr">Le petit garçon parle du chat de la voisine.</p><pre id="conllu">${WRONG}</pre>
   <textarea id="hostile">${HOSTILE.join(" ")}</textarea>`,
);
const policy = "default-src 'none'; require-trusted-types-for 'script'";
const server = await serve(folder, 0, { "Content-Security-Policy": policy });
const context = await chromium.launchPersistentContext(
  join(folder, "profile"),
  {
    ...launchOptions("--enable-unsafe-extension-debugging"),
    ignoreDefaultArgs: ["--disable-extensions"],
  },
);
after(async () => {
  await context.close();
  server.close();
  rmSync(folder, { recursive: true, force: true });
});

const devtools = await context.browser()?.newBrowserCDPSession();
assert.ok(devtools);
const { id } = await devtools.send("Extensions.loadUnpacked", {
  path: at("dist/extension"),
});
const worker =
  context.serviceWorkers()[0] ?? (await context.waitForEvent("serviceworker"));
const page = await context.newPage();
await page.goto(server.url);
const overlay = page.locator("arcmend-overlay");
const arc = (selector: string) =>
  overlay.locator(`.arc${selector}`).waitFor({ state: "attached" });

/** Selects an element's text, and presses the extension's button. */
async function invokeOn(selector: string): Promise<void> {
  await page.keyboard.press("Escape");
  await overlay.waitFor({ state: "detached" });
  await page.locator(selector).selectText();
  await press(page);
}

/** The extension's button, which is also what its shortcut does. */
async function press(tab: Page): Promise<void> {
  await tab.bringToFront();
  const tabs = await devtools?.send("Target.getTargets", {
    filter: [{ type: "tab" }],
  });
  const targetId =
    tabs?.targetInfos.find(({ url }) => url === tab.url())?.targetId ?? "";
  await devtools?.send("Extensions.triggerAction", { id, targetId });
}

/** No protocol opens a native menu, so its event is sent directly. */
function clickMenu(selectionText: string, tab: string): Promise<unknown> {
  return worker.evaluate(`chrome.tabs.query({ active: true }).then(([active]) =>
    chrome.contextMenus.onClicked.dispatch({ menuItemId: "draw", selectionText: "${selectionText}" }, ${tab}))`);
}

test("it asks for no access to any host", () => {
  const manifest = JSON.parse(text("dist/extension/manifest.json")) as Record<
    string,
    unknown
  >;
  assert.deepEqual(manifest.permissions, [
    "activeTab",
    "contextMenus",
    "scripting",
  ]);
  for (const key of [
    "host_permissions",
    "content_scripts",
    "web_accessible_resources",
  ])
    assert.ok(!(key in manifest));
});

test("selected text is parsed and drawn over the page, in its own language", async () => {
  await invokeOn("#en");
  await arc('[data-word="1"][data-head="2"]');
  assert.equal(
    await overlay
      .getByRole("dialog")
      .evaluate((panel) => getComputedStyle(panel).borderRadius),
    "12px",
  );
  await invokeOn("#fr");
  await overlay.locator(".multiword").waitFor();
  assert.equal(await overlay.getByLabel("Language").inputValue(), "fr");
  await overlay.getByLabel("Language").selectOption("en");
  await overlay.locator(".word").getByText("du", { exact: true }).waitFor();
});

test("hostile text stays text", async () => {
  await invokeOn("#hostile");
  await overlay.locator("svg").first().waitFor();
  assert.match(
    (await overlay.locator("svg").first().getAttribute("aria-label")) ?? "",
    /script/,
  );
  assert.equal(await overlay.locator("script, img").count(), 0);
});

test("the context menu draws the selection, in a tab of its own where a page takes no overlay", async () => {
  await worker.evaluate(() => chrome.contextMenus.update("draw", {}));
  await page.keyboard.press("Escape");
  await page.locator("#en").selectText();
  await clickMenu("The dog chased a cat.", "active");
  await overlay.getByText("chased", { exact: true }).waitFor();

  const [viewer] = await Promise.all([
    context.waitForEvent("page"),
    clickMenu("Owls hunt mice.", "undefined"),
  ]);
  await viewer.getByText("Owls", { exact: true }).waitFor();
  await viewer.close();
});

test("selected CoNLL-U is corrected, also after the service worker has been stopped", async () => {
  const session = await context.newCDPSession(page);
  const stopped = new Promise((resolve) =>
    session.on("ServiceWorker.workerVersionUpdated", ({ versions }) => {
      if (versions.some(({ runningStatus }) => runningStatus === "stopped"))
        resolve(undefined);
    }),
  );
  await session.send("ServiceWorker.enable");
  await session.send("ServiceWorker.stopAllWorkers");
  await stopped;
  await invokeOn("#conllu");
  await arc('.new[data-word="1"][data-head="2"]');
  await arc('.old[data-word="1"][data-head="3"]');
  assert.deepEqual(
    [...new Set(server.requests)].filter((path) => path !== "/favicon.ico"),
    ["/"],
  );
});

/** Opens a page of its own, and presses the button with nothing selected. */
async function invokeAt(
  t: TestContext,
  name: string,
  content: string,
  headers: Record<string, string> = {},
): Promise<Page> {
  const start =
    '<!doctype html><html lang="en"><meta charset="utf-8"><title>Notes</title><style>pre { overflow: auto }</style>';
  writeFileSync(
    join(folder, name),
    name.endsWith(".html") ? start + content : content,
  );
  const site = await serve(folder, 0, headers);
  const tab = await context.newPage();
  t.after(async () => {
    await tab.close();
    site.close();
  });
  await tab.goto(site.url + name);
  await press(tab);
  return tab;
}

const cards = (tab: Page) => tab.locator("arcmend-card");
const says = (card: Locator, summary: string) =>
  card.getByRole("status").getByText(summary).waitFor();

async function copied(card: Locator): Promise<string> {
  await context.grantPermissions(["clipboard-read"]);
  await card.getByRole("button", { name: "Copy CoNLL-U" }).click();
  await says(card, "Copied.");
  const reader = await context.newPage();
  await reader.goto(server.url);
  const content = await reader.evaluate(() => navigator.clipboard.readText());
  await reader.close();
  return content;
}

async function openInPage(card: Locator): Promise<Page> {
  await card.page().bringToFront();
  const [full] = await Promise.all([
    context.waitForEvent("page", { timeout: 120_000 }),
    card.getByRole("button", { name: "Open in the full page" }).click(),
  ]);
  return full;
}

test("one click mends a page's CoNLL-U beside its source, follows it, copies it and opens the full page", async (t) => {
  const tab = await invokeAt(
    t,
    "notes.html",
    `<h1>Notes</h1><pre id="block"><code>${WRONG}</code></pre><pre>print("no tree")</pre><pre hidden>${WRONG}</pre>
     <p><label>Yours <textarea id="area">${OTHER}</textarea></label></p>`,
  );
  const [block, area] = [
    tab.locator("#block + arcmend-card"),
    tab.locator("p > arcmend-card"),
  ];
  await block
    .locator('.arc.new[data-word="1"][data-head="2"]')
    .waitFor({ state: "attached" });
  await block
    .getByText("“The” was det of “chased” and is now det of “dog”.")
    .waitFor();
  await says(area, "1 sentence.");
  assert.equal(await cards(tab).count(), 2);
  await examine(tab, "extension-cards", "arcmend-card");

  await tab.locator("#area").fill(OTHER + WRONG);
  await says(area, "2 sentences, 1 arc corrected");
  assert.equal(await copied(area), OTHER + RIGHT);
  await tab.evaluate(`area.value = ${JSON.stringify(OTHER.repeat(3))}`);
  await says(area, "3 sentences.");
  await tab
    .locator("#block")
    .evaluate((pre, rows) => (pre.textContent = rows), WRONG + WRONG);
  await says(block, "2 sentences, 2 arcs corrected");

  const full = await openInPage(block);
  await full
    .locator('#tree .arc.new[data-word="1"][data-head="2"]')
    .waitFor({ state: "attached" });
  await full.reload();
  await full.locator("#tree .arc.new").waitFor({ state: "attached" });
  assert.equal(
    (await full.locator("#text").inputValue()).trim(),
    (WRONG + WRONG).trim(),
  );
  await examine(full, "extension-page");
  await full.close();

  await tab.locator("#block").evaluate((pre) => pre.remove());
  await cards(tab).nth(1).waitFor({ state: "detached" });
  await press(tab);
  await cards(tab).waitFor({ state: "detached" });
});

test("a raw file gets its trees above it, and a huge one is never copied in part", async (t) => {
  const raw = {
    "Content-Type": "text/plain; charset=utf-8",
    "Content-Security-Policy": "default-src 'none'; sandbox",
  };
  const tab = await invokeAt(t, "small.conllu", OTHER.repeat(30) + WRONG, raw);
  const card = tab.locator("arcmend-card:has(+ pre)");
  await says(card, "31 sentences, 1 arc corrected");
  assert.equal(await card.locator("figure").count(), 20);
  await card.getByLabel("Only those to look at").check();
  assert.match(await card.locator("figcaption").innerText(), /^31\. The dog/);
  assert.equal(await copied(card), OTHER.repeat(30) + RIGHT);

  const padded = `# note = ${"x".repeat(20_000)}\n${OTHER}`;
  const huge = cards(await invokeAt(t, "huge.conllu", padded.repeat(60), raw));
  await huge.getByText("only the start").waitFor();
  assert.equal(await huge.getByRole("button", { name: /CoNLL-U/ }).count(), 0);
});

test("a source over the browser's limit for a message gets its card, and reaches the full page whole", async (t) => {
  // Each of these takes six bytes of a message.
  const padded = `# note = ${"\x01".repeat(500_000)}\n`.repeat(23);
  const source =
    `# ${"x".repeat(100_000)}\n${OTHER}`.repeat(10) + padded + WRONG;
  const tab = await invokeAt(
    t,
    "vast.html",
    `<textarea id="read-only-cursor-text-area" hidden>${source}</textarea>`,
  );
  await cards(tab).getByText("only the start").waitFor();
  const full = await openInPage(cards(tab));
  await full.getByText("in 11 sentences").first().waitFor({ timeout: 120_000 });
  await full.close();
});

test("a file is found in the markup of code hosts", async (t) => {
  const lines = (OTHER + WRONG).split("\n");
  const rows = lines.map(
    (line, index) =>
      `<tr><td>${index + 1}</td><td>\n  <code>${line}\n</code></td></tr>`,
  );
  // As in GitLab's chunk.vue: the raw text, a coloured layer over it, or in older versions that layer alone.
  const raw = (part: string[]) =>
    `<code class="line">${part.join("\n")}</code>`;
  const coloured = (part: string[], more = "") =>
    `<code ${more}>${part.map((line) => `<div class="line">${line}</div>`).join("\n")}</code>`;
  const layered = (part: string[]) => raw(part) + coloured(part, "inert");
  const gitlab = (first: typeof raw) =>
    `<div class="blob-content">${[first(lines.slice(0, 6)), raw(lines.slice(6))].map((code) => `<div><div>1 2 3</div><pre>${code}</pre></div>`).join("")}</div>`;
  const hosts = {
    github: `<section><div style="position: relative; display: flex"><div>1</div><div>only the lines in view</div>
      <textarea id="read-only-cursor-text-area" style="position: absolute; inset: 0; opacity: 0">${lines.join("\n")}</textarea></div></section>`,
    gitlab: gitlab(layered),
    olderGitlab: gitlab(coloured),
    pygments: `<pre>${lines.map((line, index) => `<span class="linenos">${index + 1}</span>${line}`).join("\n")}</pre>`,
    forgejo: `<table>${rows.join("")}</table>`,
    highlighter: `<pre>${lines.map((line) => `<span>${line.replaceAll("\t", "  ")}</span>`).join("<br>")}</pre>`,
  };
  const body = Object.entries(hosts).map(
    ([id, markup]) => `<div id="${id}">${markup}</div>`,
  );
  const tab = await invokeAt(t, "hosts.html", body.join(""));
  for (const id of Object.keys(hosts)) {
    const card = tab.locator(`#${id} arcmend-card`);
    await says(card, "2 sentences, 1 arc corrected");
    assert.ok(((await card.boundingBox())?.width ?? 0) > 1000, id);
    assert.equal(await copied(card), OTHER + RIGHT, id);
    await says(card, "2 sentences, 1 arc corrected");
  }
});

test("a card keeps hostile text as text, stays out of an editor, and stays closed", async (t) => {
  const body = `<div contenteditable><pre>${escapeHtml(HOSTILE_CONLLU)}</pre></div><textarea>${OTHER}</textarea>`;
  const tab = await invokeAt(t, "hostile.html", body, {
    "Content-Security-Policy": policy,
  });
  const card = tab.locator("[contenteditable] + arcmend-card");
  assert.match(
    (await card.locator("svg").getAttribute("aria-label")) ?? "",
    /<script>/,
  );
  assert.equal(await card.locator("script, img").count(), 0);
  await card.getByRole("button", { name: "Close" }).click();
  await tab.locator("textarea").fill(WRONG);
  await says(cards(tab), "1 arc corrected");
  assert.equal(await cards(tab).count(), 1);
});

test("a card names the rules that are broken, and does not mend a language that has no pack", async (t) => {
  const twoSubjects = RIGHT.replace("\tobj\t", "\tnsubj\t");
  const finnish = conllu(
    ...[
      "Naapurin NOUN 3 nmod:poss",
      "vanha ADJ 3 amod",
      "koira NOUN 4 nsubj",
      "haukkui VERB 0 root",
    ],
    ...[
      "eilen ADV 4 advmod",
      "illalla NOUN 4 obl",
      "pientä ADJ 8 amod",
      "kissaa NOUN 4 nsubj",
    ],
    ...["keskellä ADP 10 case", "pihaa NOUN 4 obl"],
  );
  const tab = await invokeAt(
    t,
    "rules.html",
    `<pre>${twoSubjects}</pre><pre>${finnish}</pre>`,
  );
  const [english, foreign] = [cards(tab).first(), cards(tab).last()];
  await says(english, "1 arc corrected, 1 rule break (mended)");
  await english
    .getByText(/broke a rule, and is mended.*too-many-subjects/)
    .waitFor();
  await says(foreign, "1 sentence, 1 rule break (1 left)");
  await foreign.getByText(/breaks a rule.*too-many-subjects/).waitFor();
  await foreign.getByRole("button", { name: "Find errors" }).click();
  await foreign
    .getByRole("list", { name: "Likely errors" })
    .getByText(/at most one subject/)
    .waitFor();
  assert.equal(await foreign.getByLabel("Language").inputValue(), "other");
  assert.equal(await foreign.getByText(/look like English|^\d+%$/).count(), 0);
  await examine(tab, "extension-rules", "arcmend-card");
  assert.equal(await copied(foreign), finnish);
  await foreign.getByText("Copied.").waitFor({ state: "detached" });

  // The second must not take over the first one's want of a method.
  await (await openInPage(foreign)).locator("body[data-status=done]").waitFor();
  const full = await openInPage(english);
  await full.locator("#tree .arc.new").waitFor({ state: "attached" });
});

test("a page with no CoNLL-U is told so", async (t) => {
  const tab = await invokeAt(t, "plain.html", "<p>The dog chased a cat.</p>");
  await tab.getByText("This page shows no CoNLL-U").waitFor();
  await tab.locator("body > p").selectText();
  await press(tab);
  await tab.locator("arcmend-overlay svg").waitFor();
  await examine(tab, "extension-panel", "arcmend-overlay");
  await tab.locator("body > p").click();
  await tab.keyboard.press("Escape");
  await tab.locator("arcmend-overlay").waitFor({ state: "detached" });
});
