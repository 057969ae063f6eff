// The built site with whole files: picked, dropped, large, broken, and beside a gold file.

import assert from "node:assert/strict";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { unzipSync } from "fflate";
import {
  arc,
  attach,
  done,
  exported,
  isSaved,
  openDocument,
  openSite,
  panel,
  pick,
  pickAll,
  server,
  SITE,
  visit,
  word,
} from "./browser.js";
import { examine } from "./looks.js";
import {
  command,
  conllu,
  HOSTILE,
  OTHER,
  pack,
  RIGHT,
  WRONG,
} from "./samples.js";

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
    "only a screenful of the list is in the DOM",
  );
  await panel(page, "search");
  await page.getByLabel("Order").selectOption("changed");
  await page.locator("#list li:first-child").getByText("dog").click();
  assert.equal(await page.locator("#place").textContent(), "9,001 of 10,000");
  await page.locator("#maker [value=machine]").click();
  await arc(page, 1, 2, ".new");
  assert.equal(
    (await exported(page, "conllu")).toString().split("\n\n").length,
    10_001,
  );
});

test("several files are one project, and each is exported as it came but for its edits", async (t) => {
  const windows = (text: string) => `\ufeff${text.replaceAll("\n", "\r\n")}`;
  const hostile = `z${HOSTILE[1]?.replaceAll("/", " ")}.conllu`;
  const files = {
    "part10.conllu": `\n${OTHER}1\tbroken\n\n${RIGHT.trimEnd()}`,
    "part2.conllu": windows(`# sent_id = w\n${RIGHT}${OTHER}`),
    [hostile]: `${OTHER}\n\n`,
  };
  const page = await visit(t, `${SITE}#v=1&lang=und&text=`);
  await pickAll(page, "#file", { ...files, "notes.txt": "Owls hunt." });
  await page.getByText("notes.txt is not CoNLL-U").waitFor();
  await pickAll(page, "#file", {
    ...files,
    "part1.conllu.gz": gzipSync(OTHER),
  });
  await page.getByText("Read 7 sentences.").waitFor();
  const unzipped = async (which: string) =>
    Object.fromEntries(
      Object.entries(unzipSync(await exported(page, which))).map(
        ([name, bytes]) => [name, Buffer.from(bytes).toString()],
      ),
    );
  const all = { ...files, "part1.conllu": OTHER };
  assert.deepEqual(await unzipped("conllu"), all);
  await word(page, 1).click();
  assert.ok(await page.locator("#merge-sentences").isDisabled());
  await page.locator("#list").getByText("not read").click();
  await page
    .locator("#sentence-error")
    .getByText("part10.conllu, line 6:")
    .waitFor();

  await page.getByLabel("Which file").selectOption("part2.conllu");
  await page.locator("#list li:first-child").getByText("The dog").click();
  await attach(page, 4, 2);
  await word(page, 4).press("d");
  await page.getByText("1 of 7 done").waitFor();
  await examine(page, "project");
  await isSaved(page);
  await page.reload();
  await done(page);
  const edited = `# sent_id = w\n# status = done\n${RIGHT.replace("5\tdet\t_\t_", "2\tdet\t_\tPinned=Head,Deprel")}`;
  assert.deepEqual(await unzipped("conllu"), {
    ...all,
    "part2.conllu": windows(edited + OTHER),
  });
  assert.deepEqual(await unzipped("done"), { "part2.conllu": windows(edited) });
  assert.equal(
    (await exported(page, "member")).toString(),
    windows(edited + OTHER),
  );
  assert.equal(await page.locator("body img").count(), 0);
});
