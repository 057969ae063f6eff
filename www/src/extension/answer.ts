// Parses or mends a text, in the background script.

import { read } from "../lib/assets.js";
import { type Host, startCore } from "../lib/core.js";
import type { Finding } from "../lib/findings.js";
import { DEFAULT_LANGUAGE, languageOfTag } from "../lib/languages.js";
import { menderOf } from "../lib/mender.js";
import { compileBest, PLAIN, RELAXED } from "../lib/modules.js";
import { messageOf } from "../lib/protocol.js";
import { runCheck } from "../lib/tools.js";
import type { InputError, Language, Mender, Result } from "../lib/types.js";
import {
  type Answer,
  type Choice,
  LONGEST_TABLE,
  type Question,
} from "./messages.js";

/** In characters. Like the longest table it is some 20,000 words, a second or two of work after every change. */
const LONGEST_PROSE = 100_000;

const MOST_FINDINGS = 50;
const FEWEST_WORDS = 8;
const NO_PACK =
  "This seems to be in a language that has no pack. If not, choose it above.";

const hosts = new Map<Language, Promise<Host>>();

const compiled = () =>
  compileBest(chrome.runtime.getURL(PLAIN), chrome.runtime.getURL(RELAXED));
const packFor = (language: Language) =>
  read(chrome.runtime.getURL(`models/${language}.arcmend`));

function hostFor(language: Language): Promise<Host> {
  const start = async () =>
    startCore(await compiled(), await packFor(language));
  const host = hosts.get(language) ?? start();
  hosts.set(language, host);
  return host;
}

async function languageOf({
  text,
  language,
  pageLanguage,
}: Question): Promise<Choice> {
  if (language) return language;
  // Of a table's rows, only the words tell the language.
  const prose = text
    .slice(0, LONGEST_PROSE)
    .replace(/^#.*|^\d\S*(?:\t| +)(\S+)(?:\t| .* _).*/gm, "$1");
  const { languages, isReliable } = await chrome.i18n
    .detectLanguage(prose)
    .catch(() => ({ languages: [], isReliable: false }));
  const found = languages
    .map(({ language }) => languageOfTag(language))
    .find(Boolean);
  // The detector is sure even of a few words said over and over.
  const isForeign =
    isReliable && new Set(prose.match(/\p{L}+/gu)).size >= FEWEST_WORDS;
  return (
    found ??
    (isForeign ? "other" : (languageOfTag(pageLanguage) ?? DEFAULT_LANGUAGE))
  );
}

/** The pack does not fit, so its confidence means nothing, and its warnings would only say so again. */
async function unmended(
  mender: Mender,
  text: string,
  message: string,
): Promise<Result> {
  const { conllu, sentences, notices } = await mender.correct(text, {
    method: "none",
    force: true,
  });
  return {
    conllu,
    sentences: sentences.map((sentence) => ({
      ...sentence,
      words: sentence.words.map((word) => ({ ...word, confidence: 1 })),
    })),
    notices: [
      { message },
      ...notices.filter(({ line, code }) => line && code !== "other-language"),
    ],
  };
}

async function mend(
  mender: Mender,
  text: string,
  language: Choice,
): Promise<Result> {
  if (language === "other")
    return unmended(mender, text, `Checked, but not mended. ${NO_PACK}`);
  return mender.correct(text).catch((error: InputError) => {
    if (error.kind !== "misfit") throw error;
    return unmended(mender, text, `Checked, but not mended: ${error.message}`);
  });
}

/** The start of a text, up to the end of a sentence's rows or of a paragraph, or failing that of a word. */
function startOf(text: string, longest: number): string {
  if (text.length <= longest) return text;
  const start = text.slice(0, longest);
  const ends = ["\n\n", "\n", " "].map((gap) => start.lastIndexOf(gap));
  return start.slice(
    0,
    ends.find((end) => end > 0),
  );
}

export async function answer(question: Question): Promise<Answer> {
  const language = await languageOf(question);
  try {
    const host = await hostFor(
      language === "other" ? DEFAULT_LANGUAGE : language,
    );
    const mender = menderOf(host);
    const table = startOf(question.text, LONGEST_TABLE);
    const isAnnotated = await host.isAnnotated(new TextEncoder().encode(table));
    if (!isAnnotated && language === "other") throw new Error(NO_PACK);
    const text = isAnnotated ? table : startOf(table, LONGEST_PROSE);
    const result = await (isAnnotated
      ? mend(mender, text, language)
      : mender.parse(text));
    return { language, ...result, isAnnotated, isCut: text !== question.text };
  } catch (error) {
    return { language, error: messageOf(error) };
  }
}

export async function check(
  question: Question,
): Promise<Finding[] | { error: string }> {
  const language = await languageOf(question);
  const text = startOf(question.text, LONGEST_TABLE);
  const run = async (pack?: Uint8Array) =>
    // A page's rows seldom end as a file's must.
    runCheck(await compiled(), `${text.trimEnd()}\n\n`, pack, {
      limit: MOST_FINDINGS,
    });
  try {
    const pack = language === "other" ? undefined : await packFor(language);
    const { findings } = await run(pack).catch((error: InputError) => {
      if (error.kind !== "misfit") throw error;
      return run();
    });
    return findings;
  } catch (error) {
    return { error: messageOf(error) };
  }
}
