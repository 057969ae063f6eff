// The site and embed.js in Firefox and WebKit. Playwright drives only its own builds of those, so the browser is
// started on a page that tries both in frames, and tells the server what was drawn.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import {
  existsSync,
  mkdtempSync,
  readdirSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test, type TestContext } from "node:test";
import { setTimeout as pause } from "node:timers/promises";
import { at } from "../scripts/paths.js";
import { findProgram } from "../scripts/programs.js";
import { serve } from "../scripts/server.js";
import { WRONG } from "./samples.js";

const LINK = new URLSearchParams({
  v: "1",
  lang: "en",
  trust: "low",
  text: WRONG,
});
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
    return "drawn";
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
  const home = mkdtempSync(join(tmpdir(), "arcmend-"));
  for (const name of ["site", "npm"])
    symlinkSync(at("dist", name), join(home, name));
  writeFileSync(join(home, "index.html"), HARNESS);
  const server = await serve(home);
  const [program = "", ...args] = commandFor(new URL(server.url), home);
  // In a group of its own, so that its helper processes end with it.
  const browser = spawn(program, args, {
    detached: true,
    stdio: ["ignore", "ignore", "pipe"],
    env: { PATH: process.env.PATH, HOME: home },
  });
  let log = "";
  browser.stderr.on("data", (chunk) => (log += chunk));
  const exited = once(browser, "exit");
  const isRunning = () =>
    browser.exitCode === null && browser.signalCode === null;
  t.after(async () => {
    if (browser.pid && isRunning()) process.kill(-browser.pid);
    await exited;
    browser.stderr.destroy();
    server.close();
    rmSync(home, { recursive: true, force: true, maxRetries: 10 });
  });

  const verdict = () =>
    server.requests.find((path) => path.startsWith("/verdict/"));
  while (!verdict() && isRunning())
    await pause(100, undefined, { signal: t.signal });
  assert.equal(
    decodeURIComponent(
      verdict() ?? `The browser stopped: ${encodeURIComponent(log)}`,
    ),
    "/verdict/drawn",
  );
}

const timeout = 300_000;
const firefox = findProgram("firefox-esr", "firefox");
const webkit = findProgram("xvfb-run") && findMiniBrowser();

test(
  "the site and embed.js start and draw in Firefox",
  { timeout, skip: !firefox && "Firefox is not installed" },
  (t) =>
    expectTrees(t, (url, home) => {
      // Whatever Firefox would ask of its maker goes to the test's server instead.
      const preferences = {
        "network.proxy.type": 1,
        "network.proxy.http": url.hostname,
        "network.proxy.http_port": Number(url.port),
        "network.proxy.ssl": url.hostname,
        "network.proxy.ssl_port": Number(url.port),
        "network.proxy.allow_bypass": false,
        "network.proxy.failover_direct": false,
        "network.trr.mode": 5,
        "network.dns.disablePrefetch": true,
        "network.captive-portal-service.enabled": false,
        "network.connectivity-service.enabled": false,
        "datareporting.policy.dataSubmissionEnabled": false,
        "termsofuse.bypassNotification": true,
        "browser.aboutwelcome.enabled": false,
      };
      const lines = Object.entries(preferences).map(
        ([name, value]) => `user_pref("${name}", ${JSON.stringify(value)});\n`,
      );
      writeFileSync(join(home, "user.js"), lines.join(""));
      return [
        firefox ?? "",
        "--headless",
        "--no-remote",
        "--profile",
        home,
        url.href,
      ];
    }),
);

test(
  "the site and embed.js start and draw in WebKit",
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
