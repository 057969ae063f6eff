/** Draws dependency trees. In a page, importing this also defines `<arcmend-tree>`. */

import { defineTreeElement } from "./element.js";

export type { TreeElement, WordClick } from "./element.js";
export { drawSvg } from "./svg.js";
export { drawTikz } from "./tikz.js";
export type { DrawnSentence, DrawnWord, DrawOptions } from "./types.js";

defineTreeElement();
