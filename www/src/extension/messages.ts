// What the extension's scripts say to each other.

import type { Language, Result } from "../lib/types.js";

/** To the overlay: open on the selection. `text` is the browser's copy, for a selection that the page cannot see. */
export interface Open {
  text?: string;
}

/** Trees in a language that has no pack are drawn and checked, but not mended. */
export type Choice = Language | "other";

/** Without `language`, it is told from the text, or else from `pageLanguage`. */
export interface Question {
  text: string;
  language?: Choice;
  pageLanguage?: string;
}

/** `isCut` says that the result is only for the start of the text. */
export type Answer = { language: Choice } & (
  (Result & { isCut: boolean }) | { error: string }
);

/** A text on its way to the full page. */
export interface Parcel {
  name: string;
  text: string;
  language?: Language;
}

/** What the background script can be asked. */
export interface Services {
  answer(question: Question): Promise<Answer>;
  openPage(parcel: Parcel): Promise<void>;
  /** Gives a parcel up, once. */
  collect(id: string): Promise<Parcel | undefined>;
}

export interface Request<Name extends keyof Services> {
  name: Name;
  argument: Parameters<Services[Name]>[0];
}

export function request<Name extends keyof Services>(
  name: Name,
  argument: Request<Name>["argument"],
) {
  return chrome.runtime.sendMessage<
    Request<Name>,
    Awaited<ReturnType<Services[Name]>>
  >({ name, argument });
}
