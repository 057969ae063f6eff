// <arcmend-tree>: a picture that wraps to the width that it is given.

import { picture } from "./picture.js";
import { wordOf } from "./pointing.js";
import { toElement } from "./shape.js";
import type { DrawnSentence, DrawOptions } from "./types.js";

/** The detail of a `wordclick` event. */
export interface WordClick {
  /** Counts from 1. */
  word: number;
  /** Counts from 0, in a tag that holds several. */
  sentence: number;
}

/** The element `<arcmend-tree>`. Its attributes `show`, `theme` and `highlight` are those of {@link DrawOptions}. */
export interface TreeElement extends HTMLElement {
  sentence: DrawnSentence | undefined;
  /** The numbers in the attribute of this name. */
  highlight: readonly number[];
}

declare global {
  interface HTMLElementTagNameMap {
    "arcmend-tree": TreeElement;
  }
  interface GlobalEventHandlersEventMap {
    /** A word of an `<arcmend-tree>`, its arc or its label has been clicked. */
    wordclick: CustomEvent<WordClick>;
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
    static observedAttributes = ["show", "theme", "highlight"];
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
      this.#frame.onclick = (event) => this.#announce(event);
      // A property that was set before the element was defined would hide its accessor.
      for (const name of ["sentence", "highlight"] as const) {
        if (!Object.hasOwn(this, name)) continue;
        const early = this[name];
        Reflect.deleteProperty(this, name);
        Reflect.set(this, name, early);
      }
    }

    get highlight(): readonly number[] {
      return this.getAttribute("highlight")?.match(/\d+/g)?.map(Number) ?? [];
    }

    set highlight(words: readonly number[] | string | undefined) {
      // Some frameworks hand an attribute's text to the property of its name.
      this.setAttribute("highlight", [words].flat().join(" "));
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

    #announce(click: MouseEvent): void {
      const word = wordOf(click.target);
      if (word === undefined) return;
      const sentence = [...this.#frame.children].findIndex((tree) =>
        click.composedPath().includes(tree),
      );
      this.dispatchEvent(
        new CustomEvent<WordClick>("wordclick", {
          detail: { word, sentence },
          bubbles: true,
          composed: true,
        }),
      );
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
        highlight: this.highlight,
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
