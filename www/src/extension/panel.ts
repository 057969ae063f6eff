// The panel that shows the trees. It lives in a shadow root, out of reach of the page's styles.

import { download, fill, h, plural } from "../dom/dom.js";
import { picture } from "../draw/picture.js";
import { toElement } from "../draw/shape.js";
import { drawSvg } from "../draw/svg.js";
import { isLanguage, LANGUAGES } from "../lib/languages.js";
import { messageOf } from "../lib/protocol.js";
import type { Sentence } from "../lib/types.js";
import type { Answer, Question } from "./messages.js";
import css from "./panel.css";

const TAG = "arcmend-overlay";

function saveButton(
  label: string,
  name: string,
  type: string,
  content: () => string,
): HTMLElement {
  return h(
    "button",
    { onclick: () => download(name, new Blob([content()], { type })) },
    label,
  );
}

function figure(sentence: Sentence, width: number): HTMLElement {
  if (sentence.error) return h("p", { class: "notice" }, sentence.error);
  const theme = matchMedia("(prefers-color-scheme: dark)").matches
    ? "dark"
    : "light";
  const save = saveButton("Save SVG", "tree.svg", "image/svg+xml", () =>
    drawSvg(sentence, { width }),
  );
  return h("figure", {}, toElement(picture(sentence, { width, theme })), save);
}

function contents(answer: Answer, width: number): Node[] {
  if ("error" in answer)
    return [h("p", { class: "notice", role: "alert" }, answer.error)];
  const edits = answer.sentences.reduce(
    (sum, sentence) => sum + sentence.edits.length,
    0,
  );
  const summary = edits
    ? `${plural(edits, "arc")} corrected; the old ones are dashed. `
    : "";
  return [
    ...answer.notices.map(({ message }) =>
      h("p", { class: "notice" }, message),
    ),
    ...answer.sentences.map((sentence) => figure(sentence, width)),
    h(
      "p",
      {},
      summary,
      saveButton(
        "Save CoNLL-U",
        "trees.conllu",
        "application/x-conllu",
        () => answer.conllu,
      ),
    ),
  ];
}

/** Replaces any panel that is open. */
export function openPanel(first: Question): void {
  document.querySelector(TAG)?.remove();
  const host = document.createElement(TAG);
  const opener = document.activeElement;
  const close = () => {
    host.remove();
    if (opener instanceof HTMLElement) opener.focus({ preventScroll: true });
  };

  const body = h("div", {
    class: "body",
    tabindex: 0,
    role: "group",
    "aria-label": "Trees",
  });
  const names = Object.entries(LANGUAGES).map(([value, name]) =>
    h("option", { value }, name),
  );
  const select = h("select", { "aria-label": "Language" }, ...names);
  const header = h(
    "div",
    { class: "bar" },
    h("strong", {}, "arcmend"),
    select,
    h("button", { onclick: close }, "Close"),
  );
  // A popover lies above the page whatever the page's z-indexes and transforms.
  const attributes = {
    class: "panel",
    popover: "manual",
    role: "dialog",
    "aria-label": "arcmend",
    lang: "en",
  };
  const panel = h("div", attributes, header, body);
  panel.addEventListener(
    "keydown",
    (event) => event.key === "Escape" && close(),
  );
  host.attachShadow({ mode: "open" }).append(h("style", {}, css), panel);
  document.documentElement.append(host);
  panel.showPopover();
  body.focus();

  let latest = first;
  async function ask(question: Question): Promise<void> {
    latest = question;
    if (!question.text.trim())
      return fill(
        body,
        h("p", {}, "Select a sentence on the page, then try again."),
      );
    fill(body, h("p", { role: "status" }, "Working…"));
    try {
      const answer = await chrome.runtime.sendMessage<Question, Answer>(
        question,
      );
      if (latest !== question) return;
      select.value = answer.language;
      fill(body, ...contents(answer, body.clientWidth - 40));
    } catch (error) {
      fill(
        body,
        h(
          "p",
          { class: "notice", role: "alert" },
          `${messageOf(error)} Reload the page and try again.`,
        ),
      );
    }
  }
  select.addEventListener(
    "change",
    () =>
      isLanguage(select.value) &&
      void ask({ ...first, language: select.value }),
  );
  void ask(first);
}
