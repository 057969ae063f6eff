// The text box, the examples and the settings.

import { computed, effect } from "@preact/signals-core";
import { fill } from "../../dom/dom.js";
import { EXAMPLES, WELCOMES } from "../examples.js";
import {
  choice,
  type Doc,
  METHODS,
  OTHER,
  PAGE_LANGUAGES,
  TRUSTS,
} from "../model/doc.js";
import {
  bringBack,
  change,
  current,
  doc,
  open,
  replaceText,
} from "../state/documents.js";
import { configure } from "../state/edits.js";
import { report } from "../state/messages.js";
import {
  goTo,
  isText,
  live,
  maker,
  packInfo,
  sentences,
  settled,
} from "../state/run.js";
import { offer, on, options, part, setText } from "./common.js";
import { LONGEST_TEXT } from "../saved/files.js";
import { openInput } from "./files.js";

/** An input method or a tool that writes the whole text anew, and keeps this much of it, has only edited it. */
const MOSTLY = 0.8;

function examplesOf(language: Doc["language"]) {
  return language === OTHER ? [] : EXAMPLES[language];
}

/** The page's own texts, in the same order for every language. */
function samplesOf(language: Doc["language"]): string[] {
  const texts = examplesOf(language).map(({ text }) => text);
  return language === OTHER ? [] : [WELCOMES[language], ...texts];
}

function mountLanguage(): void {
  const select = part<HTMLSelectElement>("language");
  select.onchange = () => {
    const { language: old, text } = doc.value;
    const language = choice(PAGE_LANGUAGES, select.value, old);
    const twin = samplesOf(language)[samplesOf(old).indexOf(text)];
    if (twin) open({ language, pack: undefined, text: twin });
    else change({ language, pack: undefined });
  };
  effect(() => {
    const { language, pack } = doc.value;
    const names = { ...PAGE_LANGUAGES, ...(pack && { own: pack.name }) };
    offer(select, Object.entries(names), pack ? "own" : language);
    // Saved work is still being read.
    select.disabled = !current.value;
  });
}

function mountSettings(): void {
  const [method, trust] = [
    part<HTMLSelectElement>("method"),
    part<HTMLSelectElement>("trust"),
  ];
  const makers = [...part("maker").querySelectorAll("button")];
  method.onchange = () =>
    configure({ method: choice(METHODS, method.value, "auto") });
  trust.onchange = () =>
    configure({ trust: choice(TRUSTS, trust.value, "auto") });
  for (const button of makers)
    button.onclick = () =>
      change({ maker: button.value === "people" ? "people" : "machine" });
  effect(() => {
    offer(method, Object.entries(METHODS), doc.value.method);
    offer(trust, Object.entries(TRUSTS), doc.value.trust);
    method.disabled = trust.disabled =
      !!isText.value || (!!live.value && !packInfo.value);
    // Plain text is a machine's to parse, unless its trees were begun by hand.
    part("maker").hidden =
      !packInfo.value ||
      !!doc.value.versions ||
      !sentences.value.length ||
      (!!isText.value && maker.value === "machine");
    for (const button of makers)
      button.setAttribute("aria-pressed", `${button.value === maker.value}`);
  });
}

function mountExamples(): void {
  const select = part<HTMLSelectElement>("examples");
  const language = computed(() => doc.value.language);
  select.onchange = () => {
    const example = examplesOf(language.value).find(
      ({ title }) => title === select.value,
    );
    select.value = "";
    if (example) open({ text: example.text });
  };
  effect(() => {
    const titles = examplesOf(language.value).map(
      ({ title }) => [title, title] as const,
    );
    fill(select, ...options([["", "Examples"], ...titles]));
    select.disabled = !titles.length;
  });
}

/** The sentence at an offset of the text. */
function sentenceAt(text: string, caret: number): number {
  const place = text.slice(0, caret).match(/\S\s*\n\s*\n/g)?.length ?? 0;
  const original = live.value?.originals.findLast(
    ({ start, index, sentences }) =>
      sentences.length > 0 && (isText.value ? start <= caret : index <= place),
  );
  return Math.max(
    0,
    sentences.value.findIndex((own) => own === original?.sentences[0]),
  );
}

/** How much two texts have in common at their start, and then at their end. */
function sharedEnds(
  one: string,
  other: string,
): { start: number; end: number } {
  const shorter = Math.min(one.length, other.length);
  let [start, end] = [0, 0];
  while (start < shorter && one[start] === other[start]) start++;
  while (start + end < shorter && one.at(-1 - end) === other.at(-1 - end))
    end++;
  return { start, end };
}

function mountText(): void {
  const box = part<HTMLTextAreaElement>("text");
  const follow = (caret = box.selectionStart) =>
    goTo(sentenceAt(box.value, caret));
  let isAllSelected = false;
  box.addEventListener("beforeinput", () => {
    const { value, selectionStart, selectionEnd } = box;
    isAllSelected = !(
      value.slice(0, selectionStart) + value.slice(selectionEnd)
    ).trim();
  });
  box.oninput = (event) => {
    // A text box has only line feeds, whatever was put into it.
    const [before, text] = [doc.value.text.replaceAll("\r\n", "\n"), box.value];
    // One insertion of several lines may be announced once for each.
    if (text === before) return;
    const { start, end } = sharedEnds(before, text);
    const { inputType = "" } = event as Partial<InputEvent>;
    const isPasted = inputType.startsWith("insertFrom");
    const isRewritten =
      isAllSelected && (isPasted || start + end < before.length * MOSTLY);
    if (bringBack(text)) return;
    if (isRewritten || !text.trim()) replaceText(text, isPasted);
    else change({ text }, true);
    // The tree goes to where the change starts, which for a long paste is far from the caret.
    void settled().then(() => follow(isRewritten ? 0 : start));
  };
  box.onclick = () => follow();
  box.onkeyup = (event) => /^(Arrow|Page|Home|End)/.test(event.key) && follow();
  box.onpaste = (event) => {
    const text = event.clipboardData?.getData("text/plain") ?? "";
    if (text.length <= LONGEST_TEXT) return;
    event.preventDefault();
    openInput(new File([text], "pasted text")).catch(report);
  };
  on("new", () => {
    open({});
    box.focus();
  });
  effect(() => {
    const { text, file, title } = doc.value;
    box.readOnly = !current.value;
    if (box.value !== text.replaceAll("\r\n", "\n")) box.value = text;
    box.hidden = !!file;
    part("file-note").hidden = !file;
    part("file-name").textContent = title ?? file?.name ?? "";
  });
  effect(() => {
    // An input that was not read has only its tabs to go by.
    const isTable = !(isText.value ?? !doc.value.text.includes("\t"));
    const isTyped = !isTable && !doc.value.file;
    setText("text-label", isTyped ? "Type a sentence" : "Your input");
    box.classList.toggle("table", isTable);
    box.dir = isTable ? "ltr" : "auto";
    box.wrap = isTable ? "off" : "soft";
  });
}

export function mountInput(): void {
  mountLanguage();
  mountSettings();
  mountExamples();
  mountText();
}
