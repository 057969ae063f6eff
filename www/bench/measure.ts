// Times the built library, in Node or in a page.

import type {
  Language,
  LoadOptions,
  Mender,
  Method,
  Result,
} from "../src/lib/index.js";
import { blocksOf, type Figures } from "./figures.js";

/** `parse` keeps the input's words; `text` also has to find them. */
export type Task = Method | "parse" | "text";

export interface Job {
  /** The address of the built index.js. */
  library: string;
  language: Language;
  task: Task;
  /** CoNLL-U. */
  input: string;
  passes: number;
}

export function perform(
  mender: Mender,
  task: Task,
  input: string,
): Promise<Result> {
  if (task === "text") return mender.parse(input, { input: "text" });
  return task === "parse"
    ? mender.parse(input, { input: "conllu" })
    : mender.correct(input, { method: task });
}

export function piecesOf({ task, input }: Job): string[] {
  const blocks = blocksOf(input);
  return task === "text"
    ? blocks.map((block) => `${/^# text = (.*)/m.exec(block)?.[1] ?? ""}\n\n`)
    : blocks;
}

export async function timed<T>(work: () => Promise<T>): Promise<[number, T]> {
  const start = performance.now();
  const value = await work();
  return [performance.now() - start, value];
}

export async function loader({
  library,
  language,
}: Job): Promise<(options?: LoadOptions) => Promise<Mender>> {
  const { load } = (await import(
    library
  )) as typeof import("../src/lib/index.js");
  return (options) => load(language, options);
}

/** The library keeps its instance to itself, so its memory is noted as it is made. */
function watchMemory(): () => number {
  let memory: WebAssembly.Memory | undefined;
  WebAssembly.instantiate = new Proxy(WebAssembly.instantiate, {
    async apply(instantiate, _, args) {
      const instance = (await Reflect.apply(
        instantiate,
        WebAssembly,
        args,
      )) as WebAssembly.Instance;
      memory = instance.exports.memory as WebAssembly.Memory;
      return instance;
    },
  });
  return () => (memory?.buffer.byteLength ?? NaN) / 1e6;
}

export async function measure(job: Job): Promise<Figures> {
  const wasmMb = watchMemory();
  const [startMs, mender] = await timed(await loader(job));
  const pieces = piecesOf(job);
  const run = (input: string) =>
    timed(async () => (await perform(mender, job.task, input)).conllu);
  const [firstMs] = await run(pieces[0] ?? "");
  let [best, output] = [Infinity, ""];
  for (let pass = 0; pass < job.passes; pass++) {
    const [ms, conllu] = await run(pieces.join(""));
    [best, output] = [Math.min(best, ms), conllu];
  }
  const sentenceMs: number[] = [];
  for (const piece of pieces) sentenceMs.push((await run(piece))[0]);
  return {
    startMs,
    firstMs: startMs + firstMs,
    seconds: best / 1000,
    sentenceMs,
    wasmMb: wasmMb(),
    output,
  };
}
