// The bytes of the files that the user has opened. They are stored with the first document that uses them.

import { type FileRef, newId } from "../state/work.js";
import { database } from "./database.js";
import { fileOfVersion1 } from "./version1.js";

export class Files {
  readonly #held = new Map<string, Uint8Array>();

  add(name: string, bytes: Uint8Array): FileRef {
    const id = newId();
    this.#held.set(id, bytes);
    return { id, name };
  }

  async find({ id }: FileRef): Promise<Uint8Array | undefined> {
    const nothing = () => undefined;
    const bytes =
      this.#held.get(id) ??
      (await database()
        .then((stores) => stores.get("files", id))
        .catch(nothing)) ??
      (await fileOfVersion1(id).catch(nothing));
    if (!(bytes instanceof Uint8Array)) return undefined;
    this.#held.set(id, bytes);
    return bytes;
  }

  async bytes(file: FileRef): Promise<Uint8Array> {
    const bytes = await this.find(file);
    if (!bytes)
      throw new Error(
        `The browser does not have ${file.name}. Open it again to go on with your work on it.`,
      );
    return bytes;
  }
}
