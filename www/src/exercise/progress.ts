// A student's unfinished answer, kept in the browser under its exercise.

import { type Answer, type Exercise, readFile } from "./format.js";

const PREFIX = "arcmend:answer:";

/** What the browser would not take still outlasts a trip to the page. */
const refused = new Map<string, string>();

/** FNV-1a: plain http has no `crypto.subtle`. */
export function storageKey(exercise: Exercise): string {
  let hash = 0x811c9dc5;
  for (const byte of new TextEncoder().encode(JSON.stringify(exercise)))
    hash = Math.imul(hash ^ byte, 0x01000193);
  return PREFIX + (hash >>> 0).toString(16);
}

function answerUnder(key: string): Answer | undefined {
  try {
    const kept = readFile(refused.get(key) ?? localStorage.getItem(key) ?? "");
    return kept.arcmend === "answer" ? kept : undefined;
  } catch {
    return undefined;
  }
}

export function recallAnswer(exercise: Exercise): Answer | undefined {
  const kept = answerUnder(storageKey(exercise));
  return JSON.stringify(kept?.exercise) === JSON.stringify(exercise)
    ? kept
    : undefined;
}

/** Those that have any arc, by their titles. */
export function keptAnswers(): Answer[] {
  const keys = new Set(refused.keys());
  try {
    for (const key of Object.keys(localStorage))
      if (key.startsWith(PREFIX)) keys.add(key);
  } catch {
    // A browser that forbids storage has only the refused ones.
  }
  return [...keys]
    .flatMap((key) => answerUnder(key) ?? [])
    .filter(({ attempts }) =>
      attempts.some(({ arcs }) =>
        arcs.some(({ head, deprel }) => head !== null || deprel),
      ),
    )
    .sort((a, b) => a.exercise.title.localeCompare(b.exercise.title));
}

export function forgetAnswer(exercise: Exercise): void {
  const key = storageKey(exercise);
  refused.delete(key);
  if (answerUnder(key)) localStorage.removeItem(key);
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
