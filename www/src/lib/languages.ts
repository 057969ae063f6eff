import type { Language } from "./types.js";

/** The shipped languages, by name. */
export const LANGUAGES: Record<Language, string> = {
  en: "English",
  fr: "French",
  cs: "Czech",
};

export function isLanguage(code: unknown): code is Language {
  return typeof code === "string" && Object.hasOwn(LANGUAGES, code);
}
