// The languages of this build, from the one list.

import list from "../../../models/languages.json" with { type: "json" };

export type Language = keyof typeof list;

export const LIST: Record<Language, { name: string; classroom: boolean }> =
  list;

/** In the order of the menus. */
export const CODES = Object.keys(list) as [Language, ...Language[]];

export const [DEFAULT_LANGUAGE] = CODES;

/** Each one's name in English. */
export const LANGUAGES = Object.fromEntries(
  CODES.map((code) => [code, LIST[code].name]),
) as Record<Language, string>;

export function isLanguage(code: unknown): code is Language {
  return typeof code === "string" && Object.hasOwn(list, code);
}

/** The language of a tag such as `en-GB`, if it has a pack. */
export function languageOfTag(tag: string | undefined): Language | undefined {
  const code = tag?.trim().toLowerCase().split(/[-_]/)[0];
  return isLanguage(code) ? code : undefined;
}
