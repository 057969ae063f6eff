// A sentence and its pins in a URL's fragment, which browsers never send to a server.

import { LANGUAGES } from "../../lib/languages.js";
import {
  BLANK_WORK,
  choice,
  holdsArc,
  METHODS,
  TRUSTS,
  withPin,
  type WordPin,
  type Work,
} from "./work.js";

export interface Link {
  work: Work;
  /** For the text's first sentence. */
  pins: readonly WordPin[];
}

export function writeLink({ work, pins }: Link): string {
  const fields = new URLSearchParams({ v: "1", lang: work.language });
  if (work.method !== "auto") fields.set("method", work.method);
  if (work.trust !== "auto") fields.set("trust", work.trust);
  for (const { word, head, deprel } of pins.filter(holdsArc))
    fields.append("pin", `${word}.${head ?? ""}.${deprel ?? ""}`);
  for (const { word, upos } of pins)
    if (upos) fields.append("tag", `${word}.${upos}`);
  fields.set("text", work.text);
  return `#${fields.toString()}`;
}

export function readLink(fragment: string): Link | undefined {
  const fields = new URLSearchParams(fragment.replace(/^#/, ""));
  const text = fields.get("text");
  if (text === null) return undefined;
  const arcs = fields.getAll("pin").flatMap((pin) => {
    const [, word, head, deprel] = /^(\d+)\.(\d*)\.(.*)$/.exec(pin) ?? [];
    return word
      ? [
          {
            word: Number(word),
            ...(head && { head: Number(head) }),
            ...(deprel && { deprel }),
          },
        ]
      : [];
  });
  const pins = fields.getAll("tag").reduce<readonly WordPin[]>((all, tag) => {
    const [, word, upos] = /^(\d+)\.([^\s|]+)$/.exec(tag) ?? [];
    return word ? withPin(all, { word: Number(word), upos }) : all;
  }, arcs);
  const language = choice(LANGUAGES, fields.get("lang"), BLANK_WORK.language);
  const method = choice(METHODS, fields.get("method"), "auto");
  return {
    work: {
      ...BLANK_WORK,
      text,
      language,
      method,
      trust: choice(TRUSTS, fields.get("trust"), "auto"),
    },
    pins,
  };
}
