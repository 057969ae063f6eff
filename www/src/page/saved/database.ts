// Saved work, version 2: documents and their files in IndexedDB.

import { type DBSchema, type IDBPDatabase, openDB } from "idb";
import type { Doc } from "../model/doc.js";
import { HOME } from "./local.js";

export const VERSION = 2;

export interface Stored {
  version: typeof VERSION;
  id: string;
  /** Names the tab's hold on it that wrote it, and how many of that hold's changes it has. */
  writer: string;
  count: number;
  /** In milliseconds since 1970. */
  savedAt: number;
  /** Whether it was set aside because another tab had changed the same document. */
  isCopy?: boolean;
  work: Doc;
}

export interface Schema extends DBSchema {
  documents: { key: string; value: Stored };
  files: { key: string; value: Uint8Array };
}

let opening: Promise<IDBPDatabase<Schema>> | undefined;

/** It is not version 1's database: a tab of that release would block an upgrade, and drop files that it does not know. */
export async function database(): Promise<IDBPDatabase<Schema>> {
  const forget = () => (opening = undefined);
  const opened = (opening ??= openDB<Schema>(`${HOME}:documents`, VERSION, {
    upgrade(stores) {
      stores.createObjectStore("documents", { keyPath: "id" });
      stores.createObjectStore("files");
    },
    blocking() {
      forget();
      void opened.then((old) => old.close());
    },
    terminated: forget,
  }));
  opened.catch(forget);
  return opened;
}
