// Changes a picture in place. A browser styles, lays out and paints again only the parts that are touched.

import { type Shape, toElement } from "../../draw/shape.js";

function kindOf({ tag, attributes }: Shape): string {
  return `${tag} ${`${attributes.class ?? ""}`.split(" ")[0]}`;
}

/** `node` was made from `old`. Attributes that were added to it since are kept. */
export function redraw(
  node: ChildNode,
  old: Shape | string,
  shape: Shape | string,
): void {
  if (old === shape) return;
  if (
    typeof old === "string" ||
    typeof shape === "string" ||
    !(node instanceof Element) ||
    kindOf(old) !== kindOf(shape)
  ) {
    node.replaceWith(typeof shape === "string" ? shape : toElement(shape));
    return;
  }
  for (const name in { ...old.attributes, ...shape.attributes }) {
    const value = shape.attributes[name];
    if (value === undefined) node.removeAttribute(name);
    else if (value !== old.attributes[name])
      node.setAttribute(name, `${value}`);
  }
  const children = [...node.childNodes];
  shape.children.forEach((child, index) => {
    const [own, before] = [children[index], old.children[index]];
    if (own && before) redraw(own, before, child);
    else
      node.insertBefore(
        typeof child === "string" ? new Text(child) : toElement(child),
        children[old.children.length] ?? null,
      );
  });
  for (const extra of children.slice(
    shape.children.length,
    old.children.length,
  ))
    extra.remove();
}
