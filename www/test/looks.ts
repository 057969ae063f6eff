// What every view must be, on a phone and on a laptop. SCREENSHOTS names a folder to keep its pictures in.

import assert from "node:assert/strict";
import { join } from "node:path";
import type { AxeResults } from "axe-core";
import type { Page } from "playwright-core";
import { text } from "../scripts/paths.js";

/** Redrawing waits for an observer, and then for a frame. */
async function settle(page: Page): Promise<void> {
  for (let frame = 0; frame < 3; frame++)
    await page.evaluate("new Promise(requestAnimationFrame)");
}

/** Nothing runs off the screen, and axe finds nothing serious within `scope`. */
export async function examine(
  page: Page,
  name: string,
  scope = "html",
): Promise<void> {
  if (await page.evaluate("!window.axe"))
    await page.evaluate(text("www/node_modules/axe-core/axe.min.js"));
  for (const size of [
    { width: 360, height: 740 },
    { width: 1280, height: 900 },
  ]) {
    await page.setViewportSize(size);
    await settle(page);
    const folder = process.env.SCREENSHOTS;
    if (folder)
      await page.screenshot({
        path: join(folder, `${name}-${size.width}.png`),
        fullPage: true,
      });
    const width = await page.evaluate(
      () => document.documentElement.scrollWidth,
    );
    assert.ok(width <= size.width, `${name} is ${width} pixels wide`);
    const { violations } = await page.evaluate<AxeResults>(
      `axe.run(${JSON.stringify(scope)}, { preload: false, resultTypes: ["violations"] })`,
    );
    const serious = violations.filter(
      ({ impact }) => impact === "serious" || impact === "critical",
    );
    assert.deepEqual(
      serious.flatMap(({ id, nodes }) =>
        nodes.map(({ html }) => `${name}, ${id}: ${html}`),
      ),
      [],
    );
  }
  await settle(page);
}
