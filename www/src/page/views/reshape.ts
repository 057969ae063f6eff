// The buttons that split and merge words, multiword tokens and sentences.

import { effect } from "@preact/signals-core";
import type { Wasm } from "arcmend:bindings";
import { memberAt } from "../model/project.js";
import { doc } from "../state/documents.js";
import { operate } from "../state/edits.js";
import { selection, sentences } from "../state/run.js";
import { view } from "../state/view.js";
import { isMeant, on, part } from "./common.js";

export function mountReshape(): void {
  const [parts, token] = [
    part<HTMLInputElement>("parts"),
    part<HTMLInputElement>("token"),
  ];
  const edit =
    (operation: (word: number) => Wasm.Operation) => (event: Event) => {
      event.preventDefault();
      if (view.word.value) void operate(operation(view.word.value));
    };
  part("split-word").onsubmit = edit((word) => ({
    splitWord: [word, parts.value],
  }));
  const respell = edit((word) => ({ respellToken: [word, token.value] }));
  token.onchange = (event) =>
    isMeant("form", token.value)
      ? respell(event)
      : (token.value = token.defaultValue);
  on(
    "merge-words",
    edit((word) => ({ mergeWords: word })),
  );
  on(
    "join-token",
    edit((word) => ({ joinToken: word })),
  );
  on(
    "dissolve-token",
    edit((word) => ({ dissolveToken: word })),
  );
  on(
    "split-sentence",
    edit((word) => ({ splitSentence: word })),
  );
  on(
    "merge-sentences",
    edit(() => "mergeSentences"),
  );

  let shown: unknown;
  effect(() => {
    if (!selection.value) return;
    const { sentence, word } = selection.value;
    const { id, form } = word;
    const own = sentence.multiwords.find(
      ({ first, last }) => first <= id && id <= last,
    );
    if (shown !== word)
      [parts.value, token.value, shown] = [form, own?.form ?? "", word];
    token.defaultValue = own?.form ?? "";
    part("token-fields").hidden = !own;
    const next = sentences.value[view.index.value + 1];
    const { members } = doc.value;
    const isAvailable = {
      "merge-words": id < sentence.words.length,
      "join-token": (own?.last ?? id) < sentence.words.length,
      "split-sentence": id > 1 && (own?.first ?? id) === id,
      // A sentence stays in its own file of a project.
      "merge-sentences":
        !!next &&
        memberAt(members, next.line) === memberAt(members, sentence.line),
    };
    for (const [name, available] of Object.entries(isAvailable))
      part<HTMLButtonElement>(name).disabled = !available;
  });
}
