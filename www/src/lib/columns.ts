// The values in CoNLL-U's columns.

/** What CoNLL-U writes in a column that has no value. */
export const BLANK = "_";

export function itemsOf(column: string): string[] {
  return column === BLANK ? [] : column.split("|");
}

/** The value of a key in a `Key=Value|Key=Value` column. */
export function itemValue(column: string, key: string): string | undefined {
  const start = `${key}=`;
  if (!column.includes(start)) return undefined;
  return itemsOf(column)
    .find((item) => item.startsWith(start))
    ?.slice(start.length);
}
