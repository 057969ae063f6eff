// Does the parsing, where no page's content security policy reaches. The browser may stop it at any time, so it
// keeps nothing that it cannot load again.

import { compile, read } from "../lib/assets.js";
import { type Host, startCore } from "../lib/core.js";
import { isLanguage } from "../lib/languages.js";
import { menderOf } from "../lib/mender.js";
import { messageOf } from "../lib/protocol.js";
import type { Language } from "../lib/types.js";
import type { Answer, Open, Question } from "./messages.js";

/** A selection may be a whole book, and every sentence of it is drawn. */
const LONGEST_SELECTION = 100_000;

const hosts = new Map<Language, Promise<Host>>();

function hostFor(language: Language): Promise<Host> {
  const start = async () =>
    startCore(
      await compile(chrome.runtime.getURL("arcmend.wasm")),
      await read(chrome.runtime.getURL(`models/${language}.arcmend`)),
    );
  const host = hosts.get(language) ?? start();
  hosts.set(language, host);
  return host;
}

async function languageOf({
  text,
  language,
  pageLanguage,
}: Question): Promise<Language> {
  if (language) return language;
  // Of a table's rows, only the words tell the language.
  const prose = text.replace(/^#.*|^\d\S*\t([^\t]*).*/gm, "$1");
  const { languages } = await chrome.i18n
    .detectLanguage(prose)
    .catch(() => ({ languages: [] }));
  const guesses = [
    ...languages.map((found) => found.language),
    pageLanguage?.slice(0, 2).toLowerCase(),
  ];
  return guesses.find(isLanguage) ?? "en";
}

async function answer(question: Question): Promise<Answer> {
  const language = await languageOf(question);
  try {
    if (question.text.length > LONGEST_SELECTION)
      throw new Error("That is too much for an overlay; select less.");
    const host = await hostFor(language);
    const input = new TextEncoder().encode(question.text);
    const verb = (await host.isAnnotated(input)) ? "correct" : "parse";
    return { language, ...(await menderOf(host)[verb](input)) };
  } catch (error) {
    return { language, error: messageOf(error) };
  }
}

async function open(
  tab: chrome.tabs.Tab | undefined,
  text?: string,
): Promise<void> {
  try {
    const tabId = tab?.id ?? chrome.tabs.TAB_ID_NONE;
    await chrome.scripting.executeScript({
      target: { tabId },
      files: ["overlay.js"],
    });
    await chrome.tabs.sendMessage(tabId, { text } satisfies Open, {
      frameId: 0,
    });
  } catch {
    // The browser's own pages, its PDF viewer among them, take no scripts.
    await chrome.tabs.create({
      url: `viewer.html#${encodeURIComponent(text ?? "")}`,
    });
  }
}

function addMenu(): void {
  chrome.contextMenus.removeAll(() =>
    chrome.contextMenus.create({
      id: "draw",
      title: "Draw its dependency tree",
      contexts: ["selection"],
    }),
  );
}

chrome.runtime.onInstalled.addListener(addMenu);
chrome.runtime.onStartup.addListener(addMenu);
chrome.contextMenus.onClicked.addListener(
  ({ selectionText }, tab) => void open(tab, selectionText),
);
chrome.action.onClicked.addListener((tab) => void open(tab));
chrome.runtime.onMessage.addListener((question: Question, _sender, respond) => {
  void answer(question).then(respond);
  return true;
});
