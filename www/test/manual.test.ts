// The manual, as the site and the extension carry it.

import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { at, text } from "../scripts/paths.js";
import { serve } from "../scripts/server.js";
import { SITE, visit } from "./browser.js";
import { examine } from "./looks.js";

const docs = readdirSync(at("docs")).filter((name) => name.endsWith(".md"));

function isAlive(link: URL): boolean {
  if (!existsSync(link)) return false;
  const anchor = decodeURIComponent(link.hash.slice(1));
  return !anchor || readFileSync(link, "utf8").includes(` id="${anchor}"`);
}

function deadLinks(path: string, pattern: RegExp): string[] {
  const links = [...text(path).matchAll(pattern)].map(([, link = ""]) => link);
  return links
    .filter((link) => !link.startsWith("https://"))
    .filter((link) => !isAlive(new URL(link, pathToFileURL(at(path)))))
    .map((link) => `${path}: ${link}`);
}

test("every page of docs/ is in it, and in the README's table", () => {
  for (const name of docs) {
    assert.ok(existsSync(at("dist/site/manual", name.replace(/md$/, "html"))));
    assert.ok(text("README.md").includes(`(docs/${name})`), name);
  }
});

test("no link or anchor is dead, within it or from the page", () => {
  const inside = ["site", "extension"].flatMap((form) =>
    readdirSync(at("dist", form, "manual"))
      .filter((name) => name.endsWith(".html"))
      .flatMap((name) =>
        deadLinks(
          `dist/${form}/manual/${name}`,
          /<\w[^<>]* (?:href|src)="([^"]*)"/g,
        ),
      ),
  );
  const fromPage = ["index.html", "app.js"].flatMap((name) =>
    deadLinks(`dist/site/${name}`, /(manual\/[\w-]+\.html(?:#[\w-]+)?)/g),
  );
  assert.deepEqual([...inside, ...fromPage], []);
});

test("it can be read on a phone and a laptop, light and dark", async (t) => {
  const page = await visit(t, `${SITE}manual/`);
  await examine(page, "manual-index");
  await page.emulateMedia({ colorScheme: "dark" });
  await page
    .getByRole("navigation")
    .getByText("The command", { exact: true })
    .click();
  await page.getByRole("heading", { name: "Large files" }).waitFor();
  await examine(page, "manual-command");
});

test("after one visit to the page, it opens with the server gone", async (t) => {
  const server = await serve(at("dist/site"));
  t.after(() => server.close());
  const page = await visit(t, server.url);
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  server.close();
  await page.goto(`${server.url}manual/`);
  assert.ok(
    await page
      .locator("img")
      .evaluate((image: HTMLImageElement) => image.naturalWidth),
  );
  await page.getByRole("link", { name: "Glossary", exact: true }).click();
  await page.getByRole("cell", { name: "pack", exact: true }).waitFor();
  await page.getByRole("link", { name: "Open arcmend" }).click();
  await page.locator("#text").waitFor({ state: "attached" });
});
