// Where the time goes, from V8's sampling profiler. The product holds no timing code.

import type { Profiler } from "node:inspector";
import { Session } from "node:inspector/promises";
import { at, NAMED_MODULE } from "../scripts/paths.js";
import { type Job, loader, perform, piecesOf } from "./measure.js";

export const KERNEL = "Network: matrix products";

/** A sample goes to the innermost function on its stack that one of these names. */
const STAGES: [name: string, functions: RegExp][] = [
  ["ILP solver (microlp)", /microlp::|sprs::/],
  ["Rules", /arcmend::(rules|correct::steps::rules)::/],
  ["Patches for the ILP", /arcmend::(correct::steps::patch|lexicon)/],
  ["Neighborhood rankers, labeller", /arcmend::correct::revision::/],
  [KERNEL, /arcmend::network::(kernel|dense)::/],
  ["Network: the rest", /arcmend::network::(?!math)/],
  ["Decoding and higher-order factors", /arcmend::parse::/],
  ["Tokenizer, lemmas", /arcmend::annotate::/],
  ["Judge, confidence, reasons", /arcmend::correct::/],
  ["Reading and writing", /arcmend::(formats|mender)::/],
];
const CROSSING = "Crossing into JavaScript, objects included";
export const STAGE_NAMES = [...STAGES.map(([name]) => name), CROSSING];

function shares({ nodes }: Profiler.Profile): Map<string, number> {
  const byId = new Map(nodes.map((node) => [node.id, node]));
  const counts = new Map<string, number>();
  let total = 0;
  function visit(node: Profiler.ProfileNode | undefined, outer: string): void {
    if (!node || /^\((idle|program)\)$/.test(node.callFrame.functionName))
      return;
    const stage =
      STAGES.find(([, functions]) =>
        functions.test(node.callFrame.functionName),
      )?.[0] ?? outer;
    counts.set(stage, (counts.get(stage) ?? 0) + (node.hitCount ?? 0));
    total += node.hitCount ?? 0;
    for (const child of node.children ?? []) visit(byId.get(child), stage);
  }
  visit(nodes[0], CROSSING);
  return new Map([...counts].map(([stage, count]) => [stage, count / total]));
}

/** Each stage's share of the time. */
export async function profile(job: Job): Promise<Map<string, number>> {
  const mender = await (await loader(job))({ wasm: at(NAMED_MODULE) });
  const input = piecesOf(job).join("");
  await perform(mender, job.task, input);
  const session = new Session();
  session.connect();
  await session.post("Profiler.enable");
  await session.post("Profiler.setSamplingInterval", { interval: 250 });
  await session.post("Profiler.start");
  // Spreading a result reads every field of it.
  void { ...(await perform(mender, job.task, input)) };
  const { profile } = await session.post("Profiler.stop");
  session.disconnect();
  return shares(profile);
}
