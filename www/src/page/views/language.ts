// Offers the pack of the language that the engine takes the input, or the sentence on show, to be in.

import { computed, effect } from "@preact/signals-core";
import { CODES, LANGUAGES } from "../../lib/languages.js";
import { change, open } from "../state/documents.js";
import { report } from "../state/messages.js";
import { isText, live, sentence, sentences, status } from "../state/run.js";
import { on, part, setText } from "./common.js";

const withPack = (language?: string) => CODES.find((code) => code === language);

/** The engine marks every sentence where most of the input is in other languages. */
const isAllForeign = computed(() =>
  sentences.value.every(({ language, words }) => language ?? !words.length),
);

const likely = computed(() => {
  const now = status.value;
  // A refused input has no sentences to ask.
  if (now.kind === "failed")
    return CODES.find((code) =>
      now.message.includes(`looks like ${LANGUAGES[code]},`),
    );
  const count = (code: string) =>
    sentences.value.filter(({ language }) => language === code).length;
  return isAllForeign.value
    ? CODES.find((code) => 2 * count(code) > sentences.value.length)
    : undefined;
});

/** A document has one pack, so the sentence becomes a document of its own. */
async function openAlone(): Promise<void> {
  const [shown, run] = [sentence.value, live.value];
  const language = withPack(shown?.language);
  if (!shown || !run || !language) return;
  const text = isText.value ? shown.text : await run.treebank.rows(shown.place);
  open({ text, language, pack: undefined });
}

export function mountLanguage(): void {
  effect(() => {
    part("switch-language").hidden = !likely.value;
    if (likely.value)
      setText("switch-language", `Read it as ${LANGUAGES[likely.value]}`);
  });
  on(
    "switch-language",
    () => likely.value && change({ language: likely.value, pack: undefined }),
  );
  effect(() => {
    const language = sentence.value?.language;
    const code = withPack(language);
    part("foreign").hidden = !language || language === likely.value;
    part("open-foreign").hidden = !code;
    setText(
      "foreign-note",
      `This sentence seems to be in ${code ? LANGUAGES[code] : "a language that has no pack"}.`,
    );
    if (code) setText("open-foreign", `Open it in ${LANGUAGES[code]}`);
  });
  on("open-foreign", () => void openAlone().catch(report));
}
