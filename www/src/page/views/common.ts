// Small pieces that several views share.

import { fill, h } from "../../dom/dom.js";
import { percent } from "../../draw/arcs.js";
import type { Attachment, Sentence, Word } from "../../lib/types.js";
import { relationTerm, type Term } from "../glossary.js";
import type { Entry } from "../state/entry.js";
import type { Session } from "../state/session.js";

/** An element of index.html. */
export function part<Kind extends HTMLElement = HTMLElement>(id: string): Kind {
  const element = document.getElementById(id);
  if (!element) throw new Error(`The page has no #${id}.`);
  return element as Kind;
}

export function on(id: string, action: () => unknown): void {
  part(id).addEventListener("click", action);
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
  choices: (readonly [string | number, string])[],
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
export function nameOf(sentence: Sentence, id: number): string {
  const form = sentence.words[id - 1]?.form;
  if (form === undefined) return id ? `word ${id}` : "the root";
  return sentence.words.some((other) => other.form === form && other.id !== id)
    ? `${form} (${id})`
    : form;
}

export function wordName(sentence: Sentence, id: number): HTMLElement {
  return h("bdi", { class: id ? "form" : undefined }, nameOf(sentence, id));
}

export function attachment(
  sentence: Sentence,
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

export interface Selection {
  entry: Entry;
  word: Word;
}

export function selected({ entry, view }: Session): Selection | undefined {
  const word = entry?.sentence.words[(view.word ?? 0) - 1];
  return entry && word && { entry, word };
}

export function meter(probability: number): HTMLElement {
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
