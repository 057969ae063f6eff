// The text box, the examples and the settings.

import { fill } from "../../dom/dom.js";
import { LANGUAGES } from "../../lib/languages.js";
import { EXAMPLES } from "../examples.js";
import type { Session } from "../state/session.js";
import { choice, isRevised, METHODS, TRUSTS } from "../state/work.js";
import { on, options, part } from "./common.js";
import { LONGEST_TEXT, openInput } from "./files.js";

const LEAST_KEPT = 0.15;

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
  const select = part<HTMLSelectElement>("examples");
  select.onchange = () => {
    const example = EXAMPLES[session.work.language].find(
      ({ title }) => title === select.value,
    );
    select.value = "";
    if (example) session.open({ text: example.text });
  };
  session.watch(
    () => [session.work.language],
    () => {
      const titles = EXAMPLES[session.work.language].map(
        ({ title }) => [title, title] as const,
      );
      fill(select, ...options([["", "Examples"], ...titles]));
    },
  );
}

/** The sentence at an offset of the text. */
function sentenceAt({ solver, work, entries }: Session, caret: number): number {
  const place = solver?.fromText
    ? 0
    : (work.text.slice(0, caret).match(/\S\s*\n\s*\n/g)?.length ?? 0);
  const source = entries.findLast(({ source }) =>
    solver?.fromText
      ? (source.base.sentence.words[0]?.start ?? 0) <= caret
      : source.place <= place,
  )?.source;
  return Math.max(
    0,
    entries.findIndex((entry) => entry.source === source),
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

function mountText(session: Session): void {
  const box = part<HTMLTextAreaElement>("text");
  const follow = () => session.goTo(sentenceAt(session, box.selectionStart));
  box.oninput = () => {
    const [before, text] = [session.work.text, box.value];
    // One insertion of several lines may be announced once for each.
    if (text === before) return;
    // A text box has only line feeds, whatever was put into it.
    const { start, end } = sharedEnds(before.replaceAll("\r\n", "\n"), text);
    // Another text in the place of one that has been worked on is another document.
    if (isRevised(session.work) && start + end < before.length * LEAST_KEPT)
      session.open({ text });
    else session.change({ text }, true);
    // The tree goes to where the change starts, which for a long paste is far from the caret.
    void session.settled().then(() => session.goTo(sentenceAt(session, start)));
  };
  box.onclick = follow;
  box.onkeyup = (event) => /^(Arrow|Page|Home|End)/.test(event.key) && follow();
  box.onpaste = (event) => {
    const text = event.clipboardData?.getData("text/plain") ?? "";
    if (text.length <= LONGEST_TEXT) return;
    event.preventDefault();
    openInput(session, new File([text], "pasted text")).catch(session.report);
  };
  on("new", () => {
    session.open({});
    box.focus();
  });
  session.watch(
    () => [session.work, session.solver],
    () => {
      const { text, file, opening } = session.work;
      // Saved work is still being read.
      box.readOnly = part<HTMLSelectElement>("language").disabled = !opening;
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
