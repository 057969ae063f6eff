// A long list of equally tall rows, of which only those in view are in the document.

import { fill } from "./dom.js";

/** The rows that are kept ready past each edge, so that Tab and a quick scroll find them. */
const SPARE = 3;

export class RowWindow {
  #count = 0;
  #row?: (place: number) => HTMLElement;
  #first = -1;

  /** `frame` scrolls, and holds `list`. */
  constructor(
    private readonly frame: HTMLElement,
    private readonly list: HTMLElement,
    private readonly rowHeight: () => number,
  ) {
    frame.onscroll = () => this.#render(false);
    new ResizeObserver(() =>
      requestAnimationFrame(() => this.#render(true)),
    ).observe(frame);
  }

  /** With `place`, it scrolls as little as brings that row into view. */
  show(count: number, row: (place: number) => HTMLElement, place = -1): void {
    const [{ frame, list }, height] = [this, this.rowHeight()];
    [this.#count, this.#row] = [count, row];
    list.style.height = `${count * height}px`;
    if (place >= 0) {
      const least = (place + 1) * height - frame.clientHeight;
      frame.scrollTop = Math.min(
        place * height,
        Math.max(frame.scrollTop, least),
      );
    }
    this.#render(true);
  }

  #render(isChanged: boolean): void {
    const [{ frame, list }, row, height] = [this, this.#row, this.rowHeight()];
    const first = Math.max(0, Math.floor(frame.scrollTop / height) - SPARE);
    if (!row || (first === this.#first && !isChanged)) return;
    const fitting = Math.ceil(frame.clientHeight / height) + 2 * SPARE + 1;
    const length = Math.max(0, Math.min(fitting, this.#count - first));
    const rows = Array.from({ length }, (_, offset) => {
      const element = row(first + offset);
      element.style.height = `${height}px`;
      element.setAttribute("aria-posinset", `${first + offset + 1}`);
      element.setAttribute("aria-setsize", `${this.#count}`);
      return element;
    });
    this.#first = first;
    list.style.paddingTop = `${first * height}px`;
    const hadFocus = list.contains(document.activeElement);
    fill(list, ...rows);
    // The keys go on scrolling after the row that had the focus has gone.
    if (hadFocus && !list.contains(document.activeElement))
      frame.focus({ preventScroll: true });
  }
}
