// Does the parsing, where no page's content security policy reaches. The browser may stop it at any time, so it
// keeps nothing that it cannot load again.

import { answer, check } from "./answer.js";
import type { Open, Parcel, Request, Services } from "./messages.js";

/** In milliseconds. */
const RETRIES = [100, 400, 1000];

/** A text waits here for its tab: in an address it would be cut short, and stay in the history. */
const parcels = new Map<string, Parcel[]>();

const services: Services = {
  answer,
  check,
  async post({ id, ...parcel }) {
    // If this script was stopped on the way, the page gets nothing rather than the end of the text.
    if (!id) parcels.set((id = crypto.randomUUID()), []);
    parcels.get(id)?.push(parcel);
    if (parcel.isLast)
      await chrome.tabs.create({ url: `page.html#parcel=${id}` });
    return id;
  },
  collect(id) {
    const parcel = parcels.get(id)?.shift();
    if (parcel?.isLast) parcels.delete(id);
    return Promise.resolve(parcel);
  },
};

/** On a busy machine, Chrome may tell a tab of the click's permission only after the script has reached it. */
async function inject(tabId: number, pauses: number[]): Promise<void> {
  try {
    await chrome.scripting.executeScript({
      target: { tabId },
      files: ["overlay.js"],
    });
  } catch (error) {
    if (!pauses.length) throw error;
    await new Promise((resolve) => setTimeout(resolve, pauses[0]));
    await inject(tabId, pauses.slice(1));
  }
}

async function open(
  tab: chrome.tabs.Tab | undefined,
  text?: string,
): Promise<void> {
  try {
    const tabId = tab?.id ?? chrome.tabs.TAB_ID_NONE;
    await inject(tabId, /^(https?|file):/.test(tab?.url ?? "") ? RETRIES : []);
    await chrome.tabs.sendMessage(tabId, { text } satisfies Open, {
      frameId: 0,
    });
  } catch {
    // The browser's own pages, its PDF viewer among them, take no scripts.
    await chrome.tabs.create({
      url: text ? `viewer.html#${encodeURIComponent(text)}` : "page.html",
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
chrome.runtime.onMessage.addListener(
  ({ name, argument }: Request<keyof Services>, _sender, respond) => {
    void services[name](argument as never).then(respond);
    return true;
  },
);
