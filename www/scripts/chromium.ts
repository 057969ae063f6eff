// Finds the browser for tests and benchmarks.

import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import type { LaunchOptions } from "playwright-core";

function find(): string {
  const folders = process.env.PATH?.split(delimiter) ?? [];
  const names = ["chromium", "chromium-browser", "google-chrome"];
  const found =
    process.env.CHROMIUM ??
    names
      .flatMap((name) => folders.map((dir) => join(dir, name)))
      .find(existsSync);
  if (!found)
    throw new Error(
      "Chromium is not on PATH: install it, or name it in CHROMIUM.",
    );
  return found;
}

export function launchOptions(...more: string[]): LaunchOptions {
  return {
    executablePath: find(),
    args: ["--disable-gpu", "--disable-quic", ...more],
  };
}
