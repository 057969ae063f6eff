// The panel that shows the trees of a selection, over the page.

import { h } from "../dom/dom.js";
import { shadowHost, View } from "./view.js";

const TAG = "arcmend-overlay";

/** Replaces any panel that is open. */
export function openPanel(text: string, pageLanguage?: string): void {
  document.querySelector(TAG)?.remove();
  const opener = document.activeElement;
  const close = () => {
    host.remove();
    if (opener instanceof HTMLElement) opener.focus({ preventScroll: true });
  };
  const view = new View({ read: () => text, pageLanguage, close });
  // A popover lies above the page whatever the page's z-indexes and transforms.
  const attributes = {
    class: "panel",
    popover: "manual",
    role: "dialog",
    "aria-label": "arcmend",
  };
  const panel = h("div", attributes, ...view.parts);
  panel.addEventListener(
    "keydown",
    (event) => event.key === "Escape" && close(),
  );
  const host = shadowHost(TAG, panel);
  document.documentElement.append(host);
  panel.showPopover();
  view.focus();
  void view.refresh();
}
