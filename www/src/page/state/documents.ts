// Which document is open, and the changes that need no engine.

import { batch, computed, effect, signal } from "@preact/signals-core";
import { BLANK_DOC, type Doc, isWorkedOn } from "../model/doc.js";
import { History } from "../model/history.js";
import { type Opened, Shelf } from "../saved/shelf.js";
import { look, UNSELECTED, view } from "./view.js";

export const shelf = new Shelf();
/** Nothing while saved work is being read. */
export const current = signal<History>();
export const doc = computed(() => current.value?.doc ?? BLANK_DOC);
/** The document whose whole text was cleared or pasted over to make the open one. */
export const replaced = signal<Opened>();

function bookmark(): Opened["bookmark"] {
  return {
    index: view.index.value,
    word: view.word.value,
    tab: view.tab.value,
  };
}

effect(
  () =>
    current.value &&
    shelf.point({ history: current.value, bookmark: bookmark() }),
);

/** Turns to another document. The present one stays as it is. */
export function resume({
  history,
  bookmark: { index, word, tab },
}: Opened): void {
  batch(() => {
    shelf.follow(history);
    [current.value, replaced.value] = [history, undefined];
    look({ ...UNSELECTED, index, word, tab: tab ?? view.tab.value });
  });
}

/** Starts a new document, with the present one's settings. */
export function open(source: Partial<Doc>): void {
  const { language, pack, method, trust } = doc.value;
  const history = new History({
    ...BLANK_DOC,
    language,
    pack,
    method,
    trust,
    ...source,
  });
  resume({ history, bookmark: { index: 0 } });
}

/** One step of undo. */
export function change(fields: Partial<Doc>, isTyping = false): void {
  if (current.value) current.value.record(fields, isTyping);
  else open(fields);
}

/** Returns to the document that was just replaced, if this is its text, as after an undo in the text box. */
export function bringBack(text: string): boolean {
  const earlier = replaced.value;
  const isBack = earlier?.history.doc.text.replaceAll("\r\n", "\n") === text;
  if (isBack) resume(earlier);
  return isBack;
}

/** Puts a text in the place of the whole text, which makes another document. */
export function replaceText(text: string, isPasted: boolean): void {
  const history = current.value;
  // Typing over a text that nobody has worked on is only typing.
  if (!history || !doc.value.text || !(isPasted || isWorkedOn(doc.value)))
    return change({ text }, true);
  const old = { history, bookmark: bookmark() };
  batch(() => {
    open({ text });
    replaced.value = old;
  });
}
