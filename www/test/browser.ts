// Chromium, and the built site under a sub-path of a plain file server.

import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, type TestContext } from "node:test";
import {
  type BrowserContextOptions,
  chromium,
  type Locator,
  type Page,
} from "playwright-core";
import { launchOptions } from "../scripts/chromium.js";
import { at } from "../scripts/paths.js";
import { serve } from "../scripts/server.js";

export const PHONE = {
  viewport: { width: 360, height: 740 },
  hasTouch: true,
  isMobile: true,
};

const browser = await chromium.launch(launchOptions());
export const server = await serve(at("dist"));
export const SITE = `${server.url}site/`;
after(async () => {
  server.close();
  await browser.close();
});

export function scratch(t: TestContext): string {
  const folder = mkdtempSync(join(tmpdir(), "arcmend-"));
  t.after(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** A page in a new profile, for a test in which a policy is meant to be broken or other origins asked. */
export async function newPage(t: TestContext): Promise<Page> {
  const page = await browser.newPage();
  t.after(() => page.close());
  return page;
}

/** A page in a new profile. The test fails if the page throws, or asks another origin for anything. */
export async function visit(
  t: TestContext,
  url: string,
  options: BrowserContextOptions = {},
): Promise<Page> {
  const context = await browser.newContext({
    viewport: { width: 1280, height: 900 },
    ...options,
  });
  const faults: string[] = [];
  context.on("weberror", (error) => faults.push(error.error().message));
  context.on(
    "console",
    (message) =>
      /Content Security Policy/.test(message.text()) &&
      faults.push(message.text()),
  );
  context.on("request", (request) => {
    const address = request.url();
    const isOwn =
      /^(blob|data):/.test(address) ||
      new URL(address).origin === new URL(url).origin;
    if (!isOwn) faults.push(`request to ${address}`);
  });
  t.after(async () => {
    await context.close();
    assert.deepEqual(faults, []);
  });
  const page = await context.newPage();
  await page.goto(url);
  return page;
}

export function done(page: Page): Promise<void> {
  return page.locator("body[data-status=done]").waitFor({ timeout: 300_000 });
}

export async function enter(page: Page, text: string): Promise<void> {
  await page.locator("#text").fill(text);
  await done(page);
}

export async function openSite(
  t: TestContext,
  text: string,
  options?: BrowserContextOptions,
): Promise<Page> {
  const page = await visit(t, SITE, options);
  await enter(page, text);
  return page;
}

export function pick(
  page: Page,
  input: string,
  name: string,
  content: string | Buffer,
): Promise<void> {
  return page.locator(input).setInputFiles({
    name,
    mimeType: "application/octet-stream",
    buffer: Buffer.from(content),
  });
}

export function pickAll(
  page: Page,
  input: string,
  files: Record<string, string | Buffer>,
): Promise<void> {
  return page.locator(input).setInputFiles(
    Object.entries(files).map(([name, content]) => ({
      name,
      mimeType: "application/octet-stream",
      buffer: Buffer.from(content),
    })),
  );
}

/** Opens a file with no pack. */
export async function openBare(t: TestContext, content: string): Promise<Page> {
  const page = await visit(t, `${SITE}#v=1&lang=und&text=`);
  await pick(page, "#file", "mine.conllu", content);
  await word(page, 1).waitFor();
  await done(page);
  return page;
}

/** Names of keys, and text to be typed after a `=`. */
export async function press(page: Page, keys: string): Promise<void> {
  for (const key of keys.split(" "))
    await (key.startsWith("=")
      ? page.keyboard.type(key.slice(1))
      : page.keyboard.press(key));
}

export const word = (page: Page, id: number) =>
  page.locator(`#tree .word[data-word="${id}"]`);
export const label = (page: Page, id: number, kind = ":not(.old)") =>
  page.locator(`#tree .label${kind}[data-word="${id}"]`);

/** Waits for an arc to be drawn. */
export function arc(
  page: Page,
  id: number,
  head: number,
  kind = ":not(.old)",
): Promise<void> {
  return page
    .locator(`#tree .arc${kind}[data-word="${id}"][data-head="${head}"]`)
    .waitFor({ state: "attached" });
}

export async function centre(
  locator: Locator,
): Promise<{ x: number; y: number }> {
  const box = await locator.boundingBox();
  assert.ok(box);
  return { x: box.x + box.width / 2, y: box.y + box.height / 2 };
}

export async function saved(page: Page, button: Locator): Promise<Buffer> {
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    button.click(),
  ]);
  return readFileSync(await download.path());
}

export async function exported(page: Page, format: string): Promise<Buffer> {
  await page.locator("#export summary").click();
  return saved(page, page.locator(`#export-${format}`));
}

export const button = (page: Page, name: string | RegExp) =>
  page.getByRole("button", { name, exact: true });
export const pinned = (page: Page, id: number) =>
  label(page, id, ".pinned").waitFor();

/** Opens a panel under the tree. */
export async function panel(page: Page, name: string): Promise<void> {
  const tab = page.locator(`#${name}-tab`);
  if ((await tab.getAttribute("aria-selected")) !== "true") await tab.click();
}

/** Pins a word's head through the Word panel. */
export async function attach(
  page: Page,
  id: number,
  head: number,
): Promise<void> {
  await word(page, id).click();
  await page.locator("#head").selectOption(`${head}`);
  await arc(page, id, head);
  await pinned(page, id);
}

export function isSaved(page: Page): Promise<void> {
  return page.locator("#saved").getByText("Saved", { exact: true }).waitFor();
}

export async function documents(page: Page): Promise<string[]> {
  await button(page, "Documents").click();
  await page.locator("#documents").waitFor();
  const titles = await page.locator("#document-list .title").allTextContents();
  await page.keyboard.press("Escape");
  return titles;
}

export async function openDocument(
  page: Page,
  title: string | RegExp,
): Promise<void> {
  await button(page, "Documents").click();
  await page
    .locator("#document-list .plain")
    .filter({ hasText: title })
    .click();
}
