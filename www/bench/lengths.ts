// Time against sentence length.

import { blocksOf, quantile } from "./figures.js";
import { type Job, loader, perform, timed } from "./measure.js";

export const LENGTHS = [10, 20, 40, 60, 150, 300];
const SAMPLES = 9;

/** Real sentences are joined into one tree, and cut, to reach each length exactly. */
function sentencesOf(input: string, length: number): string[] {
  const sentences: string[] = [];
  let rows: string[][] = [];
  for (const block of blocksOf(input)) {
    const offset = rows.length;
    for (const line of block
      .split("\n")
      .filter((line) => /^\d+\t/.test(line))) {
      const row = line.split("\t");
      const head = Number(row[6]) && Number(row[6]) + offset;
      rows.push(
        row
          .with(0, `${rows.length + 1}`)
          .with(6, `${head > length ? 0 : head}`)
          .with(8, "_"),
      );
    }
    if (rows.length < length) continue;
    const root = rows.findIndex((row) => row[6] === "0");
    const joined = rows.map((row, at) =>
      row[6] === "0" && at > root
        ? row.with(6, `${root + 1}`).with(7, "parataxis")
        : row,
    );
    sentences.push(
      `${joined
        .slice(0, length)
        .map((row) => row.join("\t"))
        .join("\n")}\n\n`,
    );
    rows = [];
  }
  return sentences.slice(0, SAMPLES);
}

/** The median milliseconds for each of {@link LENGTHS}. */
export async function timeByLength(job: Job): Promise<number[]> {
  const mender = await (await loader(job))();
  await perform(mender, job.task, blocksOf(job.input).slice(0, 100).join(""));
  const medians: number[] = [];
  for (const length of LENGTHS) {
    const times: number[] = [];
    for (const sentence of sentencesOf(job.input, length))
      times.push((await timed(() => perform(mender, job.task, sentence)))[0]);
    medians.push(quantile(times, 0.5));
  }
  return medians;
}
