// Reads the tests that a request puts to a value.

import { type Tokens, unsupported } from "./tokens.js";
import { labelPart } from "./values.js";

/** It gets nothing where there is no such value. */
export type Test = (value: string | undefined) => boolean;

const isThere: Test = (value) => value !== undefined;

function regex(source: string, flags = ""): Test {
  const whole = new RegExp(`^(?:${source})$`, flags);
  return (value) => value !== undefined && whole.test(value);
}

/** Grew's `re` is OCaml's, where `\|` and `\( \)` are the signs, and the bare ones are text. */
function inJavaScript(source: string): string {
  if (!/\\\||\\\)[*+?]/.test(source)) return source;
  return source.replace(/\\.|[|()]/g, (sign) =>
    sign.length === 1 ? `\\${sign}` : sign.replace(/\\([|()])/, "$1"),
  );
}

function value(tokens: Tokens): Test {
  if (tokens.take("*")) return isThere;
  const [slashed, flags] = tokens.takeStart(/^\/(.+)\/(i?)$/s) ?? [];
  if (slashed) return regex(slashed, flags);
  const [isRegex, quoted] = tokens.takeStart(/^(re)?"(.*)"$/s) ?? [];
  if (isRegex) return regex(inJavaScript(quoted ?? ""));
  const [negative] = tokens.takeStart(/^(-\d+)$/) ?? [];
  const wanted = (
    quoted?.replace(/\\(.)/g, "$1") ??
    negative ??
    tokens.word("a value")
  ).normalize();
  return (value) => value === wanted;
}

function anyOf(tokens: Tokens): Test {
  const tests = tokens.list("|", () => value(tokens));
  return (value) => tests.some((test) => test(value));
}

function noneOf(tokens: Tokens): Test {
  const test = anyOf(tokens);
  return (value) => value !== undefined && !test(value);
}

/** What follows a key: `= a|b`, `<> a|b` or nothing. */
export function valueTest(tokens: Tokens, sign = tokens.take("=", "<>")): Test {
  if (!sign) return isThere;
  return sign === "=" ? anyOf(tokens) : noneOf(tokens);
}

/** `Case=Nom`, `Case` or `!Case`. */
export function feature(tokens: Tokens): { key: string; test: Test } {
  const isAbsent = tokens.take("!");
  const key = tokens.word("a feature, such as upos,");
  return {
    key,
    test: isAbsent ? (value) => value === undefined : valueTest(tokens),
  };
}

/** What stands in `-[ ]->`: whole labels, or their parts as in `1=obl, 2=agent`. */
export function labelTest(tokens: Tokens): Test {
  if (/^(E:|enhanced$)/.test(tokens.next ?? "")) unsupported("enhanced arcs");
  if (tokens.take("^")) return noneOf(tokens);
  if (!/^(1|2|deep|!)$/.test(tokens.next ?? "")) return anyOf(tokens);
  const parts = tokens.list(",", () => feature(tokens));
  if (parts.some(({ key, test }) => key === "enhanced" && !test(undefined)))
    unsupported("enhanced arcs");
  return (label) =>
    parts.every(({ key, test }) => test(labelPart(label ?? "", key)));
}
