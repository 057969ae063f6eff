// The rows of a sentence in CoNLL-U.

const COLUMNS = [
  "id",
  "form",
  "lemma",
  "upos",
  "xpos",
  "feats",
  "head",
  "deprel",
  "deps",
  "misc",
] as const;

export type Row = Record<(typeof COLUMNS)[number], string>;

/** Nothing for a comment or a blank line. */
export function readRow(line: string): Row | undefined {
  const cells = line.split("\t");
  if (line.startsWith("#") || cells.length !== COLUMNS.length) return undefined;
  return Object.fromEntries(
    COLUMNS.map((name, index) => [name, cells[index]]),
  ) as Row;
}

export function writeRow(row: Row): string {
  return COLUMNS.map((name) => row[name]).join("\t");
}

/** The sentence with some cells of its rows replaced. */
export function mapRows(
  conllu: string,
  change: (row: Row) => Partial<Row> | undefined,
): string {
  const lines = conllu.split("\n").map((line) => {
    const row = readRow(line);
    const cells = row && change(row);
    return cells ? writeRow({ ...row, ...cells }) : line;
  });
  return lines.join("\n");
}

/** Sentences, each with the blank lines that follow it. */
export function blocksOf(conllu: string): string[] {
  return conllu.split(/(?<=\n\r?\n)(?![\r\n])/);
}
