// The site without its server, and the classroom file from disk.

import assert from "node:assert/strict";
import {
  appendFileSync,
  copyFileSync,
  cpSync,
  readFileSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { at } from "../scripts/paths.js";
import { serve } from "../scripts/server.js";
import {
  arc,
  done,
  enter,
  exported,
  label,
  scratch,
  visit,
  word,
} from "./browser.js";
import { pack, RIGHT, WRONG } from "./samples.js";

test("the site picks up a new release, and runs with its server gone", async (t) => {
  const folder = scratch(t);
  cpSync(at("dist/site"), join(folder, "some/path"), { recursive: true });
  const server = await serve(folder);
  t.after(() => server.close());
  const page = await visit(t, `${server.url}some/path/`);
  await page
    .getByText("Works offline in English.")
    .waitFor({ state: "attached" });
  await enter(page, WRONG);
  const devtools = await page.context().newCDPSession(page);
  assert.deepEqual((await devtools.send("Page.getAppManifest")).errors, []);

  const [script, worker] = [
    join(folder, "some/path/app.js"),
    join(folder, "some/path/sw.js"),
  ];
  appendFileSync(script, 'document.title = "second release";');
  writeFileSync(
    worker,
    readFileSync(worker, "utf8").replace(/id:"\w{12}"/, 'id:"second"'),
  );
  await page.reload();
  await page.getByRole("button", { name: "Reload" }).click();
  await page.waitForFunction(() => document.title === "second release");
  await page.locator("#settings-button").click();
  await page.locator("#keep-all").click();
  await page
    .getByText(
      "Works offline in English, French, Czech, Spanish, Portuguese, German, Italian, and Russian.",
    )
    .waitFor();

  server.close();
  await page.reload();
  await arc(page, 1, 2, ".new");
  await page.getByLabel("Language").selectOption("fr");
  await enter(page, "Il parle du chat.");
  await page.locator("#tree .multiword").waitFor();
});

test("a bad download of a pack is not kept, and a bad one that was kept is replaced", async (t) => {
  const folder = scratch(t);
  cpSync(at("dist/site"), folder, { recursive: true });
  const file = join(folder, "models/en.arcmend");
  writeFileSync(file, "<html>Sign in to use this network</html>");
  const server = await serve(folder, 0, { "Cache-Control": "max-age=3600" });
  t.after(() => server.close());
  const page = await visit(t, server.url);
  await page.locator("body[data-status=failed]").waitFor();
  writeFileSync(file, pack("en"));
  await page.reload();
  await done(page);
  await page
    .getByText("Works offline in English.")
    .waitFor({ state: "attached" });

  const spoilt = await page.evaluate(async () => {
    const cache = await caches.open("arcmend:/:packs");
    const requests = await cache.keys();
    for (const request of requests)
      await cache.put(request, new Response("cut short"));
    return requests.length;
  });
  assert.equal(spoilt, 1);
  await page.reload();
  await done(page);
  server.close();
  await page.reload();
  await done(page);
});

test("the classroom file works alone, from disk, in three languages, with no request", async (t) => {
  const file = join(scratch(t), "lesson one.html");
  copyFileSync(at("dist/arcmend.html"), file);
  const page = await visit(t, pathToFileURL(file).href, { offline: true });
  const requests: string[] = [];
  page
    .context()
    .on(
      "request",
      (request) =>
        /^(blob|data):/.test(request.url()) || requests.push(request.url()),
    );
  for (const [language, text] of Object.entries({
    cs: "Malý pes spí.",
    fr: "Le chien dort.",
    en: "The dog sleeps.",
  })) {
    await page.getByLabel("Language").selectOption(language);
    await enter(page, text);
    await arc(page, 2, 3);
  }
  await enter(page, WRONG);
  assert.equal((await exported(page, "conllu")).toString(), RIGHT);
  assert.ok((await exported(page, "png")).length > 10_000);
  await label(page, 4).dragTo(word(page, 2));
  await arc(page, 4, 2);
  await page.reload();
  await done(page);
  await arc(page, 4, 2);
  assert.deepEqual(requests, [page.url()]);
  assert.equal(
    await page
      .locator("a[data-manual][href], a[data-manual]:not([hidden])")
      .count(),
    0,
  );
});
