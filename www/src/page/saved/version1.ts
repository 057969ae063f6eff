// Saved work, version 1: one document in localStorage, and its files in a database of their own.

import { openDB } from "idb";
import { type Doc, newId } from "../model/doc.js";
import type { Decision } from "../model/sentence.js";
import { HOME, recall, remember } from "./local.js";

interface Saved {
  version?: number;
  index?: number;
  writer?: string;
  work?: Omit<Doc, "revisions"> & {
    pins?: Record<string, Decision[]>;
  };
}

export interface Claimed {
  work: Doc;
  index: number;
  /** The same at each attempt to move this work, so that it is never taken in twice. */
  writer: string;
  isNew: boolean;
}

export function claimVersion1(): Claimed | undefined {
  const saved = recall("work") as Saved | null;
  if (saved?.version !== 1 || typeof saved.work?.text !== "string")
    return undefined;
  const { writer = newId(), index = 0 } = saved;
  remember("work", { ...saved, writer });
  const { pins: byKey = {}, ...settings } = saved.work;
  const revisions = Object.fromEntries(
    Object.entries(byKey).map(([key, pins]) => [key, { pieces: [{ pins }] }]),
  );
  return {
    work: { ...settings, revisions },
    index,
    writer,
    isNew: writer !== saved.writer,
  };
}

const open = () =>
  openDB(HOME, 1, {
    upgrade: (stores) => void stores.createObjectStore("files"),
  });

export async function fileOfVersion1(id: string): Promise<unknown> {
  return recall("work") ? (await open()).get("files", id) : undefined;
}

/** To be called once all of it is safe in the present version. */
export async function forgetVersion1(): Promise<void> {
  remember("work", undefined);
  await open()
    .then((stores) => stores.clear("files"))
    .catch(console.warn);
}
