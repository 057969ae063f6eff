// The documents that this tab has open, each saved soon after it changes.

import { effect, signal, untracked } from "@preact/signals-core";
import { messageOf } from "../../lib/protocol.js";
import { isExample } from "../examples.js";
import type { Bookmark } from "../model/bookmark.js";
import { type Doc, docOf, filesOf, isWorkedOn, newId } from "../model/doc.js";
import { History } from "../model/history.js";
import { type Stored, VERSION } from "./database.js";
import {
  park,
  parked,
  type Pending,
  readAll,
  remove,
  stampOf,
  unpark,
  write,
} from "./documents.js";
import { HOME, recall, remember } from "./local.js";
import { claimVersion1, forgetVersion1 } from "./version1.js";

export interface Opened {
  history: History;
  bookmark: Bookmark;
}

/** A tab has one for each of its documents, so it never contends with itself. */
export interface Hold {
  /** The latest state, as it is to be stored. */
  record: Pending;
  isSaved: boolean;
  /** Why it is not saved, if that is not only a matter of time. */
  failure?: string;
}

/** What a tab comes back to: a stored document, or one that was not worth storing. */
interface Pointer {
  id?: string;
  writer?: string;
  work?: Doc;
}

/** Saving waits this long, so that it does not come between a key and its tree. */
const DELAY_MS = 500;
const DELETED = "it was deleted in another tab";

/** Whether a document holds nothing of the user's, as an untouched example does. */
function isDisposable(doc: Doc): boolean {
  return !isWorkedOn(doc) && (!doc.text.trim() || isExample(doc.text));
}

function firstRecord(work: Doc, writer = newId()): Pending {
  return {
    version: VERSION,
    id: writer,
    writer,
    count: 0,
    savedAt: Date.now(),
    work,
  };
}

function causeOf(error: unknown): string {
  const isFull =
    error instanceof DOMException && error.name === "QuotaExceededError";
  return isFull
    ? "the browser’s storage is full"
    : `the browser would not store it (${messageOf(error)})`;
}

export class Shelf {
  readonly holds = signal<ReadonlyMap<History, Hold>>(new Map());
  /** Counts the documents that have been saved as copies. */
  readonly copies = signal(0);

  /** How to stop following each document. */
  readonly #followed = new WeakMap<History, () => void>();
  readonly #deletions = new BroadcastChannel(`${HOME}:deleted`);
  #timer?: number;
  #writing: Promise<void> = Promise.resolve();

  constructor() {
    // What another tab has deleted is not stored again unless the user asks, or changes it.
    this.#deletions.onmessage = ({ data }) => {
      for (const [history, hold] of this.holds.value)
        if (hold.record.id === data && hold.isSaved)
          this.#put(history, { ...hold, isSaved: false, failure: DELETED });
    };
  }

  #put(history: History, hold: Hold | undefined): void {
    const holds = new Map(this.holds.peek());
    if (hold) holds.set(history, hold);
    else holds.delete(history);
    this.holds.value = holds;
  }

  /** Those that are on their way into the store. */
  get waiting(): [History, Hold][] {
    return [...this.holds.value].filter(
      ([, { isSaved, failure }]) => !isSaved && failure !== DELETED,
    );
  }

  /** Saves a document from now on, also when it is not on show. */
  follow(history: History): void {
    if (this.#followed.has(history)) return;
    const stop = effect(() => {
      const { doc } = history;
      untracked(() => this.#note(history, doc));
    });
    this.#followed.set(history, stop);
  }

  #note(history: History, work: Doc): void {
    const hold = this.holds.value.get(history);
    if (hold ? hold.record.work === work : isDisposable(work)) return;
    const old = hold?.record ?? firstRecord(work);
    const record = { ...old, work, count: old.count + 1, savedAt: Date.now() };
    const failure = hold?.failure === DELETED ? undefined : hold?.failure;
    this.#put(history, { record, isSaved: false, failure });
    // A closing tab cannot park a file, so that does not wait.
    const known = hold ? filesOf(old.work).map(({ id }) => id) : [];
    if (filesOf(work).some(({ id }) => !known.includes(id))) void this.flush();
    else this.#timer ??= window.setTimeout(() => void this.flush(), DELAY_MS);
  }

  /** Notes the document on show and the user's place in it, for the next visit. */
  point({ history, bookmark }: Opened): void {
    const record = this.holds.value.get(history)?.record;
    const pointer: Pointer = record
      ? { id: record.id, writer: record.writer }
      : { work: history.doc };
    remember("open", pointer, "sessionStorage");
    remember("open", pointer);
    if (record) remember(`place:${record.id}`, bookmark);
  }

  /** Saves what is waiting, and `also`. Failures are noted, not thrown. */
  flush(also?: History): Promise<void> {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    return (this.#writing = this.#writing.then(async () => {
      for (const history of new Set([
        ...this.waiting.map(([own]) => own),
        also,
      ]))
        if (history) await this.#save(history);
    }));
  }

  async #save(history: History): Promise<void> {
    const before = this.holds.value.get(history);
    if (!before || before.isSaved) return;
    const { record } = before;
    const stored = await write(record).catch(causeOf);
    const hold = this.holds.value.get(history);
    if (!hold) return;
    if (typeof stored === "string")
      return this.#put(history, { ...hold, failure: stored });
    const { id, isCopy } = stored;
    const isSaved = hold.record.count === record.count;
    this.#put(history, {
      record: { ...hold.record, id, isCopy, basis: stampOf(stored) },
      isSaved,
    });
    if (isSaved) unpark(record.writer);
    if (id !== record.id) this.copies.value++;
  }

  /** For a tab that is about to close. */
  parkWaiting(): void {
    for (const [, { record }] of this.waiting) park(record);
  }

  /** Every document, those that could not be saved included. The newest comes first. */
  async list(): Promise<Pending[]> {
    await this.flush();
    const stored = await readAll();
    const waiting = this.waiting.map(([, { record }]) => record);
    return [
      ...waiting,
      ...stored.filter(({ id }) => !waiting.some((own) => own.id === id)),
    ];
  }

  #hold(record: Pending, isSaved: boolean): History {
    const history = new History(docOf(record.work));
    this.#put(history, { record: { ...record, work: history.doc }, isSaved });
    this.follow(history);
    if (!isSaved) void this.flush();
    return history;
  }

  #letGo(id: string): void {
    for (const [history, { record }] of this.holds.value) {
      if (record.id !== id) continue;
      this.#followed.get(history)?.();
      this.#put(history, undefined);
    }
  }

  /** The tab goes on with its own state of the document, and its history, unless another tab has written since. */
  open(stored: Pending): Opened {
    const bookmark = (recall(`place:${stored.id}`) as Bookmark | null) ?? {
      index: 0,
    };
    for (const [history, { record, isSaved }] of this.holds.value) {
      const isOwn =
        stored.writer === record.writer || stampOf(stored) === record.basis;
      if (record.id === stored.id && (isOwn || !isSaved))
        return { history, bookmark };
    }
    this.#letGo(stored.id);
    // One that is still parked goes on under its own writer, whose parked state it is to replace.
    const history = parked().some(({ writer }) => writer === stored.writer)
      ? this.#hold(stored, false)
      : this.#hold(
          { ...stored, writer: newId(), count: 0, basis: stampOf(stored) },
          true,
        );
    return { history, bookmark };
  }

  /** Takes in a document from a backup. */
  add(doc: Doc): History {
    return this.#hold(firstRecord(doc), false);
  }

  async remove(stored: Stored): Promise<void> {
    this.#letGo(stored.id);
    remember(`place:${stored.id}`, undefined);
    await this.#writing;
    await remove(stored);
    this.#deletions.postMessage(stored.id);
    // There may be room now.
    await this.flush();
  }

  /** Moves version 1's work into the database. It stays where it is until that has succeeded. */
  async #migrate(): Promise<Pointer | undefined> {
    const old = claimVersion1();
    if (!old) return undefined;
    const { work, writer, index, isNew } = old;
    if (isNew) remember(`place:${writer}`, { index });
    const record =
      parked().find((other) => other.writer === writer) ??
      firstRecord(work, writer);
    await write(record).then(forgetVersion1, () => this.#hold(record, false));
    return isNew ? { writer } : undefined;
  }

  /** Takes in what earlier visits left behind, and gives what this tab had open, or else the last in any tab. */
  async restore(): Promise<Opened | undefined> {
    const last = (recall("open", "sessionStorage") ??
      recall("open")) as Pointer | null;
    const pointer = (await this.#migrate()) ?? last;
    for (const record of parked())
      await write(record).then(() => unpark(record.writer), console.warn);
    if (pointer?.work)
      return {
        history: new History(docOf(pointer.work)),
        bookmark: { index: 0 },
      };
    const all = await this.list();
    const stored =
      all.find(({ writer }) => writer === pointer?.writer) ??
      all.find(({ id }) => id === pointer?.id) ??
      all[0];
    return stored && this.open(stored);
  }
}
