// The bytes of the files that the user has opened. They are stored with the first document that uses them.

import { type FileRef, newId } from "../model/doc.js";
import { database } from "./database.js";
import { fileOfVersion1 } from "./version1.js";

/** A text box with more than this makes typing slow, so a longer input is kept as a file. */
export const LONGEST_TEXT = 100_000;

const held = new Map<string, Uint8Array>();

export function addFile(
  name: string,
  bytes: Uint8Array,
  id = newId(),
): FileRef {
  held.set(id, bytes);
  return { id, name };
}

export async function findFile({
  id,
}: FileRef): Promise<Uint8Array | undefined> {
  const nothing = () => undefined;
  const bytes =
    held.get(id) ??
    (await database()
      .then((stores) => stores.get("files", id))
      .catch(nothing)) ??
    (await fileOfVersion1(id).catch(nothing));
  if (!(bytes instanceof Uint8Array)) return undefined;
  held.set(id, bytes);
  return bytes;
}

export async function bytesOf(file: FileRef): Promise<Uint8Array> {
  const bytes = await findFile(file);
  if (!bytes)
    throw new Error(
      `The browser does not have ${file.name}. Open it again to go on with your work on it.`,
    );
  return bytes;
}
