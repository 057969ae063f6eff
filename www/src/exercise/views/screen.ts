// The screen that teaching takes over. The page stays as it is underneath, with its parser's trees out of sight.

import { fill, h } from "../../dom/dom.js";
import { button } from "./parts.js";

export class Screen {
  readonly #root = h("div", { id: "teaching", role: "main", hidden: true });
  #showing = new AbortController();
  #opener: Element | null = null;

  constructor(
    onFiles: (files: File[]) => void,
    private readonly onBack: () => void,
  ) {
    document.body.append(this.#root);
    const whileOpen = <Name extends keyof WindowEventMap>(
      name: Name,
      act?: (event: WindowEventMap[Name]) => void,
    ) => {
      const listener = (event: WindowEventMap[Name]) => {
        if (this.#root.hidden) return;
        event.stopPropagation();
        act?.(event);
      };
      // The page listens on the window, and must not undo or open anything unseen.
      document.documentElement.addEventListener(
        name as string,
        listener as EventListener,
      );
    };
    whileOpen("keydown");
    whileOpen(
      "dragover",
      (event) =>
        event.dataTransfer?.types.includes("Files") && event.preventDefault(),
    );
    whileOpen("drop", (event) => {
      const files = [...(event.dataTransfer?.files ?? [])];
      if (!files.length) return;
      event.preventDefault();
      onFiles(files);
    });
  }

  /** `build` gets a signal that aborts when its content is taken down. */
  show(title: string, build: (signal: AbortSignal) => Node[]): void {
    this.#showing.abort();
    this.#showing = new AbortController();
    if (this.#root.hidden) this.#opener = document.activeElement;
    const heading = h("h1", { tabindex: -1, dir: "auto" }, title);
    const top = h(
      "div",
      { class: "teach-top" },
      heading,
      button("Back to arcmend", this.onBack),
    );
    fill(this.#root, top, ...build(this.#showing.signal));
    this.#root.hidden = false;
    document.body.classList.add("teaching");
    scrollTo(0, 0);
    heading.focus();
  }

  close(): void {
    this.#showing.abort();
    this.#root.hidden = true;
    this.#root.replaceChildren();
    document.body.classList.remove("teaching");
    if (this.#opener instanceof HTMLElement) this.#opener.focus();
  }
}
