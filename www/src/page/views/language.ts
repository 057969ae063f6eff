// Offers the pack of the language that the engine takes the input, or the sentence on show, to be in.

import { computed, effect } from "@preact/signals-core";
import { CODES, LANGUAGES } from "../../lib/languages.js";
import { OTHER, PAGE_LANGUAGES } from "../model/doc.js";
import { change, doc } from "../state/documents.js";
import { readAs } from "../state/foreign.js";
import { isText, sentence, sentences, status } from "../state/run.js";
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

/** Why the engine would not go on, as an offer: nothing is wrong with the input. */
const misfit = computed(() => {
  const now = status.value;
  const cause = now.kind === "failed" && now.isMisfit ? now.message : "";
  // A few such trees are shown, but left as they came.
  const isLeft =
    isText.value === false &&
    !doc.value.force &&
    isAllForeign.value &&
    sentences.value.some(({ language }) => language);
  if (!cause && !isLeft) return undefined;
  if (likely.value)
    return `These trees seem to be in ${LANGUAGES[likely.value]}.`;
  const told =
    isLeft || /looks? like/.test(cause)
      ? `These trees do not seem to be in ${doc.value.pack ? "your pack’s language" : PAGE_LANGUAGES[doc.value.language]}.`
      : "These trees have labels that the pack does not know.";
  return `${told} You can still edit, search and check them.`;
});

export function mountLanguage(): void {
  effect(() => {
    const name = likely.value && LANGUAGES[likely.value];
    part("misfit").hidden = !misfit.value && !name;
    setText(
      "misfit-text",
      misfit.value ?? (name ? `This seems to be in ${name}.` : ""),
    );
    part("switch-language").hidden = !name;
    setText("switch-language", `Read it as ${name}`);
    part("no-pack").hidden = !misfit.value;
    part("force").hidden = !misfit.value;
  });
  on(
    "switch-language",
    () => likely.value && change({ language: likely.value, pack: undefined }),
  );
  on("force", () => change({ force: true }));
  on("no-pack", () => change({ language: OTHER, pack: undefined }));
  effect(() => {
    const { language, words = [], decisions = [] } = sentence.value ?? {};
    const code = withPack(language);
    part("foreign").hidden = !language || language === likely.value;
    part("read-foreign").hidden = !code || decisions.length === words.length;
    setText(
      "foreign-note",
      `This sentence seems to be in ${code ? LANGUAGES[code] : "a language that has no pack"}.`,
    );
    const verb = isText.value ? "Parse" : "Correct";
    if (code) setText("read-foreign", `${verb} it as ${LANGUAGES[code]}`);
  });
  on("read-foreign", () => {
    const code = withPack(sentence.value?.language);
    if (code) void readAs(code, LANGUAGES[code]);
  });
}
