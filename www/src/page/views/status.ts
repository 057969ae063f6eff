// Progress, notices, errors and passing messages.

import { effect } from "@preact/signals-core";
import { fill, h, plural } from "../../dom/dom.js";
import { located } from "../model/project.js";
import { isArcPinned } from "../model/sentence.js";
import { current, doc } from "../state/documents.js";
import { message } from "../state/messages.js";
import {
  cancel,
  isText,
  judgement,
  maker,
  notices,
  packInfo,
  sentences,
  start,
  status,
} from "../state/run.js";
import { on, part, setText } from "./common.js";
import { mountLanguage } from "./language.js";

const MOST_NOTICES = 100;
const MESSAGE_MS = 5000;
/** A run that ends sooner shows no progress, so that typing does not flicker. */
const PATIENCE_MS = 250;

function summary(): string {
  const [{ kind }, all] = [status.value, sentences.value];
  if (kind === "loading") return "Loading…";
  const count = plural(all.length, "sentence");
  if (kind === "running") return `Working… ${count} so far`;
  if (kind === "stopped") return `Stopped after ${count}.`;
  if (!all.length) return "";
  if (!packInfo.value) return `Read ${count}.`;
  if (maker.value === "people") {
    const waiting = all.flatMap((own) =>
      own.proposals.filter(({ word }) => !isArcPinned(own, word)),
    );
    return `${plural(waiting.length, "proposal")} in ${count}.`;
  }
  if (isText.value) return `Parsed ${count} of plain text.`;
  const edits = all.reduce((sum, { edits }) => sum + edits.length, 0);
  return `Changed ${plural(edits, "arc")} in ${count}.`;
}

function mountProgress(): void {
  const bar = part<HTMLProgressElement>("progress");
  const isBusy = () => ["loading", "running"].includes(status.value.kind);
  let timer: number | undefined;
  const render = () => {
    clearTimeout(timer);
    timer = undefined;
    const now = status.value;
    setText("summary", summary());
    // An input that does not suit the pack gets an offer instead.
    const isFault = now.kind === "failed" && !now.isMisfit;
    setText("problem", isFault ? located(doc.peek().members, now.message) : "");
    part("problem-help").hidden = !isFault || !/^line \d/.test(now.message);
    bar.hidden = !isBusy();
    if (now.kind === "running" && now.fraction) bar.value = now.fraction;
    else bar.removeAttribute("value");
    part("cancel").hidden = now.kind !== "running";
    part("restart").hidden = now.kind !== "stopped" && !isFault;
  };
  effect(() => {
    document.body.dataset.status = status.value.kind;
    if (isBusy() && bar.hidden)
      timer ??= window.setTimeout(render, PATIENCE_MS);
    else render();
  });
  on("cancel", cancel);
  on("restart", start);
}

function mountNotices(): void {
  effect(() => {
    const all = notices.value;
    const items = all.slice(0, MOST_NOTICES).map(({ line, message, code }) => {
      const isProposal =
        maker.value === "people" &&
        packInfo.value &&
        ["repaired", "converted"].includes(code);
      return located(
        doc.peek().members,
        (line ? `Line ${line}: ` : "") +
          message +
          (isProposal ? " (only as a proposal)" : ""),
      );
    });
    if (all.length > MOST_NOTICES)
      items.push(`And ${all.length - MOST_NOTICES} more, in the JSON export.`);
    part("notices").hidden = !items.length;
    part("notice-count").textContent =
      `${plural(all.length, "notice")} about the input`;
    fill(part("notice-list"), ...items.map((item) => h("li", {}, item)));
  });
}

function mountMessages(): void {
  const close = () => (message.value = undefined);
  // What was said about one document is not about the next.
  effect(() => void (current.value && close()));
  effect(() => {
    if (!message.value) return fill(part("toast"));
    const { text, isError } = message.value;
    const button = h("button", { onclick: close }, "Close");
    fill(
      part("toast"),
      h("div", { class: isError && "error" }, h("span", {}, text), button),
    );
    // A long message takes longer to read.
    const timer = setTimeout(
      close,
      MESSAGE_MS * (isError || text.length > 80 ? 4 : 1),
    );
    return () => clearTimeout(timer);
  });
}

export function mountStatus(): void {
  mountProgress();
  mountNotices();
  mountLanguage();
  mountMessages();
  effect(() => {
    part("verdict").hidden = !judgement.value;
    setText("judgement", judgement.value?.message ?? "");
    setText("judgement-details", judgement.value?.details ?? "");
  });
  effect(() => setText("credits", packInfo.value?.credits ?? ""));
}
