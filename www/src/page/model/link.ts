// A sentence and its decisions in a URL's fragment, which browsers never send to a server.

import { type Doc, docOf } from "./doc.js";
import { type Decision, holdsArc } from "./sentence.js";

const TAGS = {
  tag: "upos",
  lemma: "lemma",
  feats: "feats",
  xpos: "xpos",
} as const;

export function writeLink({ linked = [], ...doc }: Doc): string {
  const fields = new URLSearchParams({ v: "1", lang: doc.language });
  if (doc.method !== "auto") fields.set("method", doc.method);
  if (doc.trust !== "auto") fields.set("trust", doc.trust);
  if (doc.maker === "people") fields.set("maker", doc.maker);
  for (const { word, head, deprel } of linked.filter(holdsArc))
    fields.append("pin", `${word}.${head ?? ""}.${deprel ?? ""}`);
  for (const [name, column] of Object.entries(TAGS))
    for (const own of linked)
      if (own[column]) fields.append(name, `${own.word}.${own[column]}`);
  fields.set("text", doc.text);
  return `#${fields.toString()}`;
}

export function readLink(fragment: string): Doc | undefined {
  const fields = new URLSearchParams(fragment.replace(/^#/, ""));
  const text = fields.get("text");
  if (text === null) return undefined;
  const linked = fields.getAll("pin").flatMap((pin): Decision[] => {
    const [, word, head, deprel] = /^(\d+)\.(\d*)\.(.*)$/.exec(pin) ?? [];
    const arc = {
      head: head ? Number(head) : undefined,
      deprel: deprel || undefined,
    };
    return word ? [{ word: Number(word), ...arc }] : [];
  });
  for (const [name, column] of Object.entries(TAGS))
    for (const field of fields.getAll(name)) {
      const [, word, value] = /^(\d+)\.(.+)$/.exec(field) ?? [];
      if (word) linked.push({ word: Number(word), [column]: value });
    }
  return docOf({
    text,
    language: fields.get("lang"),
    method: fields.get("method"),
    trust: fields.get("trust"),
    ...(fields.get("maker") === "people" && { maker: "people" }),
    ...(linked.length > 0 && { linked }),
  });
}
