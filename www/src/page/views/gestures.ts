// Selecting and re-attaching words in the picture, by pointer, by touch and by keyboard.

import { isRightToLeft } from "../../draw/direction.js";
import { wordOf } from "../../draw/pointing.js";
import { shape, toElement } from "../../draw/shape.js";
import { isArcPinned } from "../model/sentence.js";
import { decide, unpin } from "../state/edits.js";
import { sentence as shown } from "../state/run.js";
import { look, select, view } from "../state/view.js";
import { part } from "./common.js";

/** A pointer that moves less than this, in pixels, has only clicked. */
const SLOP = 6;
/** Dragging this near the edge of the window or of the picture scrolls. */
const EDGE = 24;

export function focusWord(id: number | undefined): void {
  part("tree").querySelector<SVGElement>(`.word[data-word="${id}"]`)?.focus();
}

function choose(id: number): void {
  const [word, picking] = [view.word.value, view.picking.value];
  if (picking && word && id !== word) decide({ word, head: id });
  else select(id);
}

/** On a touch screen the other words must be left for scrolling. */
function isTouchHandle(target: EventTarget | null): boolean {
  return target instanceof Element && !!target.closest(".label, .selected");
}

/** An arc being dragged, from its dependent to the pointer. */
class Drag {
  readonly #band = toElement(shape("path", { class: "band" }));
  #target: Element | null = null;
  moved = false;

  constructor(
    readonly word: number,
    readonly start: PointerEvent,
    private readonly svg: SVGSVGElement,
  ) {}

  /** The word under the pointer, or 0 for the root button. */
  get head(): number | undefined {
    return this.#target?.id === "make-root" ? 0 : wordOf(this.#target);
  }

  moveTo({ clientX, clientY }: PointerEvent): void {
    const box = this.svg
      .querySelector<SVGGraphicsElement>(`.word[data-word="${this.word}"]`)
      ?.getBBox();
    const to = new DOMPoint(clientX, clientY).matrixTransform(
      this.svg.getScreenCTM()?.inverse(),
    );
    if (!box) return;
    const x = box.x + box.width / 2;
    this.#band.setAttribute(
      "d",
      `M${x} ${box.y}Q${(x + to.x) / 2} ${Math.min(box.y, to.y) - 60} ${to.x} ${to.y}`,
    );
    this.svg.append(this.#band);

    this.#target?.classList.remove("target");
    const under =
      document
        .elementFromPoint(clientX, clientY)
        ?.closest(".word, #make-root") ?? null;
    this.#target = wordOf(under) === this.word ? null : under;
    this.#target?.classList.add("target");

    const push = (at: number, start: number, end: number) =>
      at < start + EDGE ? -12 : at > end - EDGE ? 12 : 0;
    scrollBy(0, push(clientY, 0, innerHeight));
    const figure = part("tree");
    const { left, right, top, bottom } = figure.getBoundingClientRect();
    figure.scrollBy(push(clientX, left, right), push(clientY, top, bottom));
  }

  end(): void {
    this.#band.remove();
    this.#target?.classList.remove("target");
  }
}

function mountPointer(figure: HTMLElement): void {
  let drag: Drag | undefined;
  const finish = () => {
    drag?.end();
    if (drag?.moved) look({ picking: false });
    drag = undefined;
  };

  // `touch-action` is not honoured on the parts of an SVG.
  figure.addEventListener(
    "touchstart",
    (event) => isTouchHandle(event.target) && event.preventDefault(),
    {
      passive: false,
    },
  );
  figure.onpointerdown = (event) => {
    const [word, svg] = [wordOf(event.target), figure.querySelector("svg")];
    if (word && svg && event.isPrimary && event.button === 0)
      drag = new Drag(word, event, svg);
  };
  addEventListener("pointermove", (event) => {
    if (drag?.start.pointerId !== event.pointerId) return;
    if (!drag.moved) {
      const { clientX, clientY, target, pointerType } = drag.start;
      if (Math.hypot(event.clientX - clientX, event.clientY - clientY) < SLOP)
        return;
      if (pointerType === "touch" && !isTouchHandle(target)) return finish();
      drag.moved = true;
      look({ word: drag.word, picking: true });
    }
    drag.moveTo(event);
  });
  addEventListener("pointerup", (event) => {
    if (drag?.start.pointerId !== event.pointerId) return;
    const { word, head, moved } = drag;
    finish();
    if (!moved) choose(word);
    else if (head !== undefined) decide({ word, head });
  });
  addEventListener("pointercancel", finish);
  addEventListener("keydown", (event) => event.key === "Escape" && finish());
  figure.onclick = (event) => {
    const word = wordOf(event.target);
    // Assistive technology clicks without a pointer.
    if (word && event.detail === 0) choose(word);
    else if (event.target instanceof SVGRectElement && !word) select(undefined);
  };
}

function mountKeys(figure: HTMLElement): void {
  figure.onkeydown = (event) => {
    const id = wordOf(event.target);
    const [sentence, word, picking] = [
      shown.value,
      view.word.value,
      view.picking.value,
    ];
    if (!id || !sentence || event.ctrlKey || event.metaKey || event.altKey)
      return;
    const { words } = sentence;
    const moveTo = (other: number | null | undefined) => {
      if (!other || !words[other - 1]) return;
      if (!picking) select(other);
      focusWord(other);
    };
    const goToField = (name: string) => {
      select(id);
      part(name).focus();
    };
    const rightward = isRightToLeft(sentence) ? -1 : 1;
    const actions: Record<string, () => unknown> = {
      arrowleft: () => moveTo(id - rightward),
      arrowright: () => moveTo(id + rightward),
      arrowup: () => moveTo(words[id - 1]?.head),
      home: () => moveTo(1),
      end: () => moveTo(words.length),
      enter: () => choose(id),
      " ": () => choose(id),
      escape: () => (picking ? look({ picking: false }) : select(undefined)),
      h: () => look({ word: id, picking: true }),
      r: () => decide({ word: (picking && word) || id, head: 0 }),
      l: () => goToField("label"),
      t: () => goToField("tag"),
      g: () => goToField("word-gloss"),
      delete: () => isArcPinned(sentence, id) && unpin([id]),
    };
    const action =
      actions[event.key === "Backspace" ? "delete" : event.key.toLowerCase()];
    if (!action) return;
    event.preventDefault();
    action();
  };
}

export function mountGestures(figure: HTMLElement): void {
  mountPointer(figure);
  mountKeys(figure);
}
