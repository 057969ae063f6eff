// What one runner reports for one task. examples/speed.rs and peer.py print the same as JSON.

export interface Figures {
  /** From asking for the model until it is ready. */
  startMs: number;
  /** The same until it has given one short sentence's tree, which unpacks what the task needs. */
  firstMs?: number;
  /** The quickest of the passes over the whole input. */
  seconds: number;
  /** Each sentence by itself. */
  sentenceMs: number[];
  /** The process's peak resident memory. */
  peakMb?: number;
  wasmMb?: number;
  /** The CoNLL-U that it wrote. */
  output: string;
}

export function quantile(values: readonly number[], share: number): number {
  const sorted = [...values].sort((a, b) => a - b);
  return (
    sorted[Math.min(sorted.length - 1, Math.floor(share * sorted.length))] ??
    NaN
  );
}

export function blocksOf(conllu: string): string[] {
  return conllu.split(/(?<=\n\n)/).filter((block) => block.trim());
}
