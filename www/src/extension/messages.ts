// What the extension's scripts say to each other.

import type { Finding } from "../lib/findings.js";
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
  (Result & { isCut: boolean; isAnnotated: boolean }) | { error: string }
);

/** In characters: the most of a text that is mended. A question need hold only one more. */
export const LONGEST_TABLE = 1_000_000;

/** A piece of a text on its way to the full page. A message may hold only 64 MB. */
export interface Parcel {
  name: string;
  text: string;
  language?: Language;
  isLast: boolean;
}

/** What the background script can be asked. */
export interface Services {
  answer(question: Question): Promise<Answer>;
  /** The worst findings in the start of a treebank. */
  check(question: Question): Promise<Finding[] | { error: string }>;
  /** Adds to the parcels under an ID, or else under a new one, which it returns. The last opens the full page. */
  post(parcel: Parcel & { id?: string }): Promise<string>;
  /** Gives up the next parcel. */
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

/** In characters, each of which may take six bytes of a message. */
const PARCEL_LENGTH = 4_000_000;

export async function sendToPage(whole: Omit<Parcel, "isLast">): Promise<void> {
  let [rest, id]: [string, string?] = [whole.text];
  do {
    const splitsPair = (rest.codePointAt(PARCEL_LENGTH - 1) ?? 0) > 0xffff;
    const text = rest.slice(0, PARCEL_LENGTH + Number(splitsPair));
    rest = rest.slice(text.length);
    id = await request("post", { ...whole, text, isLast: !rest, id });
  } while (rest);
}

export async function receive(id: string): Promise<Parcel> {
  let text = "";
  for (;;) {
    const parcel = await request("collect", id);
    if (!parcel)
      throw new Error(
        "The text did not arrive. Go back to its page and open it again.",
      );
    text += parcel.text;
    if (parcel.isLast) return { ...parcel, text };
  }
}
