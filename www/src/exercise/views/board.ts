// Where a student attaches and labels the words of one sentence. It draws just what it is told, cycles and all.

import { fill, h } from "../../dom/dom.js";
import { mountMenu } from "../../dom/menu.js";
import { wordOf } from "../../draw/pointing.js";
import { type Arcs, type Exercise, type Tree } from "../format.js";
import { askedLabel, isAsked } from "../score.js";
import {
  button,
  drawTree,
  enlarge,
  field,
  naturalSize,
  onWidth,
  plainTree,
  row,
  wordName,
  written,
} from "./parts.js";

const LARGEST_SCALE = 1.4;

/** What each label means, in a few words. */
export type Relations = ReadonlyMap<string, string>;

const option = (value: string | number, name: string) =>
  h("option", { value }, name);

function labelOptions(exercise: Exercise, relations: Relations): HTMLElement[] {
  const used = exercise.trees.flatMap(({ words }) =>
    words.map(({ deprel }) => askedLabel(exercise, deprel)),
  );
  const labels = [...new Set([...relations.keys(), ...used])].sort();
  const named = (label: string) =>
    relations.has(label) ? `${label}: ${relations.get(label)}` : label;
  return [
    option("", "not chosen"),
    ...labels.map((label) => option(label, named(label))),
  ];
}

export class Board {
  readonly parts: HTMLElement[];
  readonly #written = h("div");
  readonly #figure = h("div", { class: "teach-tree teach-board" });
  readonly #prompt = h("span", { role: "status" });
  readonly #root = button("It is the root", () => this.#attach(0));
  readonly #words = h("select", {
    onchange: () => this.#turnTo(Number(this.#words.value)),
  });
  readonly #heads = h("select");
  readonly #labels = h("select");
  #tree: Tree = { words: [], multiwords: [] };
  #arcs: Arcs = [];
  /** The words that are asked for. */
  #asked: number[] = [];
  #word = 0;
  /** Whether the next word that is clicked becomes the head. */
  #isPicking = false;
  /** The labels that words had before they were made the root. They come back with another head. */
  readonly #formerLabels = new Map<number, string>();

  constructor(
    private readonly exercise: Exercise,
    relations: Relations,
    private readonly onChange: (arcs: Arcs) => void,
  ) {
    this.#labels.append(...labelOptions(exercise, relations));
    const cancel = () => this.#draw();
    mountMenu(this.#heads, {
      confirm: (head) => this.#attach(head ? Number(head) : null),
      cancel,
    });
    mountMenu(this.#labels, {
      confirm: (deprel) => this.#change({ deprel }),
      cancel,
    });
    const next = () => {
      this.#heads.focus({ preventScroll: true });
      this.#turnTo(
        this.#asked.find((id) => id > this.#word) ?? this.#asked[0] ?? 0,
      );
    };
    this.parts = [
      this.#written,
      this.#figure,
      h(
        "div",
        { class: "teach-controls" },
        h("div", { class: "teach-row teach-prompt" }, this.#prompt, this.#root),
        row(
          field("Word", this.#words),
          field("Head", this.#heads),
          exercise.asks !== "heads" && field("Label", this.#labels),
          button("Next word", next),
        ),
      ),
    ];
    this.#listen();
    onWidth(this.#figure, () => this.#draw());
  }

  show(tree: Tree, arcs: Arcs): void {
    this.#arcs = arcs;
    if (tree === this.#tree) return this.#draw();
    this.#tree = tree;
    fill(this.#written, written(tree));
    this.#formerLabels.clear();
    this.#asked = tree.words.flatMap((word, index) =>
      isAsked(this.exercise, word) ? [index + 1] : [],
    );
    fill(
      this.#words,
      ...this.#asked.map((id) => option(id, wordName(tree, id))),
    );
    this.#select(this.#asked[0] ?? 0, false);
  }

  #listen(): void {
    let pressed: number | undefined;
    this.#figure.onpointerdown = ({ target }) => (pressed = wordOf(target));
    // A finger's events stay with the word that it first touched, so it taps, and leaves dragging to scroll.
    this.#figure.onpointerup = ({ target, button }) => {
      const id = wordOf(target);
      if (!id || !pressed || button !== 0) return;
      const isLabel = target instanceof Element && !!target.closest(".label");
      if (id !== pressed && !this.#select(pressed, true)) return;
      if (this.#isPicking && id !== this.#word) this.#attach(id);
      else this.#select(id, !this.#isPicking && !isLabel);
    };
  }

  #turnTo(word: number): void {
    this.#select(word, false);
    this.#figure
      .querySelector(".selected")
      ?.scrollIntoView({ block: "nearest" });
  }

  /** Returns whether the word is asked for. */
  #select(word: number, isPicking: boolean): boolean {
    const isOffered = this.#asked.includes(word);
    if (isOffered) [this.#word, this.#isPicking] = [word, isPicking];
    const others = this.#tree.words
      .map((_, index) => index + 1)
      .filter((id) => id !== this.#word);
    fill(
      this.#heads,
      option("", "not chosen"),
      option(0, "none: it is the root"),
      ...others.map((id) => option(id, wordName(this.#tree, id))),
    );
    this.#draw();
    return isOffered;
  }

  #attach(head: number | null): void {
    const old = this.#arcs[this.#word - 1]?.deprel ?? "";
    if (old !== "root") this.#formerLabels.set(this.#word, old);
    const wasPicking = this.#isPicking;
    this.#isPicking = false;
    this.#change({
      head,
      deprel: head === 0 ? "root" : (this.#formerLabels.get(this.#word) ?? ""),
    });
    if (wasPicking)
      (head && this.#labels.isConnected ? this.#labels : this.#words).focus({
        preventScroll: true,
      });
  }

  #change(change: Partial<Arcs[number]>): void {
    this.onChange(
      this.#arcs.map((arc, index) =>
        index + 1 === this.#word ? { ...arc, ...change } : arc,
      ),
    );
  }

  #advice(): string {
    const name = `“${wordName(this.#tree, this.#word)}”`;
    const { head, deprel } = this.#arcs[this.#word - 1] ?? {};
    if (this.#isPicking) return `Now choose the word that ${name} depends on.`;
    if (head && !deprel && this.exercise.asks !== "heads")
      return `Now give ${name} its label.`;
    return "Choose a word, and then the word that it depends on.";
  }

  #draw(): void {
    const { asks, showsTags } = this.exercise;
    const words = plainTree(this.#tree, showsTags).words.map((word, index) => {
      const { head = null, deprel = "" } = this.#arcs[index] ?? {};
      return { ...word, head, deprel: deprel || (asks === "heads" ? "" : "?") };
    });
    const width = this.#figure.clientWidth || undefined;
    const svg = drawTree({ ...this.#tree, words }, { width });
    enlarge(
      svg,
      Math.min(
        Math.max((width ?? 0) / naturalSize(svg).width, 1),
        LARGEST_SCALE,
      ),
    );
    svg
      .querySelector(`.word[data-word="${this.#word}"]`)
      ?.classList.add(this.#isPicking ? "picking" : "selected");
    this.#figure.replaceChildren(svg);

    const arc = this.#arcs[this.#word - 1];
    this.#words.value = `${this.#word}`;
    this.#heads.value = `${arc?.head ?? ""}`;
    this.#labels.value = arc?.deprel ?? "";
    this.#prompt.textContent = this.#advice();
    this.#root.hidden = !this.#isPicking;
  }
}
