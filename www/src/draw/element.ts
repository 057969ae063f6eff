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

/** Does nothing where there are no custom elements, as in Node, a worker or a content script. */
export function defineTreeElement(
  contentOf?: (tag: HTMLElement, redraw: () => void) => Content,
): void {
  if (!globalThis.customElements || customElements.get("arcmend-tree")) return;
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(
    ":host { display: block; overflow-x: auto } :host([hidden]) { display: none } svg { display: block }",
  );

  class Tree extends HTMLElement implements TreeElement {
    static observedAttributes = ["show", "theme"];
    readonly #root = this.attachShadow({ mode: "open" });
    // Drawing changes the height, which an observer must not do within its own callback.
    readonly #resizes = new ResizeObserver(() => {
      if (this.clientWidth !== this.#width)
        requestAnimationFrame(() => this.#draw());
    });
    #sentence: DrawnSentence | undefined;
    readonly #content?: Content;
    #width = 0;

    constructor() {
      super();
      this.#root.adoptedStyleSheets = [sheet];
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
      this.#width = this.clientWidth;
      const options = {
        width: this.#width || undefined,
        show: this.getAttribute("show") ?? undefined,
        theme: this.getAttribute("theme") ?? undefined,
      } as DrawOptions;
      this.#root.replaceChildren(
        ...(this.#sentence
          ? [toElement(picture(this.#sentence, options))]
          : (this.#content?.nodes(options) ?? [])),
      );
    }
  }
  customElements.define("arcmend-tree", Tree);
}
