import { h } from "./dom.js";

type Cell = Node | string;

/** The first cell of each row is its heading. The table scrolls sideways where the screen is narrow. */
export function table(
  name: string,
  headings: Cell[],
  rows: Cell[][],
): HTMLElement {
  const head = h(
    "tr",
    {},
    ...headings.map((heading) => h("th", { scope: "col" }, heading)),
  );
  const body = rows.map(([first, ...rest]) =>
    h(
      "tr",
      {},
      h("th", { scope: "row" }, first),
      ...rest.map((cell) => h("td", {}, cell)),
    ),
  );
  const grid = h("table", {}, h("thead", {}, head), h("tbody", {}, ...body));
  return h(
    "div",
    { class: "scroll", role: "group", "aria-label": name, tabindex: 0 },
    grid,
  );
}
