// The fields that change the selected word.

import { effect } from "@preact/signals-core";
import type { Wasm } from "arcmend:bindings";
import { fill, h } from "../../dom/dom.js";
import {
  relationTerm,
  tagTerm,
  type Term,
  UNIVERSAL_LABELS,
  UNIVERSAL_TAGS,
} from "../glossary.js";
import {
  about,
  arcDecision,
  BLANK,
  isArcPinned,
  labelDecision,
  type WordView,
} from "../model/sentence.js";
import { operate } from "../state/edits.js";
import { packInfo, selection } from "../state/run.js";
import { view } from "../state/view.js";
import { offer, on, part, wordName } from "./common.js";
import { focusWord } from "./gestures.js";

const TYPED = ["form", "lemma", "feats"] as const;

function named(
  codes: readonly string[],
  termOf: (code: string) => Term | undefined,
): [string, string][] {
  return [...new Set(codes)].sort().map((code) => {
    const name = termOf(code)?.name;
    return [code, name && name !== code ? `${code} (${name})` : code];
  });
}

function showText(
  word: WordView,
  column: (typeof TYPED)[number],
  keepsTyping: boolean,
): void {
  const field = part<HTMLInputElement>(column);
  const isTyping =
    keepsTyping &&
    field === document.activeElement &&
    field.value !== field.defaultValue;
  field.defaultValue =
    column !== "form" && word[column] === BLANK ? "" : word[column];
  if (!isTyping) field.value = field.defaultValue;
}

export function mountEditor(): void {
  const [head, label, tag] = [
    part<HTMLSelectElement>("head"),
    part<HTMLSelectElement>("label"),
    part<HTMLSelectElement>("tag"),
  ];
  let shown = "";

  function render(): void {
    part("editor").hidden = !selection.value;
    if (!selection.value) return;
    const { sentence, word } = selection.value;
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
      word.head ?? "",
    );
    offer(
      label,
      named(
        [word.deprel, ...(packInfo.value?.labels ?? UNIVERSAL_LABELS)],
        relationTerm,
      ),
      word.deprel,
    );
    offer(tag, named([word.upos, ...UNIVERSAL_TAGS], tagTerm), word.upos);
    part("pin").textContent = isArcPinned(sentence, word.id) ? "Unpin" : "Pin";
    part("unpin-tag").hidden = !about(sentence.decisions, word.id)?.upos;
    // The tree for one field may arrive while the next is being typed in.
    const place = `${view.index.value} ${word.id}`;
    for (const column of TYPED) showText(word, column, place === shown);
    shown = place;
  }

  /** A change that is refused leaves the fields as they were. */
  const edit = (operation: (word: WordView) => Wasm.Operation) => () => {
    if (selection.value)
      void operate(operation(selection.value.word)).then(render);
  };
  head.onchange = edit(({ id }) => ({
    decide: [{ word: id, head: Number(head.value) }],
  }));
  label.onchange = edit((word) => ({
    decide: [labelDecision(word, label.value)],
  }));
  tag.onchange = edit(({ id }) => ({
    decide: [{ word: id, upos: tag.value }],
  }));
  for (const column of TYPED) {
    const field = part<HTMLInputElement>(column);
    field.onchange = edit(({ id }) => {
      const typed = (field.defaultValue = field.value);
      return column === "form"
        ? { respell: [[id, typed]] }
        : { decide: [{ word: id, [column]: typed }] };
    });
  }
  on(
    "pin",
    edit((word) =>
      part("pin").textContent === "Unpin"
        ? { unpin: [[word.id], []] }
        : { decide: [arcDecision(word.id, word)] },
    ),
  );
  on(
    "unpin-tag",
    edit(({ id }) => ({ unpin: [[], [id]] })),
  );
  on("pick", () => {
    view.picking.value = true;
    focusWord(view.word.value);
  });
  part("editor").onkeydown = ({ key, target }) => {
    if (key !== "Escape") return;
    if (
      target instanceof HTMLInputElement &&
      TYPED.some((column) => column === target.id)
    )
      target.value = target.defaultValue;
    focusWord(view.word.value);
  };
  // A tap selects its word before it moves the focus, and what was typed belongs to the word before.
  part("tree").addEventListener("pointerdown", () =>
    part("editor").querySelector<HTMLElement>("input:focus")?.blur(),
  );
  effect(render);
}
