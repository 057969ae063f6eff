// A picture as data, which becomes markup or DOM nodes. Text never passes through an HTML parser.

export interface Shape {
  tag: string;
  attributes: Record<string, string | number | undefined>;
  children: (Shape | string)[];
}

export const SVG_NAMESPACE = "http://www.w3.org/2000/svg";

export function shape(
  tag: string,
  attributes: Shape["attributes"],
  ...children: (Shape | string | false)[]
): Shape {
  return {
    tag,
    attributes,
    children: children.filter((child): child is Shape | string =>
      Boolean(child),
    ),
  };
}

function entries({ attributes }: Shape): [string, string][] {
  return Object.entries(attributes).flatMap(
    ([name, value]): [string, string][] =>
      value === undefined
        ? []
        : [
            [
              name,
              typeof value === "number"
                ? `${Math.round(value * 100) / 100}`
                : value,
            ],
          ],
  );
}

/** XML has no way to write most control characters or half a surrogate pair. */
function escape(text: string): string {
  return text
    .replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`)
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, "\ufffd");
}

export function toMarkup(node: Shape | string): string {
  if (typeof node === "string") return escape(node);
  const attributes = entries(node).map(
    ([name, value]) => ` ${name}="${escape(value)}"`,
  );
  return `<${node.tag}${attributes.join("")}>${node.children.map(toMarkup).join("")}</${node.tag}>`;
}

export function toElement(node: Shape): SVGElement {
  const element = document.createElementNS(SVG_NAMESPACE, node.tag);
  for (const [name, value] of entries(node))
    if (name !== "xmlns") element.setAttribute(name, value);
  element.append(
    ...node.children.map((child) =>
      typeof child === "string" ? child : toElement(child),
    ),
  );
  return element;
}
