// A menu whose choice counts only once it is confirmed. A browser's own would report each arrow key as a choice.

import { h } from "./dom.js";

/** The value of the last option of a menu that takes new values. No label or tag has a space. */
export const ANOTHER = " ";

interface Behaviour {
  confirm(value: string): void;
  /** Shows the value that stands again. */
  cancel(): void;
}

/** Enter, Tab or the pointer confirms. Typing finds an option, or else goes on in a field, if the menu takes new values. */
export function mountMenu(
  select: HTMLSelectElement,
  behaviour: Behaviour,
): void {
  const field = h("input", {
    hidden: true,
    autocomplete: "off",
    autocapitalize: "off",
    spellcheck: "false",
  });
  let typed = "";
  /** The attribute tells whoever fills the menu to leave its value alone. */
  const setPending = (is: boolean) =>
    select.toggleAttribute("data-pending", is);
  const isPending = () => select.hasAttribute("data-pending");

  function end(value?: string): void {
    const hadFocus = document.activeElement === field;
    [typed, select.hidden] = ["", false];
    setPending(false);
    if (hadFocus) select.focus();
    field.hidden = true;
    if (value === undefined) behaviour.cancel();
    else behaviour.confirm(value);
  }

  function openField(text: string): void {
    const name = select.labels[0]?.textContent.toLowerCase();
    field.setAttribute("aria-label", `New ${name}`);
    select.after(field);
    [field.hidden, field.value] = [false, text];
    setPending(false);
    field.focus();
    select.hidden = true;
  }

  const choose = () =>
    select.value === ANOTHER ? openField("") : end(select.value);

  function point(index: number): void {
    select.selectedIndex = Math.max(0, Math.min(index, select.length - 1));
    setPending(true);
  }

  function find(text: string): void {
    const options = [...select.options].filter(
      ({ value }) => value !== ANOTHER,
    );
    const starts = (own: string) =>
      own.toLowerCase().startsWith(text.toLowerCase());
    const found =
      options.find(
        ({ value }) => starts(value) && value.length === text.length,
      ) ??
      options.find(({ value }) => starts(value)) ??
      options.find(
        ({ value, text: shown }) =>
          /^\d/.test(value) && starts(shown.replace(/^\d+ |^\u2068/, "")),
      );
    if (found) point(found.index);
    else if (options.length < select.length) openField(text);
    if (found) typed = text;
  }

  select.onchange = choose;
  select.onblur = () => isPending() && end();
  select.onkeydown = (event) => {
    const { key, altKey, ctrlKey, metaKey } = event;
    const step = {
      ArrowUp: -1,
      ArrowLeft: -1,
      ArrowDown: 1,
      ArrowRight: 1,
      PageUp: -8,
      PageDown: 8,
      Home: -1e4,
      End: 1e4,
    }[key];
    if (altKey || ctrlKey || metaKey) return;
    if (key === "Tab" && isPending() && select.value !== ANOTHER)
      return choose();
    if (key === "Escape") return end();
    if (key === "Enter" && isPending()) choose();
    else if (step) {
      typed = "";
      point(select.selectedIndex + step);
    } else if (key === "Backspace" && typed.length > 1)
      find(typed.slice(0, -1));
    else if (/^\S$/u.test(key)) find(typed + key);
    else return;
    event.preventDefault();
  };
  field.onblur = () => !select.hidden || end();
  field.onkeydown = (event) => {
    if (event.key === "Enter") event.preventDefault();
    if (event.key === "Escape") end();
    else if (event.key === "Enter" || event.key === "Tab")
      end(field.value.trim() || undefined);
  };
}
