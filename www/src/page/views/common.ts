// Small pieces that several views share.

import { effect } from "@preact/signals-core";
import { fill, h } from "../../dom/dom.js";
import { percent } from "../../draw/arcs.js";
import { messageOf } from "../../lib/protocol.js";
import type { Attachment } from "../../lib/types.js";
import { relationTerm, type Term } from "../glossary.js";
import type { SentenceView } from "../model/sentence.js";
import { oddity } from "../model/inventory.js";
import { inventory } from "../state/inventory.js";
import { view } from "../state/view.js";

/** A frame that has been painted takes about this long to reach the screen. */
const FRAME_MS = 16;

export const NO_PACK = "This needs a language’s pack.";

/** An element of index.html. */
export function part<Kind extends HTMLElement = HTMLElement>(id: string): Kind {
  const element = document.getElementById(id);
  if (!element) throw new Error(`The page has no #${id}.`);
  return element as Kind;
}

export function on(id: string, action: (event: Event) => unknown): void {
  part(id).addEventListener("click", action);
}

/** Whether a key is meant for the page, and not for a field or the browser. */
export function isShortcut({
  target,
  ctrlKey,
  metaKey,
  altKey,
}: KeyboardEvent): boolean {
  const isInField =
    target instanceof Element &&
    target.closest("input, select, textarea, dialog");
  return !isInField && !ctrlKey && !metaKey && !altKey;
}

/** Asks before an odd value is stored. */
export function isMeant(column: string, value: string): boolean {
  const odd = oddity(inventory.value, column, value);
  return !odd || confirm(`${odd}\n\nStore it as you typed it?`);
}

/** Unlike a disabled button, this keeps the focus when its last step has been taken. */
export function setAvailable(id: string, available: boolean): void {
  part(id).setAttribute("aria-disabled", `${!available}`);
}

export function options(
  table: Iterable<readonly [string | number, string]>,
  chosen?: unknown,
): HTMLOptionElement[] {
  return [...table].map(([value, name]) =>
    h("option", { value, selected: value === chosen }, name),
  );
}

/** Keeps a menu's options if they are the same, so that an open menu stays open. */
export function offer(
  select: HTMLSelectElement,
  choices: readonly (readonly [string | number, string])[],
  chosen: string | number,
): void {
  const isSame =
    choices.length === select.length &&
    choices.every(
      ([, name], index) => select.options[index]?.textContent === name,
    );
  if (!isSame) fill(select, ...options(choices));
  select.value = `${chosen}`;
}

/** A word's form, with its number if another word has the same. */
export function nameOf(sentence: SentenceView, id: number): string {
  const form = sentence.words[id - 1]?.form;
  if (form === undefined) return id ? `word ${id}` : "the root";
  return sentence.words.some((other) => other.form === form && other.id !== id)
    ? `${form} (${id})`
    : form;
}

export function wordName(sentence: SentenceView, id: number): HTMLElement {
  return h("bdi", { class: id ? "form" : undefined }, nameOf(sentence, id));
}

export function attachment(
  sentence: SentenceView,
  { head, deprel }: Attachment,
): HTMLElement {
  if (head === null) return h("span", {}, "unattached");
  return h(
    "span",
    {},
    h("code", { title: relationTerm(deprel)?.name }, deprel),
    head !== 0 && " of ",
    head !== 0 && wordName(sentence, head),
  );
}

/** A label or a tag with its meaning, and a link to its guideline. */
export function explained(code: string, term: Term | undefined): HTMLElement {
  if (!term)
    return h(
      "span",
      {},
      h("code", {}, code),
      " is not in the Universal Dependencies guidelines.",
    );
  const parts = term.explanation
    .split("*")
    .map((text, index) => (index % 2 ? h("em", {}, text) : text));
  const link = { href: term.guideline, target: "_blank", rel: "noreferrer" };
  return h(
    "span",
    {},
    h("code", {}, code),
    " ",
    h("strong", {}, term.name),
    ", ",
    ...parts,
    ". ",
    h("a", link, "Guideline"),
  );
}

/** Writes only what is new, since a screen reader announces each writing. */
export function setText(id: string, text: string): void {
  if (part(id).textContent !== text) part(id).textContent = text;
}

/** Within an effect: hands on an answer unless the effect has run again by then. Returns the effect's clean-up. */
export function unlessOutdated<T>(
  answer: Promise<T>,
  use: (value: T) => void,
): () => void {
  let isOutdated = false;
  void answer.then((value) => isOutdated || use(value));
  return () => (isOutdated = true);
}

/** Resolves once what has been drawn is on the screen. */
export function nextFrame(): Promise<void> {
  return new Promise((resolve) =>
    requestAnimationFrame(() => setTimeout(resolve, FRAME_MS)),
  );
}

/** Within an effect: does what can wait for the tree, unless the effect has run again by then. Returns the effect's clean-up. */
export function afterFrame(work: () => void): () => void {
  return unlessOutdated(nextFrame(), work);
}

/** Keeps a part of a tab filled. `content` must read all that it depends on before it first waits. */
export function fillWhenOpen(
  tab: string,
  id: string,
  content: () => Promise<Node[]>,
): void {
  effect(() => {
    if (view.tab.value !== tab) return;
    const nodes = content().catch((error: unknown) => [
      h("p", { role: "alert" }, messageOf(error)),
    ]);
    return unlessOutdated(nodes, (all) => fill(part(id), ...all));
  });
}

/** Nothing where the engine has not weighed it. */
export function meter(probability: number | undefined): HTMLElement {
  if (probability === undefined) return h("span");
  const bar = h("span");
  bar.style.width = `${probability * 100}%`;
  const text =
    probability > 0 && probability < 0.01 ? "<1%" : percent(probability);
  return h(
    "span",
    { class: "meter" },
    h("span", { class: "track" }, bar),
    h("span", { class: "figure" }, text),
  );
}

export function hint(text: string): HTMLElement {
  return h("p", { class: "hint" }, text);
}

export { table } from "../../dom/table.js";
