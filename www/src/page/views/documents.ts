// The saved documents, and whether the work on show is among them.

import { fill, h, plural } from "../../dom/dom.js";
import type { Draft } from "../saved/documents.js";
import type { Shelf } from "../saved/shelf.js";
import type { Session } from "../state/session.js";
import { hint, on, part } from "./common.js";

const LONGEST_TITLE = 60;

function titleOf({ title, name, text }: Draft["work"]): string {
  const start = text.slice(0, 2000);
  const forms = start.match(/(?<=^\d+\t)[^\t]+/gm)?.join(" ");
  const words = /^# text = (.+)/m.exec(start)?.[1] ?? forms ?? start;
  return (
    title ??
    name ??
    (words.trim().replace(/\s+/g, " ").slice(0, LONGEST_TITLE) || "Untitled")
  );
}

function mountSaving(session: Session, shelf: Shelf): void {
  const keep = () => {
    const { index, word, tab } = session.view;
    if (session.work.opening) shelf.keep(session.work, { index, word, tab });
  };
  const failed = () => shelf.unsaved.filter(({ failure }) => failure);
  const write = (id: string, text: string) => {
    if (part(id).textContent !== text) part(id).textContent = text;
  };
  shelf.onChange = () => {
    const failures = failed();
    const state = failures.length
      ? "Not saved"
      : shelf.unsaved.length
        ? "Saving…"
        : shelf.idOf(session.work)
          ? "Saved"
          : "";
    write("saved", state);
    part("unsaved").hidden = !failures.length;
    write(
      "unsaved-text",
      failures
        .map(
          ({ work, failure }) => `“${titleOf(work)}” is not saved: ${failure}.`,
        )
        .join(" "),
    );
  };
  shelf.onCopy = () => {
    keep();
    session.say(
      "Another tab has changed this document, so yours goes on as a copy. Both are under Documents.",
      true,
    );
  };
  session.watch(
    () => [
      session.work,
      session.view.index,
      session.view.word,
      session.view.tab,
    ],
    keep,
  );
  on("save-again", () => shelf.flush());
  addEventListener("pagehide", () => shelf.parkUnsaved());
  // A phone may end a hidden tab without another event.
  document.addEventListener("visibilitychange", () => {
    if (!document.hidden) return;
    shelf.parkUnsaved();
    void shelf.flush();
  });
  addEventListener(
    "beforeunload",
    (event) => failed().length > 0 && event.preventDefault(),
  );
}

export function mountDocuments(session: Session, shelf: Shelf): void {
  const [dialog, name] = [
    part<HTMLDialogElement>("documents"),
    part<HTMLInputElement>("document-name"),
  ];

  function item(stored: Draft): HTMLElement {
    const title = titleOf(stored.work);
    const isOpen = shelf.idOf(session.work) === stored.id;
    const revised = Object.values(stored.work.revisions).filter(
      ({ isAdrift }) => !isAdrift,
    ).length;
    const facts = [
      new Date(stored.savedAt).toLocaleString("en", {
        dateStyle: "medium",
        timeStyle: "short",
      }),
      revised > 0 && `${plural(revised, "sentence")} worked on`,
      stored.isCopy && "a copy, from a second tab",
      shelf.unsaved.some(({ draft }) => draft.id === stored.id) && "not saved",
    ];
    const open = () => {
      const { work, place } = shelf.open(stored);
      if (work !== session.work) session.resume(work, place);
      dialog.close();
    };
    const remove = () => {
      if (
        !confirm(
          `Delete “${title}” and your work on it? This cannot be undone.`,
        )
      )
        return;
      if (isOpen) session.open({});
      shelf.remove(stored).then(render).catch(session.report);
    };
    return h(
      "li",
      { "aria-current": isOpen && "true" },
      h(
        "button",
        { class: "plain", onclick: open },
        h("bdi", { class: "title" }, title),
        h("span", { class: "hint" }, facts.filter(Boolean).join(" · ")),
      ),
      h(
        "button",
        { class: "small", "aria-label": `Delete ${title}`, onclick: remove },
        "Delete",
      ),
    );
  }

  async function render(): Promise<void> {
    const items = (await shelf.list()).map(item);
    name.value = titleOf(session.work);
    fill(
      part("document-list"),
      items.length
        ? h("ul", { class: "items" }, ...items)
        : hint("Nothing is saved yet."),
    );
  }

  on("documents-button", () =>
    render().then(() => dialog.showModal(), session.report),
  );
  name.onchange = () => {
    session.change({ title: name.value.trim() || undefined });
    // The list is not made again, since that would swallow the click that left the field.
    const shown = part("document-list").querySelector("[aria-current] .title");
    if (shown) shown.textContent = titleOf(session.work);
    else render().catch(session.report);
  };
  mountSaving(session, shelf);
}
