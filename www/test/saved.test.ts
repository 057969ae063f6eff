// The built site loses no work: to a second tab, an example, a typo, an export, a full store or a new release.

import assert from "node:assert/strict";
import { randomBytes } from "node:crypto";
import { test, type TestContext } from "node:test";
import type { Page } from "playwright-core";
import { text } from "../scripts/paths.js";
import {
  arc,
  attach,
  button,
  documents,
  done,
  enter,
  exported,
  isSaved,
  openDocument,
  openSite,
  panel,
  pick,
  pinned,
  SITE,
  visit,
  word,
} from "./browser.js";
import {
  arcIn,
  HOSTILE,
  OTHER,
  RIGHT,
  withPinnedArc,
  WRONG,
} from "./samples.js";

const SENTENCE = "The dog chased a cat.";

async function pins(page: Page): Promise<number> {
  await done(page);
  return page.locator("#tree .label.pinned").count();
}

test("two tabs on one document both keep their work", async (t) => {
  const first = await openSite(t, SENTENCE);
  await isSaved(first);
  const second = await first.context().newPage();
  await second.goto(SITE);
  await done(second);
  assert.equal(await second.locator("#text").inputValue(), SENTENCE);
  await attach(first, 4, 2);
  await isSaved(first);
  await attach(second, 1, 5);
  await second
    .locator("#toast")
    .getByText(/goes on as a copy/)
    .waitFor();
  await attach(first, 6, 5);

  await Promise.all([first.reload(), second.reload()]);
  await arc(first, 4, 2);
  await arc(first, 6, 5);
  await arc(second, 1, 5);
  assert.deepEqual([await pins(first), await pins(second)], [2, 1]);
  assert.deepEqual(await documents(first), [SENTENCE, SENTENCE]);
});

test("a second tab with another file leaves the first one's file alone", async (t) => {
  const first = await openSite(t, "");
  await pick(
    first,
    "#file",
    "first.conllu",
    Buffer.from(`\ufeff${RIGHT}`, "utf16le"),
  );
  await attach(first, 4, 2);
  await isSaved(first);
  const second = await first.context().newPage();
  await second.goto(SITE);
  await isSaved(second);
  // A file must be stored at once, and not after the delay that edits have.
  await second.evaluate(
    "const wait = setTimeout; window.setTimeout = (run, ms) => wait(run, ms >= 500 ? 1e6 : ms); 0",
  );
  await pick(
    second,
    "#file",
    "second.conllu",
    Buffer.from(`\ufeff${OTHER}`, "utf16le"),
  );
  await second.getByText("sleeps", { exact: true }).waitFor();
  await isSaved(second);
  await second.reload();
  await second.getByText("sleeps", { exact: true }).waitFor();
  await first.reload();
  await arc(first, 4, 2);
  assert.deepEqual((await documents(first)).sort(), [
    "first.conllu",
    "second.conllu",
  ]);
});

test("an example replaces nothing, and documents are named, reopened and deleted", async (t) => {
  const name = HOSTILE.join("");
  const page = await openSite(t, SENTENCE);
  await attach(page, 4, 2);
  await button(page, "Documents").click();
  await page.locator("#document-name").fill(name);
  await button(page, "Close").click();
  await page.getByLabel("Examples").selectOption("Coordination");
  await page.reload();
  await word(page, 10).getByText("tulips").waitFor();
  assert.deepEqual(await documents(page), [name]);
  await openDocument(page, name);
  await arc(page, 4, 2);
  assert.equal(await page.evaluate("window.hacked"), undefined);

  await enter(page, "Owls hunt mice at night");
  assert.deepEqual(await documents(page), ["Owls hunt mice at night", name]);
  await button(page, "Documents").click();
  page.once("dialog", (dialog) => void dialog.accept());
  await button(page, `Delete ${name}`).click();
  await page.locator("#document-list li").nth(1).waitFor({ state: "detached" });
  await page.reload();
  assert.deepEqual(await documents(page), ["Owls hunt mice at night"]);
});

test("pins outlast the mending of a typo, key by key", async (t) => {
  const page = await openSite(t, "The dgo chased a cat.");
  await attach(page, 4, 2);
  await page.locator("#text").evaluate((box: HTMLTextAreaElement) => {
    box.focus();
    box.setSelectionRange(7, 7);
  });
  for (const key of ["Backspace", "Backspace", "Backspace", ..."big dog"]) {
    await page.keyboard.press(key);
    await done(page);
  }
  await word(page, 3).getByText("dog").waitFor();
  await arc(page, 5, 3);
  await page.reload();
  await arc(page, 5, 3);
  assert.equal(await pins(page), 1);
});

test("a rejected correction is written into the export, and holds when that is opened", async (t) => {
  const page = await openSite(t, WRONG + OTHER);
  await panel(page, "changes");
  await button(page, /^Reject/).click();
  await pinned(page, 1);
  const file = (await exported(page, "conllu")).toString();
  assert.equal(file, withPinnedArc(WRONG, 1) + OTHER);

  const other = await visit(t, SITE);
  await pick(other, "#file", "checked.conllu", file);
  await pinned(other, 1);
  await arc(other, 1, 3);
  assert.equal((await exported(other, "conllu")).toString(), file);
  await word(other, 1).click();
  await button(other, "Unpin").click();
  await arc(other, 1, 2);
  await other.reload();
  await arc(other, 1, 2);
  assert.equal((await exported(other, "conllu")).toString(), RIGHT + OTHER);
});

/** Sets the room that the page's origin has, in bytes, or lifts the limit. */
async function quota(
  page: Page,
): Promise<(quotaSize?: number) => Promise<unknown>> {
  const devtools = await page.context().newCDPSession(page);
  return (quotaSize) =>
    devtools.send("Storage.overrideQuotaForOrigin", {
      origin: new URL(SITE).origin,
      quotaSize,
    });
}

test("a full store is told plainly, and the work is saved once there is room", async (t) => {
  // A browser that has found room does not look again for a while, so the limit comes before the page.
  const page = await visit(t, `${SITE}icon.svg`, { serviceWorkers: "block" });
  const limit = await quota(page);
  await limit(200_000);
  await page.goto(SITE);
  await enter(page, SENTENCE);
  await isSaved(page);
  const big = `# note = ${randomBytes(300_000).toString("base64")}\n${RIGHT}`;
  await pick(page, "#file", "big.conllu", big);
  await page
    .locator("#unsaved")
    .getByText("“big.conllu” is not saved: the browser’s storage is full.")
    .waitFor();
  assert.equal(await page.locator("#saved").textContent(), "Not saved");
  await attach(page, 4, 2);
  assert.match(arcIn((await exported(page, "conllu")).toString(), 4), /^2 /);

  const warnings: string[] = [];
  page.on("dialog", (dialog) => {
    warnings.push(dialog.type());
    void dialog.accept();
  });
  await page.reload();
  assert.deepEqual(warnings, ["beforeunload"]);
  await page
    .locator("#problem")
    .getByText(/does not have big.conllu. Open it again/)
    .waitFor();
  await pick(page, "#file", "big.conllu", big);
  await arc(page, 4, 2);
  await page.locator("#unsaved").waitFor();

  await limit();
  await button(page, "Try again").click();
  await isSaved(page);
  await page.reload();
  await arc(page, 4, 2);
  assert.deepEqual(await documents(page), ["big.conllu", SENTENCE]);
});

interface Dump {
  localStorage: Record<string, string>;
  /** Each store's values by key. Bytes are in base 64. */
  database: {
    name: string;
    version: number;
    files: Record<string, string>;
    documents?: object[];
  };
}

/** A profile that holds what a release of the page wrote. */
async function withSaved(
  t: TestContext,
  version: number,
  name: string,
  quotaSize?: number,
): Promise<Page> {
  const dumps = JSON.parse(
    text(`www/test/fixtures/saved-work-${version}.json`),
  ) as Record<string, Dump>;
  const page = await visit(t, `${SITE}icon.svg`);
  await page.evaluate(
    async ({ localStorage: items, database }) => {
      Object.assign(localStorage, items);
      if (!Object.keys(database.files).length) return;
      const request = indexedDB.open(database.name, database.version);
      request.onupgradeneeded = () => {
        const files = request.result.createObjectStore("files");
        for (const [id, bytes] of Object.entries(database.files))
          files.put(
            Uint8Array.from(atob(bytes), (byte) => byte.charCodeAt(0)),
            id,
          );
        const store =
          database.documents &&
          request.result.createObjectStore("documents", { keyPath: "id" });
        for (const record of database.documents ?? []) store?.put(record);
      };
      await new Promise((resolve) => (request.onsuccess = resolve));
      request.result.close();
    },
    dumps[name] ?? assert.fail(name),
  );
  if (quotaSize) await (await quota(page))(quotaSize);
  await page.goto(SITE);
  return page;
}

test("saved work of version 1 opens whole, and only once", async (t) => {
  const page = await withSaved(t, 1, "file");
  for (const isReloaded of [false, true]) {
    if (isReloaded) await page.reload();
    await pinned(page, 1);
    await arc(page, 1, 3);
    assert.equal(await page.locator("#place").textContent(), "3 of 3");
    assert.equal(await page.locator("html").getAttribute("data-theme"), "dark");
    await panel(page, "method");
    assert.equal(await page.locator("#method").inputValue(), "rerank");
    assert.equal(await page.locator("#trust").inputValue(), "low");
    await page.locator("#scores").getByText("gold.conllu").waitFor();
    assert.equal(
      (await exported(page, "conllu")).toString(),
      OTHER + RIGHT + withPinnedArc(WRONG, 1),
    );
    assert.deepEqual(await documents(page), ["parsed.conllu.gz"]);
  }

  const typed = await withSaved(t, 1, "text");
  await pinned(typed, 5);
  await arc(typed, 5, 1);
  assert.equal(await typed.getByLabel("Language").inputValue(), "fr");
});

test("saved work of version 1 is not lost where there is no room to move it", async (t) => {
  const page = await withSaved(t, 1, "text", 1);
  await pinned(page, 5);
  await page.locator("#unsaved").waitFor();
  await attach(page, 6, 1);
  page.on("dialog", (dialog) => void dialog.accept());
  await page.reload();
  await arc(page, 6, 1);
  assert.equal(await pins(page), 2);
  assert.deepEqual(await documents(page), ["Il parle du chat."]);
});

test("saved work of version 2 opens whole", async (t) => {
  const page = await withSaved(t, 2, "two");
  await pinned(page, 5);
  assert.equal(await page.locator("#place").textContent(), "2 of 2");
  const [first = "", second = ""] = (await exported(page, "conllu"))
    .toString()
    .split("\n\n");
  assert.equal(arcIn(first, 1), "3 det");
  assert.match(first, /^2\tdog\tDog\tPROPN\t_\tNumber=Sing\t.*\tPinned=Upos$/m);
  assert.equal(arcIn(second, 5), "2 parataxis");
  assert.deepEqual(await documents(page), ["My corpus", "Owls hunt mice."]);
  await openDocument(page, "Owls");
  await arc(page, 3, 1);
});
