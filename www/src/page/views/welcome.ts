// The first screen's ways on, the Help and Settings dialogs, and the links to the manual.

import { computed, effect } from "@preact/signals-core";
import { DEFAULT_LANGUAGE } from "../../lib/languages.js";
import { EXAMPLES, isExample, WELCOMES } from "../examples.js";
import { isWorkedOn, OTHER } from "../model/doc.js";
import { current, doc, open } from "../state/documents.js";
import { isText, sentences } from "../state/run.js";
import { look, view } from "../state/view.js";
import { on, part } from "./common.js";

/** A longer text is somebody's work. */
const MOST_SENTENCES = 3;

const isBeginning = computed(
  () =>
    !!current.value &&
    !isWorkedOn(doc.value) &&
    (isExample(doc.value.text) ||
      (isText.value !== false && sentences.value.length <= MOST_SENTENCES)),
);

function showCorrection(): void {
  const own = doc.value.language;
  const language = own === OTHER ? DEFAULT_LANGUAGE : own;
  const text = EXAMPLES[language][0]?.text;
  open({ language, text, pack: undefined, method: "auto", trust: "auto" });
  look({ tab: "changes", show: "both" });
}

/** The first click on the welcoming sentence selects it, so that typing replaces it. */
function mountInvitation(): void {
  const box = part<HTMLTextAreaElement>("text");
  let isFresh = false;
  const offer = () => {
    const { language, text } = doc.value;
    if (
      isFresh &&
      language !== OTHER &&
      text === WELCOMES[language] &&
      !isWorkedOn(doc.value)
    )
      box.select();
  };
  box.addEventListener("focus", () => {
    isFresh = true;
    offer();
  });
  box.addEventListener("click", () => {
    if (box.selectionStart === box.selectionEnd) offer();
    isFresh = false;
  });
}

/** Without a manual beside the page, the links to it stay hidden. */
export function mountWelcome(hasManual: boolean): void {
  for (const link of document.querySelectorAll<HTMLAnchorElement>(
    "[data-manual]",
  )) {
    if (hasManual)
      Object.assign(link, {
        href: link.dataset.manual,
        target: "_blank",
        hidden: false,
      });
  }
  part("chapters").hidden = !hasManual;
  for (const id of ["settings", "help"])
    on(`${id}-button`, () => part<HTMLDialogElement>(id).showModal());
  on("way-mend", showCorrection);
  on("way-treebank", () => part("file").click());
  on("way-teach", () => part("teach").click());
  effect(
    () => void (part("ways").hidden = !isBeginning.value || !!view.tab.value),
  );
  mountInvitation();
}
