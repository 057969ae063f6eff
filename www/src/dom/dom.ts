// The little that the pages need in place of a framework. Strings only ever become text nodes.

type Child = Node | string | false | undefined;
type Attribute =
  string | number | boolean | undefined | ((event: Event) => void);

/** Makes an element. An attribute named `onclick` or the like is a listener; `false` leaves one out. */
export function h<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, Attribute> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function")
      element.addEventListener(name.slice(2), value);
    else if (value !== false && value !== undefined)
      element.setAttribute(name, value === true ? "" : `${value}`);
  }
  element.append(...present(children));
  return element;
}

function present(children: Child[]): (Node | string)[] {
  return children.filter((child): child is Node | string => Boolean(child));
}

/** Replaces an element's content, handing the focus on to the new element with the same `data-key`. */
export function fill(parent: Element, ...children: Child[]): void {
  const focused = parent.contains(document.activeElement)
    ? document.activeElement
    : null;
  const key = focused?.getAttribute("data-key");
  parent.replaceChildren(...present(children));
  if (key)
    parent
      .querySelector<HTMLElement>(`[data-key="${CSS.escape(key)}"]`)
      ?.focus({ preventScroll: true });
}

export function download(name: string, content: Blob): void {
  const href = URL.createObjectURL(content);
  h("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

const NUMBERS = new Intl.NumberFormat("en");

/** With commas. `toLocaleString` would make a formatter at each call. */
export function numeral(count: number): string {
  return NUMBERS.format(count);
}

export function plural(count: number, noun: string): string {
  return `${numeral(count)} ${noun}${count === 1 ? "" : "s"}`;
}
