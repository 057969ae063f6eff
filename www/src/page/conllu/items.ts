// The `Key=Value|Key=Value` columns of CoNLL-U.

export const BLANK = "_";

export function itemsOf(column: string): string[] {
  return column === BLANK || !column ? [] : column.split("|");
}

export function columnOf(items: readonly string[]): string {
  return items.join("|") || BLANK;
}

export function itemValue(column: string, key: string): string | undefined {
  const start = `${key}=`;
  if (!column.includes(start)) return undefined;
  return itemsOf(column)
    .find((item) => item.startsWith(start))
    ?.slice(start.length);
}

/** Sets or removes one item, and leaves the others as they are. */
export function withItem(
  column: string,
  key: string,
  value: string | undefined,
): string {
  const items = itemsOf(column);
  const place = items.findIndex((item) => item.startsWith(`${key}=`));
  if (place < 0 && value === undefined) return column;
  items.splice(
    place < 0 ? items.length : place,
    1,
    ...(value === undefined ? [] : [`${key}=${value}`]),
  );
  return columnOf(items);
}
