// The input's own lines for each sentence, so that what nobody touched can be written back as it came.

import { blocksOf } from "../conllu/rows.js";

/** Gives the sentence that holds a line. Lines must be asked for in order. */
export type Originals = (line: number) => string | undefined;

async function unpacked(bytes: Uint8Array): Promise<Uint8Array> {
  if (bytes[0] !== 0x1f || bytes[1] !== 0x8b) return bytes;
  const stream = new Blob([bytes.slice()])
    .stream()
    .pipeThrough(new DecompressionStream("gzip"));
  return new Uint8Array(await new Response(stream).arrayBuffer());
}

/** Only UTF-8 can be written back unchanged, so other input has no originals. */
export async function originalsOf(input: Uint8Array): Promise<Originals> {
  const decoder = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
  const blocks = await unpacked(input)
    .then((bytes) => blocksOf(decoder.decode(bytes)))
    .catch(() => []);
  let [next, lastLine] = [0, 0];
  return (line) => {
    while (lastLine < line && next < blocks.length)
      lastLine += (blocks[next++] ?? "").split("\n").length - 1;
    return blocks[next - 1];
  };
}

/** A sentence's lines as the engine writes them: no byte order mark, joined accents, line feeds, one blank line. */
export function tidied(original: string): string {
  const lines = original
    .replace(/^\ufeff/, "")
    .normalize()
    .split(/\r?\n/);
  return `${lines.filter(Boolean).join("\n")}\n\n`;
}
