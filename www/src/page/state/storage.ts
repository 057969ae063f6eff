// Keeps work across reloads: its description in localStorage, which is written at once, and files in IndexedDB.

import { LANGUAGES } from "../../lib/languages.js";
import {
  BLANK_WORK,
  choice,
  type FileRef,
  METHODS,
  TRUSTS,
  type Work,
} from "./work.js";

/** Several copies of the page may share an origin. */
export const HOME = `arcmend:${location.pathname.replace(/index\.html$/, "")}`;
const VERSION = 1;

export interface Saved {
  work: Work;
  /** The sentence on show. */
  index: number;
}

/** Storage may be forbidden or full, and the page must work without it. */
export function remember(name: string, value: unknown): boolean {
  try {
    localStorage.setItem(`${HOME}:${name}`, JSON.stringify(value));
    return true;
  } catch {
    return false;
  }
}

export function recall(name: string): unknown {
  try {
    return JSON.parse(localStorage.getItem(`${HOME}:${name}`) ?? "null");
  } catch {
    return null;
  }
}

export function saveWork(saved: Saved): boolean {
  return remember("work", { version: VERSION, ...saved });
}

export function restoreWork(): Saved | undefined {
  const saved = recall("work") as {
    version?: number;
    index?: number;
    work?: Partial<Work>;
  } | null;
  if (saved?.version !== VERSION || typeof saved.work?.text !== "string")
    return undefined;
  const { language, method, trust } = saved.work;
  const work = {
    ...BLANK_WORK,
    ...saved.work,
    language: choice(LANGUAGES, language, "en"),
    method: choice(METHODS, method, "auto"),
    trust: choice(TRUSTS, trust, "auto"),
  };
  return { work, index: saved.index ?? 0 };
}

function settled<T>(request: IDBRequest<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () =>
      reject(request.error ?? new Error("The browser's storage failed."));
  });
}

/** The bytes of the files that the user has opened. */
export class Files {
  readonly #held = new Map<string, Uint8Array>();
  #database?: Promise<IDBDatabase>;

  async #store(mode: IDBTransactionMode): Promise<IDBObjectStore> {
    if (!this.#database) {
      const opening = indexedDB.open(HOME, VERSION);
      opening.onupgradeneeded = () => opening.result.createObjectStore("files");
      this.#database = settled(opening);
    }
    return (await this.#database)
      .transaction("files", mode)
      .objectStore("files");
  }

  /** `kept` tells whether the file will outlast a reload. */
  async add(
    name: string,
    bytes: Uint8Array,
  ): Promise<{ file: FileRef; kept: boolean }> {
    const id = crypto.getRandomValues(new Uint32Array(2)).join("-");
    this.#held.set(id, bytes);
    const writing = this.#store("readwrite").then((store) =>
      settled(store.put(bytes, id)),
    );
    return {
      file: { id, name },
      kept: await writing.then(Boolean, () => false),
    };
  }

  async bytes({ id, name }: FileRef): Promise<Uint8Array> {
    const stored = () =>
      this.#store("readonly").then((store) => settled<unknown>(store.get(id)));
    const bytes = this.#held.get(id) ?? (await stored().catch(() => undefined));
    if (!(bytes instanceof Uint8Array))
      throw new Error(`The browser no longer has ${name}; open it again.`);
    this.#held.set(id, bytes);
    return bytes;
  }

  /** Drops the stored files that the work does not use. */
  async prune({ file, gold, pack }: Work): Promise<void> {
    const store = await this.#store("readwrite");
    const used: unknown[] = [
      file?.id,
      gold?.id,
      pack?.id,
      ...this.#held.keys(),
    ];
    for (const id of await settled(store.getAllKeys()))
      if (!used.includes(id)) store.delete(id);
  }
}
