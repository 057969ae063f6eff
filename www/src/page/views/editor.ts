// The fields that change the selected word.

import { fill, h } from "../../dom/dom.js";
import type { Word } from "../../lib/types.js";
import { featuresCell, lemmaCell, textCell } from "../conllu/cells.js";
import { BLANK } from "../conllu/items.js";
import { setForm } from "../conllu/words.js";
import {
  relationTerm,
  tagTerm,
  type Term,
  UNIVERSAL_TAGS,
} from "../glossary.js";
import { isArcPinned, pinOf } from "../state/entry.js";
import type { Session } from "../state/session.js";
import { withPin, type WordPin } from "../state/work.js";
import {
  offer,
  on,
  part,
  selected,
  type Selection,
  wordName,
} from "./common.js";
import { focusWord } from "./gestures.js";
import { rewrite } from "./reshape.js";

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
  word: Word,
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

export function mountEditor(session: Session): void {
  const [head, label, tag] = [
    part<HTMLSelectElement>("head"),
    part<HTMLSelectElement>("label"),
    part<HTMLSelectElement>("tag"),
  ];
  let shown = "";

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
    offer(tag, named([word.upos, ...UNIVERSAL_TAGS], tagTerm), word.upos);
    part("pin").textContent = isArcPinned(pins, word.id) ? "Unpin" : "Pin";
    part("unpin-tag").hidden = !pinOf(pins, word.id)?.upos;
    // The tree for one field may arrive while the next is being typed in.
    const place = `${session.view.index} ${word.id}`;
    for (const column of TYPED) showText(word, column, place === shown);
    shown = place;
  }

  /** A change that is refused leaves the fields as they were. */
  const edit = (change: (chosen: Selection) => Promise<unknown>) => () => {
    const chosen = selected(session);
    if (chosen) void change(chosen).then(render);
  };
  const set = (columns: () => Omit<WordPin, "word">) =>
    edit(({ word }) =>
      session.setPins((pins) => withPin(pins, { ...columns(), word: word.id })),
    );
  const onText = (
    column: (typeof TYPED)[number],
    handlerFor: (typed: string) => () => void,
  ) => {
    const field = part<HTMLInputElement>(column);
    field.onchange = () => {
      field.defaultValue = field.value;
      handlerFor(field.value)();
    };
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
  tag.onchange = () => {
    const upos = tag.value;
    set(() => ({ upos }))();
  };
  onText("form", (typed) =>
    edit(({ word }) =>
      rewrite(session, (draft) =>
        setForm(draft, word.id, textCell(typed, "form")),
      ),
    ),
  );
  onText("lemma", (typed) => set(() => ({ lemma: lemmaCell(typed) })));
  onText("feats", (typed) => set(() => ({ feats: featuresCell(typed) })));
  on(
    "pin",
    edit(({ entry, word }) =>
      session.pin(word.id, isArcPinned(entry.pins, word.id) ? undefined : word),
    ),
  );
  on(
    "unpin-tag",
    set(() => ({ upos: undefined })),
  );
  on("pick", () => {
    session.look({ picking: true });
    focusWord(session.view.word);
  });
  part("editor").onkeydown = ({ key, target }) => {
    if (key !== "Escape") return;
    if (
      target instanceof HTMLInputElement &&
      TYPED.some((column) => column === target.id)
    )
      target.value = target.defaultValue;
    focusWord(session.view.word);
  };
  // A tap selects its word before it moves the focus, and what was typed belongs to the word before.
  part("tree").addEventListener("pointerdown", () =>
    part("editor").querySelector<HTMLElement>("input:focus")?.blur(),
  );
  session.watch(
    () => [session.view.word && session.entry, session.view.word],
    render,
  );
}
