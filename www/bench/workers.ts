// Time on a large input, by the number of workers.

import { type Job, loader, perform, timed } from "./measure.js";

/** The input is repeated this many times. */
export const COPIES = 10;

/** The seconds with one worker and with two, the start of the second included. The quickest pass counts. */
export async function timeByWorkers(job: Job): Promise<number[]> {
  const [load, input] = [await loader(job), job.input.repeat(COPIES)];
  const menders = [await load({ workers: 1 }), await load({ workers: 2 })];
  const [seconds, outputs] = [menders.map(() => Infinity), new Set<string>()];
  for (const mender of menders) await perform(mender, job.task, job.input);
  // In turns, so that a slow spell of the machine falls on both.
  for (let pass = 0; pass < job.passes; pass++)
    for (const [at, mender] of menders.entries()) {
      const [ms, conllu] = await timed(
        async () => (await perform(mender, job.task, input)).conllu,
      );
      seconds[at] = Math.min(seconds[at] ?? Infinity, ms / 1000);
      outputs.add(conllu);
    }
  for (const mender of menders) mender.dispose();
  if (outputs.size > 1) throw new Error(`${job.task} differs by workers.`);
  return seconds;
}
