// The measurements that are made in Chromium.

import type { Browser, Page } from "playwright-core";
import { compile } from "../scripts/compile.js";
import { blocksOf, type Figures } from "./figures.js";
import type { Job } from "./measure.js";

/** 25 words, with the full stop. */
const SENTENCE =
  "After the long lesson the students who had stayed in the library put their books on the table and walked home through the park.";
const PRESSES = 60;
const LARGE = 10_000;
const REQUESTS = [
  "X [upos=NOUN]",
  "H -[obj|iobj]-> X; X [upos=PRON]; H [Tense=Past]",
  'X [form=re".*ing"] without { X -[1=nsubj]-> * }',
  "H -> X; H -> Y; X << Y; X [upos=ADJ]; Y [upos=DET]",
];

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

/** Runs in the page: from the next key's own time stamp until the frame with the element's new content has been rendered. */
function nextRedraw(selector: string): { ms: Promise<number> } {
  const ms = new Promise<number>((resolve, reject) => {
    setTimeout(() => reject(new Error(`${selector} did not change`)), 10_000);
    let pressed = NaN;
    addEventListener("keydown", (event) => (pressed = event.timeStamp), {
      once: true,
    });
    new MutationObserver((_, observer) => {
      observer.disconnect();
      requestAnimationFrame(() =>
        setTimeout(() => resolve(performance.now() - pressed)),
      );
    }).observe(document.querySelector(selector) ?? document, {
      childList: true,
      subtree: true,
    });
  });
  return { ms };
}

async function timeKeys(
  page: Page,
  keys: string[],
  selector: string,
): Promise<number[]> {
  const times: number[] = [];
  for (const key of keys) {
    const redraw = await page.evaluateHandle(nextRedraw, selector);
    await page.keyboard.press(key);
    times.push(await redraw.evaluate(({ ms }) => ms));
    await page.waitForTimeout(60);
  }
  return times;
}

function inTurn(keys: string[]): string[] {
  return Array.from(
    { length: PRESSES },
    (_, press) => keys[press % keys.length] ?? "",
  );
}

/** Milliseconds from key press to redrawn tree, as the last word of a sentence is typed in the built site. */
async function timeKeyPresses(
  browser: Browser,
  dist: string,
): Promise<number[]> {
  const page = await browser.newPage();
  await page.goto(`${dist}site/`);
  await page.locator("#text").fill(SENTENCE);
  await page.locator('#tree .word[data-word="25"]').waitFor();
  await page.keyboard.press("ArrowLeft");
  const times = await timeKeys(page, inTurn(["s", "Backspace"]), "#tree");
  await page.close();
  return times;
}

async function openFile(page: Page, sentences: string[]): Promise<void> {
  const buffer = Buffer.from(sentences.join(""));
  await page
    .locator("#file")
    .setInputFiles({ name: "bench.conllu", mimeType: "text/plain", buffer });
  await page
    .locator("#summary")
    .getByText(` in ${sentences.length.toLocaleString("en")} sentences.`)
    .waitFor({ timeout: 600_000 });
}

async function siteIn(browser: Browser, dist: string, language: string) {
  const page = await browser.newPage();
  await page.goto(`${dist}site/`);
  await page.locator("#language").selectOption(language);
  return page;
}

/** Milliseconds from key press to the next tree, in a review of a parser's output: while its check runs, and after that. */
async function timeReview(
  browser: Browser,
  dist: string,
  language: string,
  input: string,
): Promise<{ early: number[]; later: number[] }> {
  const page = await siteIn(browser, dist, language);
  await openFile(page, blocksOf(input));
  await page.locator("#review-tab").click();
  const bar = page.locator("#review-progress");
  await bar.waitFor();
  // It changes in the same frame as the tree, and also where the next tree is the same.
  const time = (keys: string[]) => timeKeys(page, keys, "#concern");
  const early: number[] = [];
  while (early.length < PRESSES && (await bar.isVisible()))
    early.push(...(await time(["a", "n"])));
  await bar.waitFor({ state: "hidden", timeout: 600_000 });
  const later = await time(inTurn(["a", "n"]));
  await page.close();
  return { early, later };
}

/** Milliseconds from key press to result, in a parser's output repeated to 10,000 sentences. */
async function timeLargeFile(
  browser: Browser,
  dist: string,
  language: string,
  input: string,
): Promise<{ searches: number[]; filters: number[]; scrolls: number[] }> {
  const page = await siteIn(browser, dist, language);
  const blocks = blocksOf(input);
  await openFile(
    page,
    Array.from(
      { length: LARGE },
      (_, index) => blocks[index % blocks.length] ?? "",
    ),
  );
  await page.locator("#filter").focus();
  const filters = await timeKeys(page, inTurn(["End", "Home"]), "#list");
  await page.locator("#list button").first().focus();
  const scrolls = await timeKeys(page, inTurn(["PageDown"]), "#list");
  await page.locator("#search-tab").click();
  const searches: number[] = [];
  for (const request of REQUESTS) {
    await page.locator("#query").fill(request);
    const keys = inTurn(["Space", "Backspace"]).slice(0, 10);
    searches.push(...(await timeKeys(page, keys, "#found")));
  }
  await page.close();
  return { searches, filters, scrolls };
}

/** Each kind of key press, with its times. */
export async function timeAllKeys(
  ...args: Parameters<typeof timeReview>
): Promise<Record<string, number[]>> {
  const presses = await timeKeyPresses(args[0], args[1]);
  const { early, later } = await timeReview(...args);
  const { searches, filters, scrolls } = await timeLargeFile(...args);
  return {
    "a letter of a 25-word sentence, to its tree": presses,
    "accept or skip in a review, to the next tree": later,
    "the same while the review's check is still running": early,
    "a letter of a request on 10,000 sentences, to its matches": searches,
    "a filter of 10,000 sentences, to their list": filters,
    "Page Down in that list, to its next rows": scrolls,
  };
}
