// The saved documents, whether the one on show is among them, and their backup.

import { computed, effect, signal } from "@preact/signals-core";
import { download, fill, h, plural } from "../../dom/dom.js";
import { type Doc, isWorkedOn } from "../model/doc.js";
import { readBackup, writeBackup } from "../saved/backup.js";
import type { Pending } from "../saved/documents.js";
import {
  change,
  current,
  doc,
  open,
  replaced,
  resume,
  shelf,
} from "../state/documents.js";
import { report, say } from "../state/messages.js";
import { settled } from "../state/run.js";
import { hint, on, part, setText } from "./common.js";

const LONGEST_TITLE = 60;

const hold = computed(
  () => current.value && shelf.holds.value.get(current.value),
);

function titleOf({ title, name, text }: Doc): string {
  const start = text.slice(0, 2000);
  const forms = start.match(/(?<=^\d+\t)[^\t]+/gm)?.join(" ");
  const words = /^# text = (.+)/m.exec(start)?.[1] ?? forms ?? start;
  return (
    title ??
    name ??
    (words.trim().replace(/\s+/g, " ").slice(0, LONGEST_TITLE) || "Untitled")
  );
}

function mountSaving(): void {
  const failed = computed(() =>
    [...new Set([...shelf.waiting.map(([, own]) => own), hold.value])].flatMap(
      (own) =>
        own?.failure
          ? `“${titleOf(own.record.work)}” is not saved: ${own.failure}.`
          : [],
    ),
  );
  effect(() => {
    const progress = shelf.waiting.length
      ? "Saving…"
      : hold.value
        ? "Saved"
        : "";
    setText("saved", failed.value.length ? "Not saved" : progress);
    setText("unsaved-text", failed.value.join(" "));
    part("unsaved").hidden = !failed.value.length;
  });
  effect(() => {
    if (shelf.copies.value)
      say(
        "Another tab has changed this document, so yours goes on as a copy. Both are under Documents.",
        true,
      );
  });
  on("save-again", () => shelf.flush(current.value));
  addEventListener("pagehide", () => shelf.parkWaiting());
  // A phone may end a hidden tab without another event.
  document.addEventListener("visibilitychange", () => {
    if (!document.hidden) return;
    shelf.parkWaiting();
    void shelf.flush();
  });
  addEventListener(
    "beforeunload",
    (event) =>
      shelf.waiting.some(([, own]) => own.failure) && event.preventDefault(),
  );
}

/** A browser may ask its user about this, so it waits until there is more to keep than a typed sentence. */
function mountPersistence(): void {
  const isWanted = signal(false);
  effect(
    () => void (hold.value && isWorkedOn(doc.value) && (isWanted.value = true)),
  );
  effect(() => {
    if (!isWanted.value) return;
    // There is no storage manager on plain http.
    void Promise.resolve()
      .then(() => navigator.storage.persist())
      .catch(() => false)
      .then((isKept) => (part("evictable").hidden = isKept));
  });
}

async function saveBackup(): Promise<void> {
  await settled();
  const docs = (await shelf.list()).map(({ work }) => work);
  if (hold.value?.failure && !docs.includes(doc.value)) docs.unshift(doc.value);
  download("arcmend-documents.json", await writeBackup(docs));
}

/** Adds the documents that the browser does not have just so, and replaces none. */
export async function openBackup(file: File): Promise<void> {
  const content = ({ title, text, file, revisions }: Doc) =>
    JSON.stringify([title, text, file?.id, revisions], (_, value: unknown) =>
      value?.constructor === Object
        ? Object.fromEntries(Object.entries(value).sort())
        : value,
    );
  const docs = await readBackup(file);
  const known = new Set((await shelf.list()).map(({ work }) => content(work)));
  const fresh = docs.filter((own) => !known.has(content(own)));
  const history = fresh
    .reverse()
    .map((own) => shelf.add(own))
    .pop();
  if (history) resume({ history, bookmark: { index: 0 } });
  const rest = docs.length - fresh.length;
  say(
    `Added ${plural(fresh.length, "document")}.${rest ? ` You had the other ${rest} already.` : ""}`,
  );
}

export function mountDocuments(): void {
  const [dialog, name] = [
    part<HTMLDialogElement>("documents"),
    part<HTMLInputElement>("document-name"),
  ];

  function item(stored: Pending): HTMLElement {
    const title = titleOf(stored.work);
    const isOpen = hold.value?.record.id === stored.id;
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
      shelf.waiting.some(([, { record }]) => record.id === stored.id) &&
        "not saved",
    ];
    const reopen = () => {
      const opened = shelf.open(stored);
      if (opened.history !== current.value) resume(opened);
      dialog.close();
    };
    const remove = () => {
      if (
        !confirm(
          `Delete “${title}” and your work on it? This cannot be undone.`,
        )
      )
        return;
      if (isOpen) open({});
      replaced.value = undefined;
      shelf.remove(stored).then(render).catch(report);
    };
    return h(
      "li",
      { "aria-current": isOpen && "true" },
      h(
        "button",
        { class: "plain", onclick: reopen },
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
    name.value = titleOf(doc.value);
    fill(
      part("document-list"),
      items.length
        ? h("ul", { class: "items" }, ...items)
        : hint("Nothing is saved yet."),
    );
  }

  on("documents-button", () => render().then(() => dialog.showModal(), report));
  for (const id of ["backup", "backup-now"])
    on(id, () => saveBackup().catch(report));
  name.onchange = () => {
    change({ title: name.value.trim() || undefined });
    // The list is not made again, since that would swallow the click that left the field.
    const shown = part("document-list").querySelector("[aria-current] .title");
    if (shown) shown.textContent = titleOf(doc.value);
    else render().catch(report);
  };
  mountSaving();
  mountPersistence();
}
