// The trees of one text with their buttons, for the panel and for a card. It uses DOM calls alone, in a shadow root,
// so it is out of reach of the page's styles and also works under Trusted Types.

import { download, fill, h, plural } from "../dom/dom.js";
import type { Finding } from "../lib/findings.js";
import { isLanguage, LANGUAGES } from "../lib/languages.js";
import { messageOf } from "../lib/protocol.js";
import type { Result } from "../lib/types.js";
import { figure, needsALook, notice } from "./figures.js";
import { findingList } from "./findings.js";
import {
  type Answer,
  type Choice,
  LONGEST_TABLE,
  request,
  sendToPage,
} from "./messages.js";
import css from "./view.css";

/** Trees are drawn this many at a time. */
const BATCH = 20;
const MOST_NOTICES = 5;
/** The body's padding, and room for a scroll bar. */
const INSET = 40;
/** In milliseconds. */
const REMARK_TIME = 5000;

export interface Subject {
  /** The text as it is now. */
  read(): string;
  pageLanguage?: string;
  close: () => void;
}

export function languageAround(
  element: Element | null | undefined,
): string | undefined {
  return (
    (element?.closest("[lang]") ?? document.documentElement).getAttribute(
      "lang",
    ) ?? undefined
  );
}

export function shadowHost(tag: string, content: HTMLElement): HTMLElement {
  const host = document.createElement(tag);
  content.lang = "en";
  // Firefox exempts an extension's style from the page's policy only if it is set in this way.
  const style = Object.assign(h("style"), { textContent: css });
  host.attachShadow({ mode: "open" }).append(style, content);
  return host;
}

/** Plain http has no `navigator.clipboard`, and a page's permissions policy may forbid it. */
async function copy(text: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    const supply = (event: ClipboardEvent) => {
      event.clipboardData?.setData("text/plain", text);
      event.preventDefault();
      event.stopImmediatePropagation();
    };
    addEventListener("copy", supply, true);
    const isCopied = document.execCommand("copy");
    removeEventListener("copy", supply, true);
    if (!isCopied)
      throw new Error("The browser would not copy it. Save it instead.");
  }
}

function summaryOf({ sentences }: Result): string {
  const edits = sentences.flatMap((sentence) => sentence.edits).length;
  const changes = edits ? `, ${plural(edits, "arc")} corrected` : "";
  const breaks = sentences.flatMap(({ ruleBreaks = [] }) => ruleBreaks);
  const left = breaks.filter(({ mended }) => !mended).length;
  const rules = breaks.length
    ? `, ${plural(breaks.length, "rule break")} (${left ? `${left} left` : "mended"})`
    : "";
  return `${plural(sentences.length, "sentence")}${changes}${rules}.`;
}

export class View {
  readonly parts: HTMLElement[];
  readonly #status = h("span", { role: "status" });
  readonly #body = h("div", {
    class: "body",
    tabindex: 0,
    role: "group",
    "aria-label": "Trees",
  });
  readonly #actions = h("div", { class: "bar" });
  readonly #select = h(
    "select",
    { "aria-label": "Language", onchange: () => this.#chooseLanguage() },
    ...Object.entries({ ...LANGUAGES, other: "Other" }).map(([value, name]) =>
      h("option", { value }, name),
    ),
  );
  #language?: Choice;
  /** The text of the latest question. */
  #text?: string;
  #asking = Promise.resolve();
  #answer?: Answer;
  /** Of the latest answer's text, once they have been asked for. */
  #findings?: Finding[];
  #shown = BATCH;
  #onlyFindings = false;
  #width = 0;
  #remarking?: ReturnType<typeof setTimeout>;

  constructor(private readonly subject: Subject) {
    const close = h("button", { onclick: subject.close }, "Close");
    const bar = h(
      "div",
      { class: "bar" },
      h("strong", {}, "arcmend"),
      this.#status,
      this.#select,
      close,
    );
    this.parts = [bar, this.#body, this.#actions];
    // The bar, since drawing changes the size of the body.
    new ResizeObserver(() => {
      if (bar.clientWidth === this.#width) return;
      this.#width = bar.clientWidth;
      requestAnimationFrame(() => this.#draw());
    }).observe(bar);
  }

  focus(): void {
    this.#body.focus();
  }

  /** Resolves once the trees are those of the present text. Changes made during a question share the next one. */
  refresh(): Promise<void> {
    return (this.#asking = this.#asking.then(() => this.#ask()));
  }

  #chooseLanguage(): void {
    const { value } = this.#select;
    this.#language = isLanguage(value) ? value : "other";
    this.#text = undefined;
    void this.refresh();
  }

  async #ask(): Promise<void> {
    const text = this.subject.read();
    if (text === this.#text) return;
    this.#text = text;
    if (!text.trim()) {
      const advice =
        "This page shows no CoNLL-U. Select a sentence, then try again.";
      return fill(this.#body, h("p", {}, advice));
    }
    clearTimeout(this.#remarking);
    this.#status.textContent = "Working…";
    try {
      const { pageLanguage } = this.subject;
      const answer = await request("answer", {
        text: text.slice(0, LONGEST_TABLE + 1),
        language: this.#language,
        pageLanguage,
      });
      [this.#answer, this.#findings] = [answer, undefined];
      this.#select.value = this.#language ?? answer.language;
      this.#say();
      this.#draw();
    } catch (error) {
      this.#answer = undefined;
      this.#status.textContent = `${messageOf(error)} Reload the page and try again.`;
    }
  }

  /** The summary, and for a while a remark after it. */
  #say(remark?: string): void {
    clearTimeout(this.#remarking);
    const answer = this.#answer;
    const summary = answer && !("error" in answer) && summaryOf(answer);
    this.#status.textContent = [summary, remark].filter(Boolean).join(" ");
    if (remark) this.#remarking = setTimeout(() => this.#say(), REMARK_TIME);
  }

  #draw(): void {
    const answer = this.#answer;
    if (!answer) return;
    const open = this.#button("Open in the full page", (latest) =>
      this.#open(latest),
    );
    if ("error" in answer) {
      fill(this.#body, notice(answer.error));
      return fill(this.#actions, open);
    }
    const wanted = [...answer.sentences.entries()].filter(
      ([, sentence]) => !this.#onlyFindings || needsALook(sentence),
    );
    const width = this.#body.offsetWidth - INSET;
    const hidden = wanted.length - this.#shown;
    const more = () => {
      this.#shown += BATCH;
      this.#draw();
    };
    fill(
      this.#body,
      answer.isCut &&
        notice(
          "This is only the start of the text. Open the full page for all of it.",
        ),
      this.#findings && findingList(this.#findings),
      ...answer.notices
        .slice(0, MOST_NOTICES)
        .map(({ line, message }) =>
          notice(line ? `Line ${line}: ${message}` : message),
        ),
      answer.judgement && h("p", { class: "hint" }, answer.judgement.message),
      ...wanted
        .slice(0, this.#shown)
        .map(([index, sentence]) => figure(sentence, index + 1, width)),
      hidden > 0 &&
        h(
          "p",
          {},
          h("button", { onclick: more }, `Show more (${hidden} left)`),
        ),
    );
    fill(
      this.#actions,
      // Part of a file, pasted over the whole, would lose the rest.
      ...(answer.isCut ? [] : this.#exports()),
      answer.isAnnotated &&
        this.#button("Find errors", (latest) => this.#check(latest)),
      open,
      (this.#onlyFindings ||
        (answer.sentences.length > 1 && answer.sentences.some(needsALook))) &&
        this.#filter(),
    );
  }

  async #check(answer: Answer): Promise<void> {
    this.#say("Looking for errors…");
    const text = (this.#text ?? "").slice(0, LONGEST_TABLE + 1);
    const found = await request("check", { text, language: answer.language });
    if ("error" in found) throw new Error(found.error);
    if (answer !== this.#answer) return;
    this.#findings = found;
    this.#say(`${plural(found.length, "finding")}.`);
    this.#draw();
    this.#body.scrollTo(0, 0);
    this.focus();
  }

  #filter(): HTMLElement {
    const onchange = () => {
      this.#onlyFindings = !this.#onlyFindings;
      this.#draw();
      this.#actions.querySelector("input")?.focus();
    };
    const box = h("input", {
      type: "checkbox",
      checked: this.#onlyFindings,
      onchange,
    });
    return h("label", {}, box, "Only those to look at");
  }

  #exports(): HTMLElement[] {
    const mended = (answer: Answer) => {
      if ("error" in answer || answer.isCut)
        throw new Error("There is no whole mended text.");
      return answer.conllu;
    };
    return [
      this.#button("Copy CoNLL-U", async (answer) => {
        await copy(mended(answer));
        this.#say("Copied.");
      }),
      this.#button("Save CoNLL-U", (answer) =>
        download(
          "trees.conllu",
          new Blob([mended(answer)], { type: "application/x-conllu" }),
        ),
      ),
    ];
  }

  #open({ language }: Answer): Promise<void> {
    const name =
      /[^/]+\.conllu?$/.exec(location.pathname)?.[0] ??
      `${location.hostname || "page"}.txt`;
    return sendToPage({
      name,
      text: this.#text ?? "",
      language: isLanguage(language) ? language : undefined,
    });
  }

  /** It acts on the text as it is at the click, and not when a page's script clicks. */
  #button(label: string, action: (answer: Answer) => unknown): HTMLElement {
    const onclick = ({ isTrusted }: Event) => {
      if (!isTrusted) return;
      this.refresh()
        .then(() => this.#answer && action(this.#answer))
        .catch((error: unknown) => this.#say(messageOf(error)));
    };
    return h("button", { onclick }, label);
  }
}
