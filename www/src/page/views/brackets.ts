// The constituency tree that a sentence came with, under its arcs.

import { computed, effect } from "@preact/signals-core";
import { fill, h } from "../../dom/dom.js";
import { sentence } from "../state/run.js";
import { part } from "./common.js";

/** Deeper brackets are shown as text, since browsers give up on elements nested that far. */
const DEEPEST = 100;
const BRACKETS: Record<string, string> = { L: "(", R: ")" };

/** Each phrase is its label, over a line that spans its parts. */
function drawn(brackets: string): Node {
  const top = h("span", { class: "parts" });
  const open = [top];
  for (const [mark, label] of brackets.matchAll(
    /\((\$\([^ ()]*|[^ ()]*)|\)|[^ ()]+/g,
  )) {
    const parent = open.at(-1);
    if (!parent || open.length > DEEPEST) return h("code", {}, brackets);
    if (label !== undefined) {
      const parts = h("span", { class: "parts" });
      parent.append(
        label ? h("span", { class: "phrase" }, label, parts) : parts,
      );
      open.push(parts);
    } else if (mark === ")") open.pop();
    else {
      const form = mark.replace(
        /[-*]([LR])RB[-*]/g,
        (_, side: string) => BRACKETS[side] ?? "",
      );
      parent.append(h("bdi", { class: "leaf" }, form));
    }
  }
  return top;
}

export function mountBrackets(): void {
  const brackets = computed(() => sentence.value?.brackets);
  effect(() => {
    part("brackets").hidden = !brackets.value;
    const figure = part("brackets-figure");
    figure.setAttribute("aria-label", brackets.value ?? "");
    fill(figure, brackets.value && drawn(brackets.value));
  });
}
