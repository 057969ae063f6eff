// <arcmend-tree>: a picture that wraps to the width that it is given.

import { picture } from "./picture.js";
import { toElement } from "./shape.js";
import type { DrawnSentence, DrawOptions } from "./types.js";

/** The element `<arcmend-tree>`. Its attributes `show` and `theme` are those of {@link DrawOptions}. */
export interface TreeElement extends HTMLElement {
  sentence: DrawnSentence | undefined;
}

declare global {
  interface HTMLElementTagNameMap {
    "arcmend-tree": TreeElement;
  }
}

/** What a tag shows while it has no `sentence`. */
export interface Content {
  connect(): void;
  disconnect(): void;
  nodes(options: DrawOptions): Node[];
}

/** In pixels: the least that a tag asks for, since narrower rows hold one word each. */
const NARROWEST = 240;

/** Does nothing where there are no custom elements, as in Node, a worker or a content script. */
export function defineTreeElement(
  contentOf?: (tag: HTMLElement, redraw: () => void) => Content,
): void {
  if (!globalThis.customElements || customElements.get("arcmend-tree")) return;
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(`
    :host { display: block; overflow-x: auto }
    :host([hidden]) { display: none }
    svg, canvas { display: block }
    canvas { max-width: 100%; height: 0 }
    div:has(svg) { contain: inline-size }`);

  class Tree extends HTMLElement implements TreeElement {
    static observedAttributes = ["show", "theme"];
    readonly #root = this.attachShadow({ mode: "open" });
    // Drawing changes the height, which an observer must not do within its own callback.
    readonly #resizes = new ResizeObserver(() => {
      if (this.clientWidth !== this.#width)
        requestAnimationFrame(() => this.#draw());
    });
    /** Asks a flex row or a table for the width of the unwrapped tree. Like an image, it also takes less. */
    readonly #ruler = document.createElement("canvas");
    readonly #frame = document.createElement("div");
    #sentence: DrawnSentence | undefined;
    readonly #content?: Content;
    #width = 0;

    constructor() {
      super();
      this.#root.adoptedStyleSheets = [sheet];
      this.#ruler.height = 0;
      this.#ruler.ariaHidden = "true";
      this.#root.append(this.#ruler, this.#frame);
      this.#content = contentOf?.(this, () => this.#draw());
      // A sentence set before the element was defined would hide the accessor.
      this.#sentence = this.sentence;
      Reflect.deleteProperty(this, "sentence");
    }

    get sentence(): DrawnSentence | undefined {
      return this.#sentence;
    }

    set sentence(sentence: DrawnSentence | undefined) {
      this.#sentence = sentence;
      this.#draw();
    }

    connectedCallback(): void {
      this.#resizes.observe(this);
      this.#content?.connect();
      this.#draw();
    }

    disconnectedCallback(): void {
      this.#resizes.disconnect();
      this.#content?.disconnect();
    }

    attributeChangedCallback(): void {
      this.#draw();
    }

    #draw(): void {
      if (!this.isConnected) return;
      const unwrapped = this.#nodes(undefined);
      const widest = unwrapped
        .filter((node) => node instanceof SVGSVGElement)
        .reduce((most, svg) => Math.max(most, svg.width.baseVal.value), 0);
      this.#ruler.width = widest;
      this.#ruler.style.minWidth = `${Math.min(widest, NARROWEST)}px`;
      const width = (this.#width = this.clientWidth);
      this.#frame.replaceChildren(
        ...(width && width < widest ? this.#nodes(width) : unwrapped),
      );
    }

    #nodes(width: number | undefined): Node[] {
      const options = {
        width,
        show: this.getAttribute("show") ?? undefined,
        theme: this.getAttribute("theme") ?? undefined,
      } as DrawOptions;
      return this.#sentence
        ? [toElement(picture(this.#sentence, options))]
        : (this.#content?.nodes(options) ?? []);
    }
  }
  customElements.define("arcmend-tree", Tree);
}
