// The sentence on show as a piece of work: its id, translations and other comments, its state and its note.

import { effect } from "@preact/signals-core";
import { fill, h } from "../../dom/dom.js";
import {
  commentValue,
  editableComments,
  stateOf,
  STATES,
  translationsOf,
} from "../model/comments.js";
import { operate } from "../state/edits.js";
import { goTo, isWorkbench, sentence } from "../state/run.js";
import { view } from "../state/view.js";
import { isShortcut, part } from "./common.js";
import { focusWord } from "./gestures.js";

function setState(state: string, then?: () => void): void {
  void operate({ setComments: [["status", state]] }, then);
}

function turn(step: number): void {
  goTo(view.index.value + step, view.word.value && 1);
  focusWord(1);
}

export function mountSentence(): void {
  const [note, comments] = [
    part<HTMLInputElement>("note"),
    part<HTMLTextAreaElement>("comments"),
  ];
  const states = Object.entries(STATES).map(([value, name]) =>
    h(
      "button",
      { class: "small", value, onclick: () => setState(value) },
      name,
    ),
  );
  fill(part("state"), ...states);
  note.onchange = () => void operate({ setComments: [["note", note.value]] });
  comments.onchange = () => void operate({ replaceComments: comments.value });
  part("tree").addEventListener("keydown", (event) => {
    const action = {
      d: () => setState("done", () => turn(1)),
      q: () => setState("question", () => turn(1)),
      pagedown: () => turn(1),
      pageup: () => turn(-1),
    }[event.key.toLowerCase()];
    if (
      !action ||
      !isShortcut(event) ||
      (!isWorkbench.value && event.key.length === 1)
    )
      return;
    event.preventDefault();
    action();
  });

  let place: number | undefined;
  effect(() => {
    const shown = sentence.value;
    part("about").hidden = !shown?.words.length || !isWorkbench.value;
    if (!shown) return;
    const state = stateOf(shown);
    const facts = [
      commentValue(shown, "sent_id"),
      state && STATES[state],
      ...translationsOf(shown),
      commentValue(shown, "note"),
    ];
    const told = facts
      .filter(Boolean)
      .flatMap((fact, index) => [index ? " · " : "", h("bdi", {}, fact)]);
    fill(part("about-line"), ...(told.length ? told : ["Comments and state"]));
    for (const button of states)
      button.setAttribute("aria-pressed", `${button.value === state}`);
    const fields = [
      [note, commentValue(shown, "note")],
      [comments, editableComments(shown).join("\n")],
    ] as const;
    for (const [field, value] of fields)
      if (field !== document.activeElement || place !== view.index.value)
        field.value = value;
    place = view.index.value;
  });
}
