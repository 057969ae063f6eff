// Finds the browser for tests and benchmarks.

import type { LaunchOptions } from "playwright-core";
import { findProgram } from "./programs.js";

function find(): string {
  const found =
    process.env.CHROMIUM ??
    findProgram("chromium", "chromium-browser", "google-chrome");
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
