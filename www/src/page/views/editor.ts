// The fields that change the selected word.

import { fill, h } from "../../dom/dom.js";
import { relationTerm, type Term } from "../glossary.js";
import { isArcPinned } from "../state/entry.js";
import type { Session } from "../state/session.js";
import {
  on,
  options,
  part,
  selected,
  type Selection,
  wordName,
} from "./common.js";
import { focusWord } from "./gestures.js";

function named(
  codes: readonly string[],
  termOf: (code: string) => Term | undefined,
): [string, string][] {
  return [...new Set(codes)].sort().map((code) => {
    const name = termOf(code)?.name;
    return [code, name && name !== code ? `${code} (${name})` : code];
  });
}

/** Keeps a menu's options if they are the same, so that an open menu stays open. */
function offer(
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

export function mountEditor(session: Session): void {
  const [head, label] = [
    part<HTMLSelectElement>("head"),
    part<HTMLSelectElement>("label"),
  ];

  function render(): void {
    const chosen = selected(session);
    part("editor").hidden = !chosen;
    if (!chosen) return;
    const {
      entry: { sentence, pins },
      word,
    } = chosen;
    const others = sentence.words.filter(({ id }) => id !== word.id);
    fill(
      part("headword"),
      wordName(sentence, word.id),
      h("span", { class: "hint" }, `word ${word.id}`),
    );
    offer(
      head,
      [
        [0, "the root"],
        ...others.map(({ id, form }) => [id, `${id} ${form}`] as const),
      ],
      word.head,
    );
    offer(
      label,
      named([word.deprel, ...(session.host?.info.labels ?? [])], relationTerm),
      word.deprel,
    );
    part("pin").textContent = isArcPinned(pins, word.id) ? "Unpin" : "Pin";
  }

  /** A change that is refused leaves the fields as they were. */
  const edit = (change: (chosen: Selection) => Promise<unknown>) => () => {
    const chosen = selected(session);
    if (chosen) void change(chosen).then(render);
  };
  head.onchange = edit(({ word }) =>
    session.pin(word.id, { head: Number(head.value) }),
  );
  // Only the root has the label `root`, so choosing or leaving it moves the word too.
  label.onchange = edit(({ word }) =>
    session.pin(
      word.id,
      label.value === "root"
        ? { head: 0 }
        : { deprel: label.value, head: word.head || undefined },
    ),
  );
  on(
    "pin",
    edit(({ entry, word }) =>
      session.pin(word.id, isArcPinned(entry.pins, word.id) ? undefined : word),
    ),
  );
  on("pick", () => {
    session.look({ picking: true });
    focusWord(session.view.word);
  });
  part("editor").onkeydown = ({ key }) => {
    if (key === "Escape") focusWord(session.view.word);
  };
  session.watch(
    () => [session.view.word && session.entry, session.view.word],
    render,
  );
}
