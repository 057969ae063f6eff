// The entry point of embed.js: <arcmend-tree> draws the text or the CoNLL-U that is written inside it.

import { h } from "../dom/dom.js";
import { type Content, defineTreeElement } from "../draw/element.js";
import { picture } from "../draw/picture.js";
import { toElement } from "../draw/shape.js";
import type { DrawnSentence, DrawOptions } from "../draw/types.js";
import { CODES, DEFAULT_LANGUAGE, languageOfTag } from "../lib/languages.js";
import { messageOf } from "../lib/protocol.js";
import { isTable, readConllu, unindent } from "./conllu.js";
import { menderFor } from "./menders.js";

/** Every sentence of a tag is drawn at once. */
const LONGEST_TEXT = 100_000;

const sheet = new CSSStyleSheet();
sheet.replaceSync(`
  .error { margin: 0.3em 0; padding: 0.3em 0.6em; border-radius: 6px; background: #fff4e2; color: #8c1d18 }
  .rows { display: block; white-space: pre-line; overflow-wrap: anywhere }`);

/** While the page is still being read, a tag may have only part of its text. */
const pageRead = new Promise((resolve) => {
  if (document.readyState !== "loading") resolve(undefined);
  else document.addEventListener("readystatechange", resolve, { once: true });
});

/** The element, then the host of each shadow root that it is in. */
function withHosts(element: Element): Element[] {
  const root = element.getRootNode();
  return [element, ...(root instanceof ShadowRoot ? withHosts(root.host) : [])];
}

function languageAround(tag: Element): string {
  const marked = withHosts(tag).map((element) => element.closest("[lang]"));
  return marked.find(Boolean)?.getAttribute("lang") ?? "";
}

async function parse(text: string, tag: string): Promise<DrawnSentence[]> {
  const language = tag ? languageOfTag(tag) : DEFAULT_LANGUAGE;
  if (!language)
    throw new Error(
      `There is no pack for lang="${tag}". Use ${CODES.join(", ")}, or put CoNLL-U in the tag.`,
    );
  const { sentences } = await (
    await menderFor(language)
  ).parse(text, { input: "text" });
  const failed = sentences.find(({ error }) => error);
  if (failed) throw new Error(failed.error);
  return sentences;
}

class Written implements Content {
  readonly #changes = new MutationObserver(() => void this.#update());
  readonly #sightings = new IntersectionObserver(
    (entries) => {
      if (!entries.some((entry) => entry.isIntersecting)) return;
      this.#sightings.disconnect();
      this.#wasSeen = true;
      void this.#update();
    },
    { rootMargin: "200px" },
  );
  #wasSeen = false;
  /** The language and the text that the sentences, or the error, are for. */
  #asked?: string;
  #sentences: DrawnSentence[] = [];
  #error?: string;

  constructor(
    private readonly tag: HTMLElement,
    private readonly redraw: () => void,
  ) {
    tag.shadowRoot?.adoptedStyleSheets.push(sheet);
  }

  connect(): void {
    this.#changes.observe(this.tag, {
      subtree: true,
      childList: true,
      characterData: true,
    });
    for (const element of withHosts(this.tag))
      this.#changes.observe(element.getRootNode(), {
        subtree: true,
        attributeFilter: ["lang"],
      });
    this.#sightings.observe(this.tag);
    void this.#update();
  }

  disconnect(): void {
    this.#changes.disconnect();
    this.#sightings.disconnect();
  }

  /** Until there is a tree, and beside an error, the reader has the text. */
  nodes(options: DrawOptions): Node[] {
    if (this.#sentences.length)
      return this.#sentences.map((sentence) =>
        toElement(picture(sentence, options)),
      );
    if (!this.#error) return [h("slot")];
    return [
      h("slot", { class: isTable(this.#text) && "rows" }),
      h(
        "p",
        { class: "error", part: "error", lang: "en" },
        `No tree. ${this.#error}`,
      ),
    ];
  }

  get #text(): string {
    return unindent(this.tag.textContent);
  }

  async #update(): Promise<void> {
    await pageRead;
    const text = this.#text;
    const language = languageAround(this.tag);
    const isProse = !!text && !isTable(text);
    const asked = `${language} ${text}`;
    if (asked === this.#asked) return;
    if (isProse && !this.#wasSeen) return this.#show(undefined, []);
    this.#asked = asked;
    try {
      if (text.length > LONGEST_TEXT)
        throw new Error(
          `A tag may hold at most ${LONGEST_TEXT.toLocaleString("en")} characters; use several.`,
        );
      const sentences = isProse
        ? await parse(text, language)
        : readConllu(text);
      if (asked === this.#asked) this.#show(asked, sentences);
    } catch (error) {
      if (asked === this.#asked) this.#show(asked, [], messageOf(error));
    }
  }

  #show(
    asked: string | undefined,
    sentences: DrawnSentence[],
    error?: string,
  ): void {
    [this.#asked, this.#sentences, this.#error] = [asked, sentences, error];
    this.redraw();
  }
}

defineTreeElement((tag, redraw) => new Written(tag, redraw));
