// The panel that shows the trees of a selection, over the page.

import { h } from "../dom/dom.js";
import { shadowHost, View } from "./view.js";

const TAG = "arcmend-overlay";

/** Replaces any panel that is open. */
export function openPanel(text: string, pageLanguage?: string): void {
  document.querySelector(TAG)?.remove();
  const opener = document.activeElement;
  const close = () => {
    const hadFocus = document.activeElement === host;
    host.remove();
    removeEventListener("keydown", closeOnEscape, true);
    if (hadFocus && opener instanceof HTMLElement)
      opener.focus({ preventScroll: true });
  };
  // On the window, since a click on the page takes the focus out of the panel.
  const closeOnEscape = ({ key }: KeyboardEvent) => key === "Escape" && close();
  addEventListener("keydown", closeOnEscape, true);
  const view = new View({ read: () => text, pageLanguage, close });
  // A popover lies above the page whatever the page's z-indexes and transforms.
  const attributes = {
    class: "panel",
    popover: "manual",
    role: "dialog",
    "aria-label": "arcmend",
  };
  const panel = h("div", attributes, ...view.parts);
  const host = shadowHost(TAG, panel);
  document.documentElement.append(host);
  panel.showPopover();
  view.focus();
  void view.refresh();
}
