// The picture of the sentence on show, with its words made into buttons.

import { effect, signal } from "@preact/signals-core";
import { fill, h } from "../../dom/dom.js";
import { arcsOf } from "../../draw/arcs.js";
import { isRightToLeft } from "../../draw/direction.js";
import { describeArc, picture } from "../../draw/picture.js";
import { type Shape, toElement } from "../../draw/shape.js";
import type { DrawnSentence, DrawOptions } from "../../draw/types.js";
import { located } from "../model/project.js";
import { about } from "../model/sentence.js";
import { doc } from "../state/documents.js";
import { decide } from "../state/edits.js";
import {
  explanation,
  isDone,
  maker,
  packInfo,
  selection,
  sentence as current,
} from "../state/run.js";
import { resultOnShow, verdictOn } from "../state/versions.js";
import { isInQueue, view } from "../state/view.js";
import {
  hint,
  nameOf,
  nextFrame,
  on,
  part,
  setText,
  unlessOutdated,
} from "./common.js";
import { onShow } from "./drawn.js";
import { mountGestures } from "./gestures.js";
import { redraw } from "./redraw.js";

/** A short sentence is enlarged, for the back of the room, and a long one reduced until it is still easy to read. */
const SCALES = { least: 0.8, most: 1.3 };
/** The share of the window's height that the picture has beside an open panel. */
const TALLEST = 0.42;
const REVEAL_MARGIN = 12;
const LONGEST_QUOTE = 5000;

function fitted(
  sentence: DrawnSentence,
  options: DrawOptions,
  width: number,
  wrap: boolean,
): { shape: Shape; scale: number } {
  const shape = picture(sentence, {
    ...options,
    width: wrap ? width / SCALES.least : undefined,
  });
  const room = Math.min(
    width / Number(shape.attributes.width),
    (TALLEST * innerHeight) / Number(shape.attributes.height),
  );
  // Each new scale needs its own glyphs.
  const stepped = Math.floor(room * 10) / 10;
  return {
    shape,
    scale: Math.min(Math.max(stepped, wrap ? SCALES.least : 1), SCALES.most),
  };
}

/** A long sentence takes long to lay out. Beside a panel few of its rows are in view, so the others wait a frame. */
function showNearRowsFirst(figure: HTMLElement): void {
  const rows = [...figure.querySelectorAll<SVGElement>(".row")];
  const word = `.word[data-word="${view.word.peek()}"]`;
  const at = rows.findIndex((row) => row.querySelector(word));
  const far = rows.filter((_, index) => at >= 0 && Math.abs(index - at) > 1);
  for (const row of far) row.setAttribute("display", "none");
  void nextFrame().then(() => {
    for (const row of far) row.removeAttribute("display");
  });
}

/** Returns the picture that it has put in the place of `old`. */
function draw(
  figure: HTMLElement,
  width: number,
  old: Shape | undefined,
  isAnotherSentence: boolean,
): Shape | undefined {
  const shown = onShow.value;
  if (!shown) {
    const isEmpty = isDone.value && !current.value;
    fill(
      figure,
      isEmpty &&
        hint(
          "Type a sentence, paste a parser’s output or drop a file, and its tree appears here.",
        ),
    );
    return undefined;
  }
  const { sentence, options } = shown;
  // A picture that is too wide starts at its first word.
  figure.dir = isRightToLeft(sentence) ? "rtl" : "ltr";
  const { shape, scale } = fitted(
    sentence,
    { ...options, theme: view.theme.value },
    width,
    view.wrap.value,
  );
  const size = {
    width: Math.floor(Number(shape.attributes.width) * scale),
    height: Math.floor(Number(shape.attributes.height) * scale),
  };
  const sized = {
    ...shape,
    attributes: { ...shape.attributes, ...size, role: "group" },
  };
  if (old && figure.firstChild && !isAnotherSentence)
    redraw(figure.firstChild, old, sized);
  else {
    fill(figure, toElement(sized));
    if (isInQueue.peek()) showNearRowsFirst(figure);
  }

  const arcs = arcsOf(sentence, options);
  figure.querySelectorAll<SVGElement>(".word").forEach((word, index) => {
    const id = index + 1;
    const told = arcs
      .filter((arc) => arc.word === id)
      .map((arc) => describeArc(sentence, arc));
    word.setAttribute("role", "button");
    word.setAttribute(
      "aria-description",
      told.reverse().join("; ") || "unattached",
    );
    if (!word.hasAttribute("tabindex")) word.setAttribute("tabindex", "-1");
  });
  for (const label of figure.querySelectorAll(".label:not([aria-hidden])"))
    label.setAttribute("aria-hidden", "true");
  return sized;
}

function markSelection(figure: HTMLElement): void {
  const [word, picking] = [view.word.value, view.picking.value];
  const head = selection.value?.word.head;
  const open = current.value?.concerns ?? [];
  const result = resultOnShow.value;
  const disputed = (result?.passage.disputes ?? [])
    .filter((own) => own.kind !== "arc" && own.kind !== "label")
    .flatMap((own) => (verdictOn(own) ? [] : (result?.spotsOf(own) ?? [])))
    .filter((spot) => spot.sentence === current.value);
  figure.classList.toggle("picking", !!picking);
  for (const element of figure.querySelectorAll<SVGElement>("[data-word]")) {
    const id = Number(element.dataset.word);
    element.classList.toggle("selected", id === word);
    element.classList.remove("near");
    if (!element.matches(".word")) continue;
    if (id === word) element.parentElement?.removeAttribute("display");
    element.classList.toggle("head", id === head);
    // In people's work a proposal is not drawn, so its word is marked.
    element.classList.toggle(
      "proposed",
      maker.value === "people" && !result && !!about(open, id)?.proposed,
    );
    element.classList.toggle(
      "disputed",
      disputed.some((spot) => spot.word.id === id),
    );
    element.setAttribute("aria-pressed", `${id === word}`);
    element.setAttribute("tabindex", id === (word ?? 1) ? "0" : "-1");
  }
}

/** Outlines the heads that were weighed for the selected word. Returns how to stop waiting for them. */
function markNeighbors(figure: HTMLElement): (() => void) | undefined {
  const word = view.word.value;
  if (!word) return undefined;
  const asked = nextFrame().then(() => explanation.value);
  // The panel beside it reports a failure.
  return unlessOutdated(asked, (found) => {
    for (const id of typeof found === "string"
      ? []
      : (found.words[word - 1]?.neighborhood ?? []))
      figure.querySelector(`.word[data-word="${id}"]`)?.classList.add("near");
  });
}

/** Scrolls the picture, not the page, to the selected word and if there is room to its labels too. */
function reveal(figure: HTMLElement): void {
  for (const element of [
    ".label.selected.old",
    ".label.selected:not(.old)",
    ".word.selected",
  ].map((kind) => figure.querySelector(kind))) {
    if (!element) continue;
    const [box, frame] = [
      element.getBoundingClientRect(),
      figure.getBoundingClientRect(),
    ];
    const past = (before: number, after: number) =>
      Math.min(0, before - REVEAL_MARGIN) || Math.max(0, after + REVEAL_MARGIN);
    figure.scrollBy(
      past(box.left - frame.left, box.right - frame.right),
      past(box.top - frame.top, box.bottom - frame.bottom),
    );
  }
}

/** Hands the focus on to the next picture, once every view has made its changes: focusing lays the page out. */
function keepFocus(figure: HTMLElement, isAnotherSentence: boolean): void {
  const focused = figure.querySelector<SVGElement>(":focus");
  if (!focused) return;
  // A browser works out the styles at once when it has to take the focus from a part that goes.
  if (isAnotherSentence) focused.blur();
  const own = focused.dataset.word;
  queueMicrotask(() => {
    const { activeElement, body } = document;
    if (activeElement !== body && activeElement !== focused) return;
    const id = isAnotherSentence ? (view.word.value ?? 1) : own;
    figure
      .querySelector<SVGElement>(`.word[data-word="${id}"]`)
      ?.focus({ preventScroll: true });
  });
}

function mountPicking(): void {
  on(
    "make-root",
    () => view.word.value && decide({ word: view.word.value, head: 0 }),
  );
  on("stop-picking", () => (view.picking.value = false));
  effect(() => {
    part("picking").hidden = !view.picking.value;
    if (!view.picking.value || !selection.value) return;
    const name = nameOf(selection.value.sentence, selection.value.word.id);
    fill(
      part("picking-text"),
      "Choose the new head of ",
      h("bdi", { class: "form" }, name),
    );
  });
}

export function mountTree(): void {
  const figure = part("tree");
  const [width, drawn] = [signal(figure.clientWidth), signal<Shape>()];
  let place: number | undefined;
  effect(() => {
    const isAnother = place !== view.index.value;
    place = view.index.value;
    keepFocus(figure, isAnother);
    drawn.value = draw(figure, width.value, drawn.peek(), isAnother);
  });
  effect(() => {
    // An open panel leaves the picture less room.
    void view.tab.value;
    if (!drawn.value) return;
    markSelection(figure);
    // Measuring lays the page out, so it waits until every view has made its changes.
    if (!view.picking.value) queueMicrotask(() => reveal(figure));
    return markNeighbors(figure);
  });
  effect(() => {
    const { error, source } = current.value ?? {};
    const lines = h("pre", { tabindex: 0 }, source?.slice(0, LONGEST_QUOTE));
    fill(
      part("sentence-error"),
      ...(error
        ? [
            h(
              "p",
              {},
              `This sentence is left as it came: ${located(doc.peek().members, error)}`,
            ),
            lines,
          ]
        : []),
    );
  });
  new ResizeObserver(() =>
    requestAnimationFrame(() => (width.value = figure.clientWidth)),
  ).observe(figure);
  // A field that gets the focus must not be scrolled to a place behind the tree.
  const stage = part("stage");
  new ResizeObserver(() =>
    part("panels").style.setProperty(
      "--stage-height",
      `${stage.offsetHeight}px`,
    ),
  ).observe(stage);
  effect(() => {
    const isOverlay = !!resultOnShow.value;
    const hasEdits = isOverlay || !!current.value?.edits.length;
    part("key-new").hidden = part("key-old").hidden = !hasEdits;
    setText("name-new", isOverlay ? "version A" : "corrected");
    setText("name-old", isOverlay ? "version B" : "replaced");
    part("sureness").hidden = !packInfo.value || isOverlay;
  });
  mountPicking();
  mountGestures(figure);
}
