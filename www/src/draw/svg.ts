import { picture } from "./picture.js";
import { toMarkup } from "./shape.js";
import type { DrawnSentence, DrawOptions } from "./types.js";

/** Returns a self-contained SVG document. It needs no DOM. */
export function drawSvg(
  sentence: DrawnSentence,
  options: DrawOptions = {},
): string {
  return toMarkup(picture(sentence, options));
}
