// The open document as CoNLL-U: one file, or one for each file of a project.

import type { Wasm } from "arcmend:bindings";
import { asFile, memberAt, type NamedBytes } from "../model/project.js";
import type { SentenceView } from "../model/sentence.js";
import { live, type Run, settled, status } from "./run.js";

/** Waits for the whole document. */
export async function finishedRun(): Promise<Run> {
  await settled();
  if (status.value.kind === "stopped")
    throw new Error(
      "The run was stopped, so sentences would be missing. Run it again.",
    );
  if (!live.value?.sentences.length) throw new Error("There is no tree yet.");
  return live.value;
}

/** A file of a project that has none of the sentences is left out. */
export async function writeMembers(
  { history, treebank }: Run,
  layer: Wasm.Layer,
  sentences: readonly SentenceView[],
): Promise<NamedBytes[]> {
  const { members = [] } = history.doc;
  const places = new Map(members.map((member) => [member, [] as Wasm.Place[]]));
  for (const { line, place } of sentences) {
    const member = memberAt(members, line);
    if (member) places.get(member)?.push(place);
  }
  const files: NamedBytes[] = [];
  for (const [member, own] of places)
    if (own.length)
      files.push(asFile(member, await treebank.write(layer, own)));
  return files;
}
