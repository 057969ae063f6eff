// The measurements that are made in Chromium.

import type { Browser } from "playwright-core";
import { compile } from "../scripts/compile.js";
import type { Figures } from "./figures.js";
import type { Job } from "./measure.js";

/** 25 words, with the full stop. */
const SENTENCE =
  "After the long lesson the students who had stayed in the library put their books on the table and walked home through the park.";
const PRESSES = 60;

/** `dist` is the address at which dist/ is served. */
export async function measureInPage(
  browser: Browser,
  dist: string,
  job: Job,
): Promise<Figures> {
  const page = await browser.newPage();
  await page.goto(`${dist}npm/index.js`);
  const script = await compile("../bench/measure.ts", { globalName: "bench" });
  const call = `bench.measure(${JSON.stringify({ ...job, library: page.url() })})`;
  const figures = await page.evaluate<Figures>(
    `(() => { ${script}; return ${call}; })()`,
  );
  await page.close();
  return figures;
}

/** Runs in the page: from the next key's own time stamp until the frame with the new tree has been rendered. */
function nextRedraw(): { ms: Promise<number> } {
  const ms = new Promise<number>((resolve) => {
    let pressed = NaN;
    addEventListener("keydown", (event) => (pressed = event.timeStamp), {
      once: true,
    });
    new MutationObserver((_, observer) => {
      observer.disconnect();
      requestAnimationFrame(() =>
        setTimeout(() => resolve(performance.now() - pressed)),
      );
    }).observe(document.querySelector("#tree") ?? document, {
      childList: true,
    });
  });
  return { ms };
}

/** Milliseconds from key press to redrawn tree, as the last word of a sentence is typed in the built site. */
export async function timeKeyPresses(
  browser: Browser,
  dist: string,
): Promise<number[]> {
  const page = await browser.newPage();
  await page.goto(`${dist}site/`);
  await page.locator("#text").fill(SENTENCE);
  await page.locator('#tree .word[data-word="25"]').waitFor();
  await page.keyboard.press("ArrowLeft");
  const times: number[] = [];
  for (let press = 0; press < PRESSES; press++) {
    const redraw = await page.evaluateHandle(nextRedraw);
    await page.keyboard.press(press % 2 ? "Backspace" : "s");
    times.push(await redraw.evaluate(({ ms }) => ms));
    await page.waitForTimeout(60);
  }
  await page.close();
  return times;
}
