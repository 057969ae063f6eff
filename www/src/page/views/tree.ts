// The picture of the sentence on show, with its words made into buttons.

import { fill, h } from "../../dom/dom.js";
import { arcsOf } from "../../draw/arcs.js";
import { describeArc, picture } from "../../draw/picture.js";
import { type Shape, toElement } from "../../draw/shape.js";
import type { DrawnSentence, DrawOptions } from "../../draw/types.js";
import { afterEdits } from "../state/entry.js";
import type { Session } from "../state/session.js";
import { holdsArc } from "../state/work.js";
import { hint, nameOf, on, part } from "./common.js";
import { mountGestures } from "./gestures.js";
import { redraw } from "./redraw.js";

/** A short sentence is enlarged, for the back of the room, and a long one reduced until it is still easy to read. */
const SCALES = { least: 0.8, most: 1.3 };
/** The share of the window's height that the picture has beside an open panel. */
const TALLEST = 0.42;
const REVEAL_MARGIN = 12;
const LONGEST_QUOTE = 5000;

/** What is on show, for drawing and for export. */
export function onShow({
  entry,
  view,
}: Session): { sentence: DrawnSentence; options: DrawOptions } | undefined {
  if (!entry?.sentence.words.length) return undefined;
  const sentence =
    view.step === undefined
      ? entry.sentence
      : afterEdits(entry.sentence, view.step);
  return {
    sentence,
    options: {
      show: view.show,
      pinned: entry.pins.filter(holdsArc).map((pin) => pin.word),
    },
  };
}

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

/** Returns the picture that it has put in the place of `old`. */
function draw(
  session: Session,
  figure: HTMLElement,
  width: number,
  old: Shape | undefined,
): Shape | undefined {
  const shown = onShow(session);
  if (!shown) {
    const isEmpty = session.status.kind === "done" && !session.entry;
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
  const { shape, scale } = fitted(
    sentence,
    { ...options, theme: session.view.theme },
    width,
    session.view.wrap,
  );
  const size = {
    width: Math.floor(Number(shape.attributes.width) * scale),
    height: Math.floor(Number(shape.attributes.height) * scale),
  };
  const sized = {
    ...shape,
    attributes: { ...shape.attributes, ...size, role: "group" },
  };
  const focused = figure.querySelector<SVGElement>(":focus")?.dataset.word;
  if (old && figure.firstChild) redraw(figure.firstChild, old, sized);
  else fill(figure, toElement(sized));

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
  if (focused)
    figure
      .querySelector<SVGElement>(`.word[data-word="${focused}"]`)
      ?.focus({ preventScroll: true });
  return sized;
}

function markSelection(session: Session, figure: HTMLElement): void {
  const { word, picking } = session.view;
  const head = word && session.entry?.sentence.words[word - 1]?.head;
  figure.classList.toggle("picking", !!picking);
  for (const element of figure.querySelectorAll<SVGElement>("[data-word]")) {
    const id = Number(element.dataset.word);
    element.classList.toggle("selected", id === word);
    element.classList.remove("near");
    if (!element.matches(".word")) continue;
    element.classList.toggle("head", id === head);
    element.setAttribute("aria-pressed", `${id === word}`);
    element.setAttribute("tabindex", id === (word ?? 1) ? "0" : "-1");
  }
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

async function markNeighborhood(
  session: Session,
  figure: HTMLElement,
): Promise<void> {
  const { entry, solver, view } = session;
  if (!entry || !view.word || entry.sentence.error) return;
  const near =
    (await solver?.explain(entry))?.words[view.word - 1]?.neighborhood ?? [];
  if (session.entry !== entry || session.view.word !== view.word) return;
  for (const id of near)
    figure.querySelector(`.word[data-word="${id}"]`)?.classList.add("near");
}

function mountPicking(session: Session): void {
  on(
    "make-root",
    () => session.view.word && session.pin(session.view.word, { head: 0 }),
  );
  on("stop-picking", () => session.look({ picking: false }));
  session.watch(
    () => [session.view.picking, session.view.word],
    () => {
      const { entry, view } = session;
      part("picking").hidden = !view.picking;
      const name = entry && view.word ? nameOf(entry.sentence, view.word) : "";
      fill(
        part("picking-text"),
        "Choose the new head of ",
        h("bdi", { class: "form" }, name),
      );
    },
  );
}

export function mountTree(session: Session): void {
  const figure = part("tree");
  let width = figure.clientWidth;
  let drawn: Shape | undefined;
  const mark = () => {
    markSelection(session, figure);
    if (!session.view.picking) reveal(figure);
    // The panel beside it reports a failure.
    markNeighborhood(session, figure).catch(() => undefined);
  };
  const render = () => {
    drawn = draw(session, figure, width, drawn);
    mark();
  };
  session.watch(() => {
    const { step, show, wrap, theme } = session.view;
    return [
      session.entry,
      session.entry ?? session.status.kind,
      step,
      show,
      wrap,
      theme,
    ];
  }, render);
  session.watch(
    () => [session.view.word, session.view.picking, session.view.tab],
    mark,
  );
  session.watch(
    () => [session.entry],
    () => {
      const { error, source } = session.entry?.sentence ?? {};
      const lines = h("pre", { tabindex: 0 }, source?.slice(0, LONGEST_QUOTE));
      fill(
        part("sentence-error"),
        ...(error
          ? [h("p", {}, `This sentence is left as it came: ${error}`), lines]
          : []),
      );
    },
  );
  new ResizeObserver(() => {
    if (figure.clientWidth === width) return;
    width = figure.clientWidth;
    requestAnimationFrame(render);
  }).observe(figure);
  // A field that gets the focus must not be scrolled to a place behind the tree.
  const stage = part("stage");
  new ResizeObserver(() =>
    document.documentElement.style.setProperty(
      "--stage-height",
      `${stage.offsetHeight}px`,
    ),
  ).observe(stage);
  mountPicking(session);
  mountGestures(session, figure);
}
