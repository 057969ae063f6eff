// Exercises and answers that are picked or dropped.

import { messageOf } from "../lib/protocol.js";
import {
  type Answer,
  type Exercise,
  isOurs,
  LARGEST_FILE,
  readFile,
} from "./format.js";

export type Opened = { name: string; modified: number } & (
  { content: Exercise | Answer } | { problem: string }
);

/** By content, since mail and course sites rename files. */
export async function hasOurs(files: File[]): Promise<boolean> {
  // A folder cannot be read.
  const starts = await Promise.all(
    files.map((file) =>
      file
        .slice(0, 100)
        .text()
        .catch(() => ""),
    ),
  );
  return starts.some(isOurs);
}

export async function openFile(file: File): Promise<Opened> {
  const { name, lastModified: modified } = file;
  try {
    if (file.size > LARGEST_FILE)
      throw new Error("It is too large to be an exercise or an answer.");
    return { name, modified, content: readFile(await file.text()) };
  } catch (error) {
    return { name, modified, problem: messageOf(error) };
  }
}
