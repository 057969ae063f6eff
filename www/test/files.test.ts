// The built site with whole files: picked, dropped, large, broken, and beside a gold file.

import assert from "node:assert/strict";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import {
  arc,
  done,
  exported,
  isSaved,
  openDocument,
  openSite,
  panel,
  pick,
  server,
  SITE,
  visit,
} from "./browser.js";
import { command, conllu, OTHER, pack, RIGHT, WRONG } from "./samples.js";

test("a picked file is corrected as the command would, with one pack downloaded", async (t) => {
  server.requests.length = 0;
  const page = await visit(t, SITE);
  const file = Buffer.from(`\ufeff${WRONG}${OTHER}`, "utf16le");
  await pick(page, "#file", "parsed.conllu", file);
  await page.locator("#file-name").getByText("parsed.conllu").waitFor();
  await done(page);
  await arc(page, 1, 2, ".new");
  await arc(page, 1, 3, ".old");
  assert.equal(
    (await exported(page, "conllu")).toString(),
    command(["correct", "--lang", "en"], file),
  );
  await page.reload();
  await arc(page, 1, 2, ".new");
  assert.deepEqual(
    server.requests.filter((path) => path.endsWith(".arcmend")),
    ["/site/models/en.arcmend"],
  );
});

test("a dropped file is opened, and the input that it replaced is kept", async (t) => {
  const page = await openSite(t, "Owls hunt.");
  const dataTransfer = await page.evaluateHandle((content) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([content], "dropped.conllu"));
    return transfer;
  }, WRONG);
  await page.dispatchEvent("#tree", "drop", { dataTransfer });
  await arc(page, 1, 2, ".new");
  await openDocument(page, "Owls hunt.");
  assert.equal(await page.locator("#text").inputValue(), "Owls hunt.");
});

test("a gold file gives the scores before and after", async (t) => {
  const page = await openSite(t, WRONG);
  await pick(page, "#gold", "gold.conllu", RIGHT);
  await page
    .getByRole("row", { name: "All words 6 83.3 → 100.0 83.3 → 100.0" })
    .waitFor();
  await pick(page, "#gold", "other.conllu", OTHER);
  await page.locator("#scores [role=alert]").waitFor();
});

test("an unreadable input is explained, and the page goes on working", async (t) => {
  const page = await openSite(t, "");
  await page.locator("#text").fill(WRONG.replace(/^4\t.*\n/m, ""));
  await page
    .locator("#problem")
    .getByText(/line \d/)
    .waitFor();
  await page.locator("#text").fill(WRONG);
  await arc(page, 1, 2, ".new");
  assert.equal(await page.locator("#problem").textContent(), "");
});

test("a pack of the user's own is used and kept, and a broken one is refused", async (t) => {
  const page = await openSite(t, "Il parle du chat.");
  await pick(page, "#file", "cut.arcmend", pack("fr").subarray(0, 5000));
  await page.locator("#toast .error").waitFor();
  assert.equal(await page.getByLabel("Language").inputValue(), "en");
  await pick(page, "#file", "mine.bin", pack("fr"));
  await page.locator("#tree .multiword").waitFor();
  // A file outlasts a reload only once the database has it.
  await isSaved(page);
  await page.reload();
  await page.locator("#tree .multiword").waitFor();
  assert.equal(
    await page.locator("#language option:checked").textContent(),
    "mine.bin",
  );
});

test("10,000 sentences: progress, cancel, and the changed ones first", async (t) => {
  const page = await openSite(t, "");
  const filler = conllu("Look VERB 0 root", "! PUNCT 1 punct");
  await pick(
    page,
    "#file",
    "big.conllu.gz",
    gzipSync(filler.repeat(9000) + WRONG + filler.repeat(999)),
  );
  await page.locator("#cancel").click();
  await page.getByText(/Stopped after/).waitFor();
  await page.locator("#export summary").click();
  await page.locator("#export-conllu").click();
  await page
    .locator("#toast .error")
    .getByText(/missing/)
    .waitFor();

  await page.locator("#restart").click();
  await done(page);
  assert.match(
    (await page.locator("#summary").textContent()) ?? "",
    /10,000 sentences/,
  );
  assert.ok(
    (await page.locator("body *").count()) < 1000,
    "only a page of the list is in the DOM",
  );
  await panel(page, "search");
  await page.getByLabel("Order").selectOption("changed");
  await page.locator("#list button").first().click();
  assert.equal(await page.locator("#place").textContent(), "9,001 of 10,000");
  await page.locator("#maker [value=machine]").click();
  await arc(page, 1, 2, ".new");
  assert.equal(
    (await exported(page, "conllu")).toString().split("\n\n").length,
    10_001,
  );
});
