// The built extension, loaded into Chromium, on a page that forbids scripts, styles and HTML strings.

import assert from "node:assert/strict";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { chromium } from "playwright-core";
import { launchOptions } from "../scripts/chromium.js";
import { at, text } from "../scripts/paths.js";
import { serve } from "../scripts/server.js";
import { HOSTILE, WRONG } from "./samples.js";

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

/** Selects an element's text and presses the extension's button, which is what its shortcut does. */
async function invokeOn(selector: string): Promise<void> {
  await page.keyboard.press("Escape");
  await overlay.waitFor({ state: "detached" });
  await page.locator(selector).selectText();
  const tabs = await devtools?.send("Target.getTargets", {
    filter: [{ type: "tab" }],
  });
  const targetId =
    tabs?.targetInfos.find(({ url }) => url === server.url)?.targetId ?? "";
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
