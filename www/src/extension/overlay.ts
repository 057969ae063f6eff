// Injected into a page when the user asks for a tree, and never before.

import { removeCards, showCards } from "./cards.js";
import type { Open } from "./messages.js";
import { openPanel } from "./panel.js";
import { languageAround } from "./view.js";

/** The page's own copy keeps the tabs and line breaks that the browser's copy loses. */
function selectedText(within: Document): string {
  const field = within.activeElement;
  if (field?.matches("textarea, input:not([type=password])")) {
    const { value, selectionStart, selectionEnd } = field as HTMLInputElement;
    if (selectionStart !== selectionEnd)
      return value.slice(selectionStart ?? 0, selectionEnd ?? 0);
  }
  if (field?.matches("iframe"))
    return field.contentDocument ? selectedText(field.contentDocument) : "";
  return within.getSelection()?.toString() ?? "";
}

// Each request injects this script anew, so each listener serves once.
chrome.runtime.onMessage.addListener(function open(
  { text }: Open,
  _sender,
  respond,
) {
  chrome.runtime.onMessage.removeListener(open);
  const selected = selectedText(document) || (text ?? "");
  if (selected.trim())
    openPanel(
      selected,
      languageAround(getSelection()?.anchorNode?.parentElement),
    );
  else if (!removeCards() && !showCards()) openPanel("");
  respond();
});
