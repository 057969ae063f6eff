// The speed of the network's kernel, beside the most that this processor can do in wasm.

import binaryen from "binaryen";
import { blocksOf } from "./figures.js";

const WINDOW_WORDS = 4096;
/** Of the shipped shape: the multiply-adds of the first layer, and of all the others but the small output layers. */
const FIRST_LAYER = 2 * 128 * 448;
const OTHER_LAYERS = (6 * 112 + 4 * 224) * 448 + 224 * 464 + 352 * 112;

/** The root of each sentence is a row too, and the first layer sees each form once a window. */
export function multiplyAdds(conllu: string): number {
  const forms = conllu.match(/(?<=^\d+\t)[^\t]*/gm) ?? [];
  const distinct = new Set(
    forms.map((form, at) => `${Math.floor(at / WINDOW_WORDS)} ${form}`),
  );
  const rows = forms.length + blocksOf(conllu).length;
  return rows * OTHER_LAYERS + distinct.size * FIRST_LAYER;
}

/** Multiply-adds a second, from the kernel's two instructions on registers alone. */
export async function peak(): Promise<number> {
  const [sums, turns] = [[0, 1, 2, 3, 4, 5], 5_000_000];
  const each = (write: (at: number) => string) => sums.map(write).join(" ");
  // Each product squares the one before it, so that none can be moved out of the loop.
  const text = `(module (func (export "run") (param $left i32) (result i32)
    ${each((at) => `(local $s${at} v128) (local $p${at} v128)`)}
    ${each((at) => `(local.set $p${at} (i32x4.splat (i32.add (local.get $left) (i32.const ${at}))))`)}
    (loop $again
      ${each((at) => `(local.set $s${at} (i32x4.add (local.get $s${at}) (local.get $p${at})))`)}
      ${each((at) => `(local.set $p${at} (i32x4.dot_i16x8_s (local.get $p${at}) (local.get $p${at})))`)}
      (br_if $again (local.tee $left (i32.sub (local.get $left) (i32.const 1)))))
    (i32.const 0) ${each((at) => `(i32.add (i32x4.extract_lane 0 (local.get $s${at})))`)}))`;
  const module = binaryen.parseText(text);
  module.setFeatures(binaryen.Features.SIMD128);
  const { instance } = await WebAssembly.instantiate(
    module.emitBinary().slice(),
  );
  const run = instance.exports.run as (turns: number) => number;
  const seconds = Array.from({ length: 20 }, () => {
    const start = performance.now();
    run(turns);
    return (performance.now() - start) / 1000;
  });
  return (turns * sums.length * 8) / Math.min(...seconds);
}
