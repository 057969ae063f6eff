// Reads and writes saved documents, so that no tab can overwrite what another has written.

import type { IDBPObjectStore } from "idb";
import { filesOf } from "../model/doc.js";
import { database, type Schema, type Stored, VERSION } from "./database.js";
import { findFile } from "./files.js";
import { recallAll, remember } from "./local.js";

/** A document on its way into the database. */
export interface Pending extends Stored {
  /** The {@link stampOf} the stored state that it started from. */
  basis?: string;
}

const PARKED = "unsaved:";

export function stampOf({ writer, count }: Stored): string {
  return `${writer}/${count}`;
}

/** A closing tab cannot wait for the database, so it leaves its last changes where the next one will find them. */
export function park(record: Pending): void {
  remember(PARKED + record.writer, record);
}

export function unpark(writer: string): void {
  remember(PARKED + writer, undefined);
}

export function parked(): Pending[] {
  return (recallAll(PARKED) as (Pending | null)[]).filter(
    (record): record is Pending => record?.version === VERSION,
  );
}

type Store<Name extends "documents" | "files"> = IDBPObjectStore<
  Schema,
  ("documents" | "files")[],
  Name,
  "readwrite"
>;

interface Stores {
  documents: Store<"documents">;
  blobs: Store<"files">;
}

/** All or nothing. It resolves only when the transaction has committed: a full store lets each request succeed first. */
async function transact<T>(change: (stores: Stores) => Promise<T>): Promise<T> {
  const transaction = (await database()).transaction(
    ["documents", "files"],
    "readwrite",
  );
  const stores = {
    documents: transaction.objectStore("documents"),
    blobs: transaction.objectStore("files"),
  };
  const [result] = await Promise.all([change(stores), transaction.done]);
  return result;
}

/** Writes a document with its files. If another tab has changed it since, both are kept, and this one gets a new id. */
export async function write({ basis, ...record }: Pending): Promise<Stored> {
  const used = await Promise.all(
    filesOf(record.work).map(async (file) => ({
      id: file.id,
      bytes: await findFile(file),
    })),
  );
  return transact(async ({ documents, blobs }) => {
    let old = await documents.get(record.id);
    while (old && old.writer !== record.writer && stampOf(old) !== basis) {
      [record.id, record.isCopy] = [`${record.id}+${record.writer}`, true];
      old = await documents.get(record.id);
    }
    if (old?.writer === record.writer && old.count > record.count) return old;
    for (const { id, bytes } of used)
      if (bytes && !(await blobs.getKey(id))) await blobs.put(bytes, id);
    await documents.put(record);
    return record;
  });
}

/** The newest first. */
export async function readAll(): Promise<Pending[]> {
  const stored = await database()
    .then((stores) => stores.getAll("documents"))
    .catch(() => []);
  const waiting = parked();
  const isOutdated = (old: Stored) =>
    waiting.some(
      ({ writer, basis }) => writer === old.writer || basis === stampOf(old),
    );
  return [
    ...waiting,
    ...stored.filter((old) => old.version === VERSION && !isOutdated(old)),
  ].sort((a, b) => b.savedAt - a.savedAt);
}

/** Removes a document, and every file that no other uses. */
export async function remove({ id, writer }: Stored): Promise<void> {
  unpark(writer);
  await transact(async ({ documents, blobs }) => {
    await documents.delete(id);
    const others = [...(await documents.getAll()), ...parked()];
    const used = new Set(
      others.flatMap(({ work }) => filesOf(work)).map((file) => file.id),
    );
    for (const file of await blobs.getAllKeys())
      if (!used.has(file)) await blobs.delete(file);
  });
}
