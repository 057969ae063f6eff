// The site and embed.js in Firefox and WebKit. Playwright drives only its own builds of those, so the browser is
// started on a page that tries both in frames, and tells the server what came of it.

import assert from "node:assert/strict";
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { test, type TestContext } from "node:test";
import { findProgram } from "../scripts/programs.js";
import { OTHER, RIGHT, withPinnedArc, WRONG } from "./samples.js";
import { firefox, firefoxCommand, startBrowser } from "./spawned.js";

const LINK = new URLSearchParams({
  v: "1",
  lang: "en",
  trust: "low",
  text: WRONG,
});
const FILE = RIGHT + OTHER;
const HARNESS = `<!doctype html><meta charset="utf-8"><script src="npm/embed.js"></script>
<arcmend-tree lang="fr">Il parle du chat.</arcmend-tree>
<iframe src="site/#${LINK.toString()}" width="900" height="600"></iframe>
<script type="module">
  const tag = document.querySelector("arcmend-tree").shadowRoot;
  const site = () => frames[0].document;
  async function drawn(root, selector) {
    for (;;) {
      const problem = root().querySelector(".error, #problem")?.textContent;
      if (problem) throw new Error(problem);
      if (root().querySelector(selector)?.getBoundingClientRect().width > 0) return;
      await new Promise((resolve) => setTimeout(resolve, 100));
    }
  }
  async function check() {
    await drawn(site, '#tree .arc.new[data-word="1"][data-head="2"]');
    const box = site().querySelector("#text");
    box.value = "The old dog of my neighbour barked.";
    box.dispatchEvent(new Event("input", { bubbles: true }));
    await drawn(site, '#tree .arc[data-word="3"][data-head="7"]');
    await drawn(() => tag, ".multiword");
    return job();
  }
  const arc = (word, head) =>
    drawn(site, '#tree .arc:not(.old)[data-word="' + word + '"][data-head="' + head + '"]');
  function press(word, ...keys) {
    site().querySelector('#tree .word[data-word="' + word + '"]').focus();
    for (const key of keys)
      site().activeElement.dispatchEvent(new frames[0].KeyboardEvent("keydown", { key, bubbles: true }));
  }
  async function job() {
    const picker = site().querySelector("#file");
    const transfer = new DataTransfer();
    transfer.items.add(new File([${JSON.stringify(FILE)}], "mine.conllu"));
    picker.files = transfer.files;
    picker.dispatchEvent(new Event("change"));
    await arc(4, 5);
    await arc(6, 3);
    site().querySelector("#maker [value=people]").click();
    press(4, "h", "ArrowLeft", "ArrowLeft", "Enter");
    await arc(4, 2);
    press(1, "h", "End", "ArrowLeft", "Enter");
    await arc(1, 5);
    site().querySelector("#undo").click();
    await arc(1, 2);
    await new Promise((resolve) => {
      document.querySelector("iframe").onload = resolve;
      frames[0].location.reload();
    });
    await arc(4, 2);
    const file = await new Promise((resolve) => {
      frames[0].HTMLAnchorElement.prototype.click = () => undefined;
      frames[0].URL.createObjectURL = (blob) => resolve(blob);
      site().querySelector("#export-conllu").click();
    });
    return file.text();
  }
  fetch("verdict/" + encodeURIComponent(await check().catch(String)));
</script>`;

/** Debian and Ubuntu keep it under the name of the processor, and of the library's version. */
function findMiniBrowser(): string | undefined {
  if (!existsSync("/usr/lib")) return undefined;
  return readdirSync("/usr/lib")
    .flatMap((folder) =>
      ["webkit2gtk-4.1", "webkit2gtk-4.0"].map((name) =>
        join("/usr/lib", folder, name, "MiniBrowser"),
      ),
    )
    .find(existsSync);
}

async function expectTrees(
  t: TestContext,
  commandFor: (url: URL, home: string) => string[],
): Promise<void> {
  const { server, until } = await startBrowser(t, HARNESS, commandFor);
  const verdict = await until(() =>
    server.requests.find((path) => path.startsWith("/verdict/")),
  );
  const edited = withPinnedArc(FILE.replace("5\tdet", "2\tdet"), 4);
  assert.equal(decodeURIComponent(verdict), `/verdict/${edited}`);
}

const timeout = 300_000;
const webkit = findProgram("xvfb-run") && findMiniBrowser();

test(
  "in Firefox, embed.js draws, and the site opens, edits, undoes, reloads and exports",
  { timeout, skip: !firefox && "Firefox is not installed" },
  (t) => expectTrees(t, firefoxCommand),
);

test(
  "in WebKit, embed.js draws, and the site opens, edits, undoes, reloads and exports",
  {
    timeout,
    skip: !webkit && "WebKitGTK (webkit2gtk-driver) or xvfb is not installed",
  },
  (t) =>
    expectTrees(t, (url) => [
      "xvfb-run",
      "--auto-servernum",
      webkit ?? "",
      url.href,
    ]),
);
