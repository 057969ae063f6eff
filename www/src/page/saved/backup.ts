// One file that holds every document, with its files. Its format is released: see docs/page.md.

import * as v from "valibot";
import { type Doc, docOf, filesOf } from "../model/doc.js";
import { addFile, findFile } from "./files.js";

const OPENING = '{"arcmend":"documents"';
/** A multiple of 3, so that the pieces of base 64 can be joined. */
const CHUNK = 3 * 8192;

const text = v.optional(v.string());
const count = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
const decision = v.object({
  word: count,
  head: v.optional(count),
  deprel: text,
  upos: text,
  lemma: text,
  feats: text,
  xpos: text,
});
const revision = v.object({
  pieces: v.array(v.object({ input: text, pins: v.array(decision) })),
  joined: v.optional(v.array(v.string())),
  isAdrift: v.optional(v.boolean()),
});
const fileRef = v.object({ id: v.string(), name: v.string() });
const file = v.optional(fileRef);
const member = v.object({
  name: v.string(),
  line: count,
  opening: v.string(),
  ending: v.string(),
  isCrlf: v.boolean(),
});
const versions = v.object({
  other: fileRef,
  verdicts: v.record(v.string(), v.picklist(["a", "b", "pack"])),
});
const BACKUP = v.object({
  version: v.literal(1),
  documents: v.array(
    v.object({
      text: v.string(),
      revisions: v.record(v.string(), revision),
      title: text,
      name: text,
      language: text,
      method: text,
      trust: text,
      force: v.optional(v.boolean()),
      maker: v.optional(v.picklist(["people", "machine"])),
      linked: v.optional(v.array(decision)),
      file,
      members: v.optional(v.array(member)),
      versions: v.optional(versions),
      gold: file,
      pack: file,
      learning: v.optional(
        v.object({
          of: v.string(),
          start: file,
          rounds: v.array(
            v.object({
              trees: count,
              words: count,
              before: v.number(),
              las: v.number(),
            }),
          ),
        }),
      ),
    }),
  ),
  /** By id, in base 64. */
  files: v.record(v.string(), v.string()),
});

export function fromBase64(encoded: string): Uint8Array<ArrayBuffer> {
  const binary = atob(encoded);
  const bytes = new Uint8Array(binary.length);
  for (let index = 0; index < binary.length; index++)
    bytes[index] = binary.charCodeAt(index);
  return bytes;
}

function toBase64(bytes: Uint8Array): string {
  let encoded = "";
  for (let start = 0; start < bytes.length; start += CHUNK)
    encoded += btoa(
      String.fromCharCode(...bytes.subarray(start, start + CHUNK)),
    );
  return encoded;
}

export async function writeBackup(documents: readonly Doc[]): Promise<Blob> {
  const files: Record<string, string> = {};
  for (const used of documents.flatMap(filesOf)) {
    const bytes = await findFile(used);
    if (bytes) files[used.id] ??= toBase64(bytes);
  }
  const json = JSON.stringify({
    arcmend: "documents",
    version: 1,
    documents,
    files,
  });
  return new Blob([json], { type: "application/json" });
}

export async function isBackup(file: File): Promise<boolean> {
  return (await file.slice(0, 100).text())
    .replace(/\s/g, "")
    .startsWith(OPENING);
}

/** Throws before anything is taken in, if the file is not whole. */
export async function readBackup(backup: File): Promise<Doc[]> {
  try {
    const { documents, files } = v.parse(
      BACKUP,
      JSON.parse(await backup.text()),
    );
    const bytes = new Map(
      Object.entries(files).map(([id, own]) => [id, fromBase64(own)]),
    );
    for (const used of documents.map(docOf).flatMap(filesOf)) {
      const own = bytes.get(used.id);
      if (own) addFile(used.name, own, used.id);
    }
    return documents.map(docOf);
  } catch (cause) {
    throw new Error(
      `${backup.name} is damaged, or from a later release, so nothing was taken from it.`,
      { cause },
    );
  }
}
