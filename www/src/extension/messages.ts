// What the overlay and the background script say to each other.

import type { Language, Notice, Sentence } from "../lib/types.js";

/** To the overlay: open on the selection. `text` is the browser's copy, for a selection that the page cannot see. */
export interface Open {
  text?: string;
}

/** To the background script. Without `language`, it is told from the text, or else from `pageLanguage`. */
export interface Question {
  text: string;
  language?: Language;
  pageLanguage?: string;
}

export type Answer = { language: Language } & (
  | { sentences: Sentence[]; notices: Notice[]; conllu: string }
  | { error: string }
);
