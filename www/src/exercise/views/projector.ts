// One tree as large as the screen allows, whose arcs can be revealed one by one.

import { fill, h } from "../../dom/dom.js";
import { topDown, type Tree } from "../format.js";
import type { Pane } from "./pane.js";
import {
  button,
  checkbox,
  drawTree,
  enlarge,
  naturalSize,
  plainTree,
  row,
  written,
} from "./parts.js";

const LARGEST_SCALE = 5;
const WRAP_WIDTHS = [320, 420, 540, 700, 900, 1200, 1600, 2200];

/** Wrapped at the width that lets it be drawn largest. Rows are harder to read, so more must gain a tenth. */
function filling(tree: Tree, frame: HTMLElement): SVGElement {
  const fits = WRAP_WIDTHS.map((width) => {
    const svg = drawTree(tree, { width });
    const size = naturalSize(svg);
    return {
      svg,
      scale: Math.min(
        frame.clientWidth / size.width,
        frame.clientHeight / size.height,
        LARGEST_SCALE,
      ),
    };
  });
  const best = fits.reduceRight((wider, fit) =>
    fit.scale > 1.1 * wider.scale ? fit : wider,
  );
  return enlarge(best.svg, best.scale);
}

export function projectorPane(): Pane {
  let chosen: Tree[] = [];
  let index = 0;
  /** How many arcs are on show, while they come one by one. */
  let revealed = 0;
  const frame = h("div", { class: "teach-slide", onclick: () => step(1) });
  const caption = h("div");
  const place = h("span", { class: "teach-grow", "aria-live": "polite" });
  const stepwise = checkbox("Arcs one by one", false);
  const tags = checkbox("Parts of speech", true);

  const arcsIn = (place: number) =>
    stepwise.box.checked ? (chosen[place]?.words.length ?? 0) : 0;

  function reveal(): void {
    const tree = chosen[index];
    if (!tree) return;
    const waiting = new Set(
      stepwise.box.checked ? topDown(tree).slice(revealed) : [],
    );
    for (const part of frame.querySelectorAll<SVGElement>(
      ".arc, .label, .exit",
    )) {
      const isWaiting = part.dataset.word
        ? waiting.has(Number(part.dataset.word))
        : waiting.size > 0;
      part.setAttribute("visibility", isWaiting ? "hidden" : "visible");
    }
    place.textContent = `${index + 1} of ${chosen.length}`;
  }

  function draw(): void {
    const tree = chosen[index];
    fill(caption, tree && written(tree));
    if (tree && frame.clientWidth)
      frame.replaceChildren(filling(plainTree(tree, tags.box.checked), frame));
    reveal();
  }

  function step(direction: 1 | -1): void {
    const next = revealed + direction;
    if (next >= 0 && next <= arcsIn(index)) {
      revealed = next;
      reveal();
    } else if (chosen[index + direction]) {
      index += direction;
      revealed = direction > 0 ? 0 : arcsIn(index);
      draw();
    }
  }

  async function toggleFullScreen(): Promise<void> {
    await (document.fullscreenElement
      ? document.exitFullscreen()
      : stage.requestFullscreen());
    stage.focus();
  }

  const controls = row(
    button("Back", () => step(-1)),
    button("Forward", () => step(1)),
    place,
    stepwise.element,
    tags.element,
    document.fullscreenEnabled && button("Full screen", toggleFullScreen),
  );
  const stage = h(
    "div",
    { class: "teach-stage", tabindex: 0, role: "group", "aria-label": "Slide" },
    frame,
    caption,
    controls,
  );
  stepwise.box.onchange = () => {
    revealed = 0;
    reveal();
  };
  tags.box.onchange = draw;
  // Space must go forward next, and not work the same control again. Only a button pressed by key keeps the focus.
  controls.onclick = ({ target, detail }) => {
    if (detail > 0 || target instanceof HTMLInputElement) stage.focus();
  };
  // A presenter's remote sends Page Up and Page Down.
  stage.onkeydown = (event) => {
    const isForward =
      /^(ArrowRight|PageDown)$/.test(event.key) ||
      (event.key === " " && event.target === stage);
    if (!isForward && !/^(ArrowLeft|PageUp)$/.test(event.key)) return;
    event.preventDefault();
    step(isForward ? 1 : -1);
  };
  new ResizeObserver(draw).observe(frame);
  return {
    element: stage,
    show(sentences) {
      [chosen, index, revealed] = [sentences, 0, 0];
      draw();
    },
  };
}
