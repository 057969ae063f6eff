// The teacher's desk: which sentences, and what to do with them.

import { fill, h, plural } from "../../dom/dom.js";
import { messageOf } from "../../lib/protocol.js";
import { readRanges } from "../ranges.js";
import { handoutPane } from "./handout.js";
import { asGiven, type Material } from "./pane.js";
import { button, checkbox, field, warning } from "./parts.js";
import { projectorPane } from "./projector.js";
import { setterPane } from "./setter.js";

const FIRST_CHOICE = 20;

const TABS = ["Exercise", "Handout", "Projector", "Marks"] as const;
export type Tab = (typeof TABS)[number];

export class Desk {
  readonly parts: HTMLElement[];
  readonly #panes = {
    Exercise: setterPane(),
    Handout: handoutPane(),
    Projector: projectorPane(),
  };
  readonly #tabs = TABS.map((tab) => button(tab, () => this.turnTo(tab)));
  readonly #ranges = h("input", {
    size: 12,
    placeholder: "1-3, 7",
    oninput: () => this.#render(),
  });
  readonly #choice = field("Sentences", this.#ranges);
  readonly #problem = h("div", { role: "status" });
  readonly #usesChanges = checkbox("Use arcmend’s changes", false);
  readonly #changes = h("div");
  readonly #body = h("div");
  #tab: Tab = "Exercise";
  /** Nothing while the page is at work. One that could not be read has no words. */
  #sentences?: Material[];
  #count = 0;

  constructor(
    private readonly marking: HTMLElement,
    help?: string,
  ) {
    const tabs = h(
      "div",
      { class: "segments", role: "group", "aria-label": "What to do" },
      ...this.#tabs,
    );
    this.#usesChanges.box.onchange = () => {
      this.#render();
      this.#usesChanges.box.focus();
    };
    this.parts = [
      h(
        "div",
        { class: "teach-row teach-tabs" },
        tabs,
        this.#choice,
        help && h("a", { href: help, target: "_blank", class: "end" }, "Help"),
      ),
      this.#problem,
      this.#changes,
      this.#body,
    ];
  }

  get tab(): Tab {
    return this.#tab;
  }

  turnTo(tab: Tab): void {
    this.#tab = tab;
    this.#render();
    if (tab === "Projector") this.#panes.Projector.element.focus();
  }

  /** The choice outlasts a trip to the page to mend a tree. */
  use(sentences?: Material[]): void {
    this.#sentences = sentences;
    if (sentences && sentences.length !== this.#count) {
      this.#count = sentences.length;
      this.#ranges.value =
        this.#count > 1 ? `1-${Math.min(this.#count, FIRST_CHOICE)}` : "1";
      this.#choice.firstChild?.replaceWith(
        h("label", { for: this.#ranges.id }, `Sentences, of ${this.#count}`),
      );
    }
    this.#render();
  }

  #chosen(): Material[] {
    const sentences = this.#sentences;
    if (!sentences) throw new Error("The trees are on their way…");
    if (!sentences.length)
      throw new Error(
        "There are no trees yet. Go back, and type or open some sentences.",
      );
    return readRanges(this.#ranges.value, sentences.length).map((number) => {
      const sentence = sentences[number - 1];
      if (!sentence?.words.length)
        throw new Error(`Sentence ${number} could not be read. Leave it out.`);
      return sentence;
    });
  }

  /** Says where the parser has changed the teacher's trees, and gives those that the teacher wants. */
  #settle(mended: Material[]): Material[] {
    const own = mended.map(asGiven);
    const changed = (all: Material[]) =>
      all.flatMap(({ edits }) => edits).length;
    const [needed, offered] = [changed(own), changed(mended) - changed(own)];
    const { box, element } = this.#usesChanges;
    const arcs = `${plural(offered, "arc")} of your trees`;
    fill(
      this.#changes,
      offered > 0 &&
        h(
          "div",
          { class: "teach-warning teach-row" },
          box.checked
            ? `arcmend has changed ${arcs}.`
            : `arcmend would change ${arcs}. They are used here as you gave them.`,
          element,
        ),
      needed > 0 &&
        warning(
          `Some of your trees were not whole, so arcmend has changed or filled in ${plural(needed, "arc")}.`,
        ),
    );
    return box.checked ? mended : own;
  }

  #render(): void {
    this.#tabs.forEach(
      (tab, index) => (tab.ariaPressed = `${TABS[index] === this.#tab}`),
    );
    this.#choice.hidden = this.#tab === "Marks" || !this.#sentences?.length;
    this.#problem.replaceChildren();
    this.#changes.replaceChildren();
    if (this.#tab === "Marks") return fill(this.#body, this.marking);
    const pane = this.#panes[this.#tab];
    try {
      const chosen = this.#settle(this.#chosen());
      fill(this.#body, pane.element);
      pane.show(chosen);
    } catch (error) {
      fill(this.#problem, warning(messageOf(error)));
      this.#body.replaceChildren();
    }
  }
}
