// Time on a large input, by the number of workers.

import { type Job, loader, perform, timed } from "./measure.js";

/** The input is repeated this many times. */
export const COPIES = 10;

/** The seconds with one worker and with two, the start of the second included. */
export async function timeByWorkers(job: Job): Promise<number[]> {
  const [load, input] = [await loader(job), job.input.repeat(COPIES)];
  const [seconds, outputs] = [[] as number[], new Set<string>()];
  for (const workers of [1, 2]) {
    const mender = await load({ workers });
    await perform(mender, job.task, job.input);
    const [ms, conllu] = await timed(
      async () => (await perform(mender, job.task, input)).conllu,
    );
    mender.dispose();
    seconds.push(ms / 1000);
    outputs.add(conllu);
  }
  if (outputs.size > 1) throw new Error(`${job.task} differs by workers.`);
  return seconds;
}
