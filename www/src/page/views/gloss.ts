// The line under the tree, which explains the label or tag that was last pointed at or tapped.

import { computed, effect } from "@preact/signals-core";
import { fill } from "../../dom/dom.js";
import { relationTerm, tagTerm } from "../glossary.js";
import { about, BLANK } from "../model/sentence.js";
import { sentence as shown } from "../state/run.js";
import { explained, part } from "./common.js";
import { onShow } from "./drawn.js";

/** A pointer on its way to the guideline's link passes over other words. */
const DWELL_MS = 150;

export function mountGloss(): void {
  const [figure, line] = [part("tree"), part("gloss")];
  let timer: number | undefined;

  function show(content?: Node): void {
    fill(line, content);
    line.hidden = !content;
    part("legend").hidden = !!content;
  }

  function explain(target: EventTarget | null): void {
    const element =
      target instanceof Element
        ? target.closest<SVGElement>(".word, .label")
        : null;
    const [sentence, id] = [
      onShow.value?.sentence,
      Number(element?.dataset.word),
    ];
    const word = sentence?.words[id - 1];
    if (!element || !sentence || !word) return;
    const { deprel } =
      (element.matches(".old") && about(sentence.edits ?? [], id)?.from) ||
      word;
    const { upos = BLANK } = word;
    if (element.matches(".word") && upos === BLANK) return;
    show(
      element.matches(".word")
        ? explained(upos, tagTerm(upos))
        : explained(deprel, relationTerm(deprel)),
    );
  }

  figure.addEventListener("pointerover", ({ target }) => {
    timer = window.setTimeout(() => explain(target), DWELL_MS);
  });
  figure.addEventListener("pointerout", () => clearTimeout(timer));
  figure.addEventListener("pointerdown", ({ target }) => explain(target));
  const text = computed(() => shown.value?.text);
  effect(() => void (text.value && show()));
}
