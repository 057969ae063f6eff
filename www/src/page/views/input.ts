// The text box, the examples and the settings.

import { fill, h } from "../../dom/dom.js";
import { LANGUAGES } from "../../lib/languages.js";
import { EXAMPLES } from "../examples.js";
import type { Session } from "../state/session.js";
import { choice, METHODS, TRUSTS } from "../state/work.js";
import { on, options, part } from "./common.js";
import { LONGEST_TEXT, openInput } from "./files.js";

function mountLanguage(session: Session): void {
  const select = part<HTMLSelectElement>("language");
  select.onchange = () => {
    const language = choice(LANGUAGES, select.value, session.work.language);
    const example = EXAMPLES[session.work.language].findIndex(
      ({ text }) => text === session.work.text,
    );
    const twin = EXAMPLES[language][example];
    if (twin) session.open({ language, pack: undefined, text: twin.text });
    else session.change({ language, pack: undefined });
  };
  session.watch(
    () => [session.work.language, session.work.pack],
    () => {
      const { language, pack } = session.work;
      const names = { ...LANGUAGES, ...(pack && { own: pack.name }) };
      fill(select, ...options(Object.entries(names), pack ? "own" : language));
    },
  );
}

function mountSettings(session: Session): void {
  const [method, trust] = [
    part<HTMLSelectElement>("method"),
    part<HTMLSelectElement>("trust"),
  ];
  method.append(...options(Object.entries(METHODS)));
  trust.append(...options(Object.entries(TRUSTS)));
  method.onchange = () =>
    session.change({ method: choice(METHODS, method.value, "auto") });
  trust.onchange = () =>
    session.change({ trust: choice(TRUSTS, trust.value, "auto") });
  session.watch(
    () => [session.work, session.solver],
    () => {
      [method.value, trust.value] = [session.work.method, session.work.trust];
      method.disabled = trust.disabled = session.solver?.fromText ?? false;
    },
  );
}

function mountExamples(session: Session): void {
  const current = () =>
    EXAMPLES[session.work.language].find(
      ({ text }) => text === session.work.text,
    );
  session.watch(
    () => [session.work.language, current()],
    () => {
      const buttons = EXAMPLES[session.work.language].map((example) => {
        const onclick = () => session.open({ text: example.text });
        const attributes = {
          class: "chip",
          "aria-pressed": `${example === current()}`,
          "data-key": example.title,
        };
        return h("button", { ...attributes, onclick }, example.title);
      });
      fill(part("examples"), ...buttons);
    },
  );
}

/** The sentence at an offset of the text. */
function sentenceAt(session: Session, caret: number): number {
  if (!session.solver?.fromText)
    return (
      session.work.text.slice(0, caret).match(/\S\s*\n\s*\n/g)?.length ?? 0
    );
  return session.entries.findLastIndex(
    ({ sentence }) => (sentence.words[0]?.start ?? 0) <= caret,
  );
}

function mountText(session: Session): void {
  const box = part<HTMLTextAreaElement>("text");
  const follow = () => session.goTo(sentenceAt(session, box.selectionStart));
  box.oninput = () => {
    // The tree goes to where the change starts, which for a long paste is far from the caret.
    const [before, text] = [session.work.text, box.value];
    let start = 0;
    while (start < text.length && text[start] === before[start]) start++;
    session.change({ text }, true);
    void session
      .settled()
      .then(() => session.goTo(Math.max(0, sentenceAt(session, start))));
  };
  box.onclick = follow;
  box.onkeyup = (event) => /^(Arrow|Page|Home|End)/.test(event.key) && follow();
  box.onpaste = (event) => {
    const text = event.clipboardData?.getData("text/plain") ?? "";
    if (text.length <= LONGEST_TEXT) return;
    event.preventDefault();
    openInput(session, new File([text], "pasted text")).catch(session.report);
  };
  on("clear", () => {
    session.open({});
    box.focus();
  });
  session.watch(
    () => [session.work.text, session.work.file, session.solver],
    () => {
      const { text, file } = session.work;
      if (box.value !== text) box.value = text;
      const isTable = session.solver?.fromText === false;
      box.classList.toggle("table", isTable);
      box.wrap = isTable ? "off" : "soft";
      box.hidden = !!file;
      part("file-note").hidden = !file;
      part("file-name").textContent = file?.name ?? "";
    },
  );
}

export function mountInput(session: Session): void {
  mountLanguage(session);
  mountSettings(session);
  mountExamples(session);
  mountText(session);
}
