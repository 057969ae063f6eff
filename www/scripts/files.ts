// Sets of files, held in memory until they are written.

import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { CODES } from "../src/lib/languages.js";
import { ALL_LANGUAGES } from "../src/lib/learner.js";
import { at } from "./paths.js";

export type Content = string | Buffer;
export type Files = Record<string, Content>;

export const bytes = (path: string) => readFileSync(at(path));

export const packs = [...CODES, ALL_LANGUAGES].map((language) => {
  const path = `models/${language}.arcmend`;
  return { language, path, content: bytes(path) };
});

export const packFiles: Files = Object.fromEntries(
  packs.map((pack) => [pack.path, pack.content]),
);

export function write(folder: string, files: Files): void {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(at(folder, name)), { recursive: true });
    writeFileSync(at(folder, name), content);
  }
}

export function copies(folder: string, ...names: string[]): Files {
  return Object.fromEntries(
    names.map((name) => [name, bytes(`${folder}/${name}`)]),
  );
}

export function digest(...contents: Content[]): Buffer {
  return contents
    .reduce((hash, content) => hash.update(content), createHash("sha256"))
    .digest();
}

export function stamp(...contents: Content[]): string {
  return digest(...contents).toString("hex", 0, 6);
}
