// Progress, notices, errors and passing messages.

import { fill, h, plural } from "../../dom/dom.js";
import { CODES, LANGUAGES } from "../../lib/languages.js";
import type { Session } from "../state/session.js";
import { on, part } from "./common.js";

const MOST_NOTICES = 100;
const MESSAGE_MS = 5000;
/** A run that ends sooner shows no progress, so that typing does not flicker. */
const PATIENCE_MS = 250;

function summary({ status, entries, solver }: Session): string {
  if (status.kind === "loading") return "Loading the language…";
  if (status.kind === "failed") return "";
  const sentences = plural(entries.length, "sentence");
  if (status.kind === "running") return `Working… ${sentences} so far`;
  if (status.kind === "stopped") return `Stopped after ${sentences}.`;
  if (!entries.length) return "";
  if (solver?.fromText) return `Parsed ${sentences} of plain text.`;
  const edits = entries.reduce(
    (sum, { sentence }) => sum + sentence.edits.length,
    0,
  );
  return `Changed ${plural(edits, "arc")} in ${sentences}.`;
}

function mountProgress(session: Session): void {
  const bar = part<HTMLProgressElement>("progress");
  const isBusy = () =>
    session.status.kind === "loading" || session.status.kind === "running";
  let timer: number | undefined;
  const render = () => {
    clearTimeout(timer);
    timer = undefined;
    const { status } = session;
    part("summary").textContent = summary(session);
    bar.hidden = !isBusy();
    if (status.kind === "running" && status.fraction)
      bar.value = status.fraction;
    else bar.removeAttribute("value");
    part("cancel").hidden = status.kind !== "running";
    part("restart").hidden =
      status.kind !== "stopped" && status.kind !== "failed";
    part("force").hidden = status.kind !== "failed" || !status.isMisfit;
    part("problem").textContent =
      status.kind === "failed" ? status.message : "";
  };
  session.watch(
    () => [session.status, session.entries],
    () => {
      document.body.dataset.status = session.status.kind;
      if (isBusy() && bar.hidden)
        timer ??= window.setTimeout(render, PATIENCE_MS);
      else render();
    },
  );
  on("cancel", () => session.cancel());
  on("force", () => session.change({ force: true }));
  on("restart", () => session.start());
}

function mountNotices(session: Session): void {
  session.watch(
    () => [session.notices],
    () => {
      const { notices } = session;
      const items = notices
        .slice(0, MOST_NOTICES)
        .map(({ line, message }) => (line ? `Line ${line}: ` : "") + message);
      if (notices.length > MOST_NOTICES)
        items.push(
          `And ${notices.length - MOST_NOTICES} more, in the JSON export.`,
        );
      part("notices").hidden = !items.length;
      part("notice-count").textContent =
        `${plural(notices.length, "notice")} about the input`;
      fill(part("notice-list"), ...items.map((item) => h("li", {}, item)));
    },
  );
}

/** Offers the pack of the language that the engine takes the input for. */
function mountLanguageOffer(session: Session): void {
  const likely = () => {
    const { status, notices } = session;
    const said = status.kind === "failed" ? [status] : notices;
    return CODES.find((code) =>
      said.some(({ message }) =>
        message.includes(`the text looks like ${LANGUAGES[code]},`),
      ),
    );
  };
  session.watch(
    () => [session.status, session.notices],
    () => {
      const [button, language] = [part("switch-language"), likely()];
      button.hidden = !language;
      if (language) button.textContent = `Read it as ${LANGUAGES[language]}`;
    },
  );
  on("switch-language", () => {
    const language = likely();
    if (language) session.change({ language, pack: undefined });
  });
}

function mountMessages(session: Session): void {
  const toast = part("toast");
  let timer: number | undefined;
  session.watch(
    () => [session.message],
    () => {
      const { message } = session;
      if (!message) return;
      const close = () => fill(toast);
      const button = h("button", { onclick: close }, "Close");
      fill(
        toast,
        h(
          "div",
          { class: message.isError ? "error" : undefined },
          h("span", {}, message.text),
          button,
        ),
      );
      clearTimeout(timer);
      timer = window.setTimeout(close, MESSAGE_MS * (message.isError ? 4 : 1));
    },
  );
}

export function mountStatus(session: Session): void {
  mountProgress(session);
  mountNotices(session);
  mountLanguageOffer(session);
  mountMessages(session);
  session.watch(
    () => [session.judgement],
    () => fill(part("judgement"), session.judgement?.message),
  );
  session.watch(
    () => [session.host],
    () => (part("credits").textContent = session.host?.info.credits ?? ""),
  );
}
