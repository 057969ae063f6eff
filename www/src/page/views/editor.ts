// The fields that change the selected word.

import { effect } from "@preact/signals-core";
import type { Wasm } from "arcmend:bindings";
import { fill, h } from "../../dom/dom.js";
import { ANOTHER, mountMenu } from "../../dom/menu.js";
import { relationTerm, tagTerm, type Term } from "../glossary.js";
import {
  about,
  arcDecision,
  BLANK,
  isArcPinned,
  itemsOf,
  itemValue,
  labelDecision,
  type WordView,
} from "../model/sentence.js";
import { operate } from "../state/edits.js";
import { inventory, recount } from "../state/inventory.js";
import { isWorkbench, selection } from "../state/run.js";
import { isInQueue, view } from "../state/view.js";
import { afterFrame, isMeant, offer, on, part, wordName } from "./common.js";
import { focusWord } from "./gestures.js";

const MOST_SUGGESTIONS = 50;

interface TextField {
  read(word: WordView): string;
  write(word: WordView, typed: string): Wasm.Operation;
}

const decided = (column: "lemma" | "feats" | "xpos"): TextField => ({
  read: (word) => (word[column] === BLANK ? "" : word[column]),
  write: ({ id }, typed) => ({ decide: [{ word: id, [column]: typed }] }),
});

/** The page writes `Pinned=` itself. */
const ownItems = ({ misc }: WordView) =>
  itemsOf(misc).filter((item) => !item.startsWith("Pinned="));

const miscItem = (key: string): TextField => ({
  read: ({ misc }) => itemValue(misc, key) ?? "",
  write(word, typed) {
    const items = ownItems(word);
    const place = items.findIndex((item) => item.startsWith(`${key}=`));
    // A bar would end the item.
    const value = typed.trim().replaceAll("|", "/");
    items.splice(
      place < 0 ? items.length : place,
      1,
      ...(value ? [`${key}=${value}`] : []),
    );
    return { setMisc: [[word.id, items.join("|")]] };
  },
});

/** By the id of the field. */
const FIELDS: Record<string, TextField> = {
  form: {
    read: ({ form }) => form,
    write: ({ id }, typed) => ({ respell: [[id, typed]] }),
  },
  lemma: decided("lemma"),
  feats: decided("feats"),
  "word-gloss": miscItem("Gloss"),
  translit: miscItem("Translit"),
  xpos: decided("xpos"),
  misc: {
    read: (word) => ownItems(word).join("|"),
    write: ({ id }, typed) => ({ setMisc: [[id, typed]] }),
  },
};

function named(
  codes: readonly string[],
  own: string,
  termOf: (code: string) => Term | undefined,
): [string, string][] {
  const choices = [...new Set([...codes, own])].map(
    (code): [string, string] => {
      const name = termOf(code)?.name;
      return [code, name && name !== code ? `${code} (${name})` : code];
    },
  );
  return [...choices, [ANOTHER, "Another…"]];
}

/** Offers the document's own values for what is being typed after the last bar. */
function mountSuggestions(column: "feats" | "xpos"): void {
  const field = part<HTMLInputElement>(column);
  field.onfocus = field.oninput = () => {
    const done = column === "feats" ? field.value.replace(/[^| ]*$/, "") : "";
    const begun = field.value.slice(done.length).toLowerCase();
    const values = inventory.value[column].filter((value) =>
      value.toLowerCase().includes(begun),
    );
    fill(
      part(`${column}-list`),
      ...values
        .slice(0, MOST_SUGGESTIONS)
        .map((value) => h("option", { value: done + value })),
    );
  };
}

export function mountEditor(): void {
  const [head, label, tag] = [
    part<HTMLSelectElement>("head"),
    part<HTMLSelectElement>("label"),
    part<HTMLSelectElement>("tag"),
  ];
  let [shown, isLate] = ["", false];

  function render(): void {
    isLate = false;
    part("editor").hidden = !selection.value;
    if (!selection.value) return;
    const { sentence, word } = selection.value;
    const others = sentence.words.filter(({ id }) => id !== word.id);
    // The tree for one field may arrive while the next is being used.
    const place = `${view.index.value} ${word.id}`;
    const isBusy = (field: Element) =>
      place === shown && field === document.activeElement;
    fill(
      part("headword"),
      wordName(sentence, word.id),
      h("span", { class: "hint" }, `word ${word.id}`),
    );
    const menus = [
      [
        head,
        [
          [0, "the root"],
          ...others.map(({ id, form }) => [id, `${id} ${form}`] as const),
        ],
        word.head ?? "",
      ],
      [
        label,
        named(inventory.value.deprel, word.deprel, relationTerm),
        word.deprel,
      ],
      [tag, named(inventory.value.upos, word.upos, tagTerm), word.upos],
    ] as const;
    for (const [menu, choices, value] of menus)
      offer(
        menu,
        choices,
        isBusy(menu) && "pending" in menu.dataset ? menu.value : value,
      );
    part("pin").textContent = isArcPinned(sentence, word.id) ? "Unpin" : "Pin";
    part("unpin-tag").hidden = !about(sentence.decisions, word.id)?.upos;
    part("more-fields").hidden = !isWorkbench.value;
    for (const [id, own] of Object.entries(FIELDS)) {
      const field = part<HTMLInputElement>(id);
      const isTyping = isBusy(field) && field.value !== field.defaultValue;
      field.defaultValue = own.read(word);
      if (!isTyping) field.value = field.defaultValue;
    }
    shown = place;
  }

  /** A change that is refused leaves the fields as they were. */
  function edit(
    operation: (word: WordView) => Wasm.Operation,
    column = "",
    value = "",
  ): void {
    const word = selection.value?.word;
    if (!word || !isMeant(column, value)) return render();
    const known: Partial<Record<string, string[]>> = inventory.value;
    const isNew = itemsOf(value || BLANK).some(
      (item) => known[column]?.includes(item) === false,
    );
    void operate(operation(word), () => isNew && recount()).then(render);
  }

  const menu = (
    select: HTMLSelectElement,
    column: string,
    decision: (word: WordView, value: string) => Wasm.Decision,
  ) =>
    mountMenu(select, {
      confirm: (value) =>
        edit((word) => ({ decide: [decision(word, value)] }), column, value),
      cancel: render,
    });
  menu(head, "head", ({ id }, value) => ({ word: id, head: Number(value) }));
  menu(label, "deprel", labelDecision);
  menu(tag, "upos", ({ id }, upos) => ({ word: id, upos }));
  for (const [id, own] of Object.entries(FIELDS)) {
    const field = part<HTMLInputElement>(id);
    field.onchange = () => {
      const typed = (field.defaultValue = field.value);
      edit((word) => own.write(word, typed), id, typed);
    };
  }
  mountSuggestions("feats");
  mountSuggestions("xpos");
  on("pin", () =>
    edit((word) =>
      part("pin").textContent === "Unpin"
        ? { unpin: [[word.id], []] }
        : { decide: [arcDecision(word.id, word)] },
    ),
  );
  on("unpin-tag", () => edit(({ id }) => ({ unpin: [[], [id]] })));
  on("pick", () => {
    view.picking.value = true;
    focusWord(view.word.value);
  });
  part("editor").onkeydown = ({ key, target }) => {
    if (key !== "Escape") return;
    if (target instanceof HTMLInputElement && target.id in FIELDS)
      target.value = target.defaultValue;
    focusWord(view.word.value);
  };
  // A tap selects its word before it moves the focus, and what was typed belongs to the word before.
  part("tree").addEventListener("pointerdown", () =>
    part("editor").querySelector<HTMLElement>("input:focus")?.blur(),
  );
  // In a queue the tree comes first, and the fields follow unless they are wanted.
  part("editor").addEventListener("focusin", () => isLate && render());
  effect(() => {
    const isShown = !!selection.value && !part("editor").hidden;
    if (!isInQueue.value || !isShown) return render();
    void [inventory.value, isWorkbench.value];
    isLate = true;
    return afterFrame(render);
  });
}
