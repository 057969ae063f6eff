// Results that cost nothing until they are read.

import type { Part } from "./core.js";
import type { Result } from "./types.js";

type Parsed = Pick<Result, "sentences" | "notices" | "judgement">;

const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

function once<T>(make: () => T): () => T {
  let value: T | undefined;
  return () => (value ??= make());
}

// Own getters, so that JSON.stringify, structuredClone and spreading all see the fields.
function lazy(fields: {
  [Name in keyof Required<Result>]: () => Result[Name];
}): Result {
  const [conllu, sentences, notices] = [
    once(fields.conllu),
    once(fields.sentences),
    once(fields.notices),
  ];
  return {
    get conllu() {
      return conllu();
    },
    get sentences() {
      return sentences();
    },
    get notices() {
      return notices();
    },
    get judgement() {
      return fields.judgement();
    },
  };
}

export function resultOf(part: Part): Result {
  const parsed = once(() => JSON.parse(decoder.decode(part.json)) as Parsed);
  return lazy({
    conllu: () => decoder.decode(part.conllu),
    sentences: () => parsed().sentences,
    notices: () => parsed().notices,
    judgement: () => parsed().judgement,
  });
}

export function joined(parts: readonly Result[]): Result {
  return lazy({
    conllu: () => parts.map((part) => part.conllu).join(""),
    sentences: () => parts.flatMap((part) => part.sentences),
    notices: () => parts.flatMap((part) => part.notices),
    judgement: () => parts.at(-1)?.judgement,
  });
}
