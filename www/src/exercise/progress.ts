// A student's unfinished answer, kept in the browser under its exercise.

import { type Answer, type Exercise, readFile } from "./format.js";

/** What the browser would not take still outlasts a trip to the page. */
const refused = new Map<string, string>();

/** FNV-1a: plain http has no `crypto.subtle`. */
export function storageKey(exercise: Exercise): string {
  let hash = 0x811c9dc5;
  for (const byte of new TextEncoder().encode(JSON.stringify(exercise)))
    hash = Math.imul(hash ^ byte, 0x01000193);
  return `arcmend:answer:${(hash >>> 0).toString(16)}`;
}

export function recallAnswer(exercise: Exercise): Answer | undefined {
  const key = storageKey(exercise);
  try {
    const kept = readFile(refused.get(key) ?? localStorage.getItem(key) ?? "");
    const isOwn =
      kept.arcmend === "answer" &&
      JSON.stringify(kept.exercise) === JSON.stringify(exercise);
    return isOwn ? kept : undefined;
  } catch {
    return undefined;
  }
}

/** Returns whether the browser took it. */
export function keepAnswer(answer: Answer): boolean {
  const [key, text] = [storageKey(answer.exercise), JSON.stringify(answer)];
  try {
    localStorage.setItem(key, text);
    refused.delete(key);
    return true;
  } catch {
    refused.set(key, text);
    return false;
  }
}
