// Reads and writes saved documents, so that no tab can overwrite what another has written.

import { filesOf } from "../state/work.js";
import { database, type Stored, VERSION } from "./database.js";
import type { Files } from "./files.js";
import { recallAll, remember } from "./local.js";

/** A document on its way into the database. */
export interface Draft extends Stored {
  /** The {@link stampOf} the stored state that it started from. */
  basis?: string;
}

const PARKED = "unsaved:";

export function stampOf({ writer, count }: Stored): string {
  return `${writer}/${count}`;
}

/** A closing tab cannot wait for the database, so it leaves its last changes where the next one will find them. */
export function park(draft: Draft): void {
  remember(PARKED + draft.writer, draft);
}

export function unpark(writer: string): void {
  remember(PARKED + writer, undefined);
}

export function parked(): Draft[] {
  return (recallAll(PARKED) as (Draft | null)[]).filter(
    (draft): draft is Draft => draft?.version === VERSION,
  );
}

/**
 * Writes a document and its files, all or nothing. If another tab has changed it since, both are kept, and this one
 * gets a new id. Resolves only when the transaction has committed: a full store lets each request succeed first.
 */
export async function write(
  { basis, ...record }: Draft,
  files: Files,
): Promise<Stored> {
  const used = await Promise.all(
    filesOf(record.work).map(async (file) => ({
      id: file.id,
      bytes: await files.find(file),
    })),
  );
  const transaction = (await database()).transaction(
    ["documents", "files"],
    "readwrite",
  );
  const [documents, blobs] = [
    transaction.objectStore("documents"),
    transaction.objectStore("files"),
  ];
  async function put(): Promise<Stored> {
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
  }
  const [stored] = await Promise.all([put(), transaction.done]);
  return stored;
}

/** The newest first. */
export async function readAll(): Promise<Draft[]> {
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
  const transaction = (await database()).transaction(
    ["documents", "files"],
    "readwrite",
  );
  const [documents, blobs] = [
    transaction.objectStore("documents"),
    transaction.objectStore("files"),
  ];
  async function drop(): Promise<void> {
    await documents.delete(id);
    const others = [...(await documents.getAll()), ...parked()];
    const used = new Set(
      others.flatMap(({ work }) => filesOf(work)).map((file) => file.id),
    );
    for (const file of await blobs.getAllKeys())
      if (!used.has(file)) await blobs.delete(file);
  }
  await Promise.all([drop(), transaction.done]);
}
