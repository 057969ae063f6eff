// The built site with several documents: none loses work to another, to a paste, to a tab or to the browser.

import assert from "node:assert/strict";
import { test } from "node:test";
import type { Page } from "playwright-core";
import { text } from "../scripts/paths.js";
import {
  arc,
  attach,
  button,
  documents,
  done,
  exported,
  isSaved,
  openDocument,
  openSite,
  pick,
  pinned,
  saved,
  SITE,
  visit,
  word,
} from "./browser.js";
import { OTHER, RIGHT, withPinnedArc } from "./samples.js";

const SENTENCE = "The dog chased a cat.";
const CLIPBOARD = { permissions: ["clipboard-read", "clipboard-write"] };

async function pasteOver(page: Page, content: string): Promise<void> {
  await page.locator("#text").focus();
  await page.evaluate((own) => navigator.clipboard.writeText(own), content);
  await page.keyboard.press("Control+A");
  await page.keyboard.press("Control+V");
}

async function remove(page: Page, title: string): Promise<void> {
  await button(page, "Documents").click();
  page.once("dialog", (dialog) => void dialog.accept());
  await button(page, `Delete ${title}`).click();
  await button(page, `Delete ${title}`).waitFor({ state: "detached" });
  await page.keyboard.press("Escape");
}

test("each document has its own undo, which brings no deleted one back", async (t) => {
  const page = await openSite(t, "");
  for (const name of ["one", "two", "three"]) {
    await pick(page, "#file", name, RIGHT.replaceAll("dog", name));
    await word(page, 2).getByText(name).waitFor();
    await attach(page, 6, 5);
  }
  await remove(page, "two");
  await openDocument(page, "one");
  await word(page, 2).getByText("one").waitFor();
  for (let step = 0; step < 3; step++) await page.keyboard.press("Control+Z");
  await arc(page, 6, 3);
  await page.keyboard.press("Control+Y");
  await arc(page, 6, 5);
  await isSaved(page);
  assert.equal(
    await page.locator("#toast div").count(),
    0,
    "one tab has no quarrel with itself",
  );
  await page.reload();
  assert.deepEqual(await documents(page), ["one", "three"]);
  await openDocument(page, "three");
  await word(page, 2).getByText("three").waitFor();
  await pinned(page, 6);
});

test("a paste over everything opens a new document, however alike the two begin", async (t) => {
  const page = await openSite(t, SENTENCE, CLIPBOARD);
  await attach(page, 4, 2);
  await pasteOver(page, "The dog chased a bird.");
  await word(page, 5).getByText("bird").waitFor();
  assert.equal(await page.locator("#tree .pinned").count(), 0);
  await pick(page, "#file", "named.txt", "Owls hunt.");
  await word(page, 1).getByText("Owls").waitFor();
  await pasteOver(page, "Owls hunt mice.");
  assert.deepEqual((await documents(page)).sort(), [
    "Owls hunt mice.",
    "The dog chased a bird.",
    SENTENCE,
    "named.txt",
  ]);
  await openDocument(page, SENTENCE);
  await arc(page, 4, 2);
});

test("select all, Delete and undo keep the pins", async (t) => {
  const page = await openSite(t, SENTENCE);
  await attach(page, 4, 2);
  for (const undo of [
    () => page.keyboard.press("Control+Z"),
    () => button(page, "Undo").click(),
  ]) {
    await page.locator("#text").press("Control+A");
    await page.keyboard.press("Delete");
    await word(page, 1).waitFor({ state: "detached" });
    await undo();
    await pinned(page, 4);
  }
  assert.deepEqual(await documents(page), [SENTENCE]);
});

test("a link keeps its pins though its pack's first download fails", async (t) => {
  const page = await visit(t, `${SITE}icon.svg`, { serviceWorkers: "block" });
  await page.route(/\.arcmend/, (route) => route.abort());
  await page.goto(`${SITE}#v=1&lang=fr&pin=1.3.dep&text=Le+chat+dort.`);
  await page
    .locator("#problem")
    .getByText(/offline/)
    .waitFor();
  await page.reload();
  await page
    .locator("#problem")
    .getByText(/offline/)
    .waitFor();
  await page.unrouteAll();
  await button(page, "Run again").click();
  await arc(page, 1, 3);
});

test("a document that another tab has deleted says so, and can be saved again", async (t) => {
  const first = await openSite(t, SENTENCE);
  await isSaved(first);
  const second = await first.context().newPage();
  await second.goto(SITE);
  await remove(second, SENTENCE);
  await first
    .locator("#unsaved")
    .getByText(/deleted in another tab/)
    .waitFor();
  assert.equal(await first.locator("#saved").textContent(), "Not saved");
  assert.deepEqual(await documents(first), []);
  await button(first, "Try again").click();
  await isSaved(first);
  assert.deepEqual(await documents(second), [SENTENCE]);
});

test("where storage is not persistent that is said, and one file brings all documents back", async (t) => {
  const page = await visit(t, `${SITE}icon.svg`);
  await page.addInitScript(
    "navigator.storage.persist = async () => !(window.asked = true)",
  );
  await page.goto(SITE);
  await done(page);
  await page.locator("#text").fill(SENTENCE);
  await isSaved(page);
  assert.equal(await page.evaluate("window.asked"), undefined);
  await attach(page, 4, 2);
  await page
    .locator("#evictable")
    .getByText(/Safari/)
    .waitFor();
  await pick(
    page,
    "#file",
    "wide.conllu",
    Buffer.from(`\ufeff${OTHER}`, "utf16le"),
  );
  await word(page, 2).getByText("sleeps").waitFor();
  const backup = await saved(page, page.locator("#backup-now"));

  const other = await openSite(t, "");
  await pick(other, "#file", "cut.json", backup.subarray(0, 200));
  await other
    .locator("#toast .error")
    .getByText(/damaged/)
    .waitFor();
  for (const count of [2, 0]) {
    await pick(other, "#file", "all.json", backup);
    await other
      .locator("#toast")
      .getByText(`Added ${count} documents.`)
      .waitFor();
  }
  await other.reload();
  assert.equal((await exported(other, "conllu")).toString(), OTHER);
  await openDocument(other, SENTENCE);
  await arc(other, 4, 2);
});

test("a backup of version 1 opens whole", async (t) => {
  const page = await openSite(t, "");
  await pick(
    page,
    "#file",
    "all.json",
    text("www/test/fixtures/documents-1.json"),
  );
  await pinned(page, 3);
  assert.equal(
    (await exported(page, "conllu")).toString(),
    withPinnedArc(OTHER.replace("2\tpunct", "1\tpunct"), 3),
  );
});

/** A document of the model: its noun, which tells it from the others, and the tags of its six words at each step. */
interface Modelled {
  noun: string;
  title: string;
  steps: string[][];
  at: number;
}

test("three hundred random things lose nothing", async (t) => {
  let seed = 22;
  const random = (count: number) =>
    (seed = (seed * 48271) % 2147483647) % count;
  const page = await openSite(t, "", CLIPBOARD);
  await button(page, "New").click();
  const all: Modelled[] = [];
  let open: Modelled | undefined;
  let made = 0;
  const rowsOf = (noun: string) => RIGHT.replaceAll("dog", noun);
  const begin = (title: (noun: string) => string) => {
    const noun = `dog${++made}x`;
    all.push(
      (open = {
        noun,
        title: title(noun),
        steps: [RIGHT.match(/\b[A-Z]{3,}\b/g) ?? []],
        at: 0,
      }),
    );
    return open;
  };
  const travel = async (key: string, step: number) => {
    await page.locator("#undo").press(key);
    if (open?.steps[open.at + step]) open.at += step;
  };
  const edit = async () => {
    const [id, tag] = [random(6), ["ADJ", "ADV", "NUM", "X"][random(4)] ?? ""];
    const tags = open?.steps[open.at];
    if (!open || !tags || tags[id] === tag) return;
    await word(page, id + 1).dispatchEvent("click");
    await page.locator("#tag").selectOption(tag);
    open.steps.splice(++open.at, Infinity, tags.with(id, tag));
  };
  const actions: Record<string, () => Promise<unknown>> = {
    edit,
    editAgain: edit,
    editOnceMore: edit,
    undo: () => travel("Control+Z", -1),
    undoAgain: () => travel("Control+Z", -1),
    redo: () => travel("Control+Y", 1),
    async open() {
      const { title, noun } = begin((noun) => `${noun}.conllu`);
      await pick(page, "#file", title, rowsOf(noun));
    },
    async paste() {
      // Into an empty box a paste is typing, and so a step of undo.
      if (open)
        await pasteOver(
          page,
          rowsOf(begin((noun) => `The ${noun} chased a cat .`).noun),
        );
    },
    async switch() {
      open = all[random(all.length || 1)];
      if (open) await openDocument(page, open.title);
    },
    async delete() {
      const [gone] = all.splice(random(all.length || 1), 1);
      if (gone) await remove(page, gone.title);
      if (gone === open) open = undefined;
    },
    async reload() {
      if (random(3)) return;
      await page.reload();
      for (const own of all)
        [own.steps, own.at] = [own.steps.slice(own.at, own.at + 1), 0];
    },
  };
  const log: string[] = [];
  const agrees = async () => {
    const tags = open?.steps[open.at] ?? [];
    const wanted = open
      ? `The ${open.noun} chased a cat .`
          .split(" ")
          .map((form, at) => form + tags[at])
          .join()
      : "";
    const isShown = (wanted: string) =>
      document.body.dataset.status === "done" &&
      [...document.querySelectorAll("#tree .word")]
        .map((own) => own.textContent)
        .join() === wanted;
    await page.waitForFunction(isShown, wanted).catch(async () => {
      const shown = await page.locator("#tree .word").allTextContents();
      assert.fail(
        `${shown.join()} is not ${wanted}, after ${log.slice(-20).join(" ")}`,
      );
    });
  };
  for (let step = 0; step < 300; step++) {
    const [name, act] = Object.entries(actions)[random(11)] ?? assert.fail();
    log.push(name);
    await act();
    await agrees();
  }
  await page.reload();
  assert.deepEqual(
    (await documents(page)).sort(),
    all.map(({ title }) => title).sort(),
  );
  for (open of all) {
    await openDocument(page, open.title);
    await agrees();
  }
});
