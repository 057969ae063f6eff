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
export async function timeKeyPresses(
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

/** Milliseconds from key press to result: in a review of a parser's output, and in a search of it repeated to 10,000 sentences. */
export async function timeFileKeys(
  browser: Browser,
  dist: string,
  language: string,
  input: string,
): Promise<{ reviews: number[]; searches: number[] }> {
  const page = await browser.newPage();
  const blocks = blocksOf(input);
  await page.goto(`${dist}site/`);
  await page.locator("#language").selectOption(language);
  await openFile(page, blocks);
  await page.locator("#review-tab").click();
  await page.locator("#concern p").first().waitFor();
  // It changes in the same frame as the tree, and also where the next tree is the same.
  const reviews = await timeKeys(page, inTurn(["a", "n"]), "#concern");

  await openFile(
    page,
    Array.from(
      { length: LARGE },
      (_, index) => blocks[index % blocks.length] ?? "",
    ),
  );
  await page.locator("#search-tab").click();
  const searches: number[] = [];
  for (const request of REQUESTS) {
    await page.locator("#query").fill(request);
    searches.push(
      ...(await timeKeys(
        page,
        inTurn(["Space", "Backspace"]).slice(0, 10),
        "#found",
      )),
    );
  }
  await page.close();
  return { reviews, searches };
}
