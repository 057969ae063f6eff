// Times `check` on the gold trees, which it learns from and scores.

import type * as Library from "../src/lib/index.js";

/** The quickest pass's seconds, without a pack and with one. */
export async function timeChecks(
  library: string,
  gold: string,
  language: Library.Language,
  passes: number,
): Promise<number[]> {
  const { check } = (await import(library)) as typeof Library;
  const quickest = [];
  for (const options of [{}, { language }]) {
    const times = [];
    for (let pass = 0; pass < passes; pass++) {
      const start = performance.now();
      await check(gold, options);
      times.push((performance.now() - start) / 1000);
    }
    quickest.push(Math.min(...times));
  }
  return quickest;
}
