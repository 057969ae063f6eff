// Browsers that Playwright cannot drive, started as plain programs beside a server of their own.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { TestContext } from "node:test";
import { setTimeout as pause } from "node:timers/promises";
import { at } from "../scripts/paths.js";
import { findProgram } from "../scripts/programs.js";
import { serve } from "../scripts/server.js";

export const firefox = findProgram("firefox-esr", "firefox");

export function firefoxCommand(
  url: URL,
  home: string,
  ...flags: string[]
): string[] {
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
    "marionette.port": 0,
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
    ...flags,
    url.href,
  ];
}

/** Opens a page, beside which `site/` and `npm/` are served, in a browser that ends with the test. */
export async function startBrowser(
  t: TestContext,
  page: string,
  commandFor: (url: URL, home: string) => string[],
) {
  const home = mkdtempSync(join(tmpdir(), "arcmend-"));
  for (const name of ["site", "npm"])
    symlinkSync(at("dist", name), join(home, name));
  writeFileSync(join(home, "index.html"), page);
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

  /** Asks until there is an answer. */
  async function until<Found>(
    look: () => Found | Promise<Found>,
  ): Promise<NonNullable<Found>> {
    while (isRunning()) {
      const found = await look();
      if (found) return found;
      await pause(100, undefined, { signal: t.signal });
    }
    throw new Error(`The browser stopped: ${log}`);
  }
  return { home, server, until };
}
