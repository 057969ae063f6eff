// A treebank of several files. The engine reads them as one, and each is written back as a file of its own.

import { gunzipSync } from "fflate";

/** One file of a project, and what was taken off it to join it to the others. */
export interface Member {
  readonly name: string;
  /** The line of the joined text at which its first sentence starts. */
  readonly line: number;
  /** What stands before its first sentence, such as a byte order mark, and after its last word. */
  readonly opening: string;
  readonly ending: string;
  readonly isCrlf: boolean;
}

export interface NamedBytes {
  name: string;
  bytes: Uint8Array;
}

const GZIP_MAGIC = [0x1f, 0x8b];

function lineEnds(text: string): number {
  return text.split("\n").length - 1;
}

function conlluOf({ name, bytes }: NamedBytes): string {
  const isPacked = GZIP_MAGIC.every((byte, at) => bytes[at] === byte);
  let text = "";
  try {
    text = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(
      isPacked ? gunzipSync(bytes) : bytes,
    );
  } catch {
    // It is refused below.
  }
  if (/^\ufeff?1(\t[^\t\n]*){9}$/m.test(text)) return text;
  throw new Error(
    `${name} is not CoNLL-U in UTF-8, so nothing was opened. Leave it out, or open it alone and export it as CoNLL-U first.`,
  );
}

/** Files from several folders may share a name. */
function freeName(wanted: string, taken: readonly Member[]): string {
  let name = wanted;
  for (let copy = 2; taken.some((own) => own.name === name); copy++)
    name = wanted.replace(/(\.\w+)?$/, ` (${copy})$1`);
  return name;
}

export function joinFiles(files: readonly NamedBytes[]): {
  bytes: Uint8Array;
  members: Member[];
} {
  const members: Member[] = [];
  let [joined, line] = ["", 1];
  for (const file of files) {
    const text = conlluOf(file);
    const [opening = ""] = /^\ufeff?(\r?\n)*/.exec(text) ?? [];
    const [rest = ""] =
      /^[^\r\n]*/.exec(text.slice(text.lastIndexOf("\t"))) ?? [];
    const end = text.lastIndexOf("\t") + rest.length;
    const isCrlf = text.includes("\r\n") && !/(?<!\r)\n/.test(text);
    const body = `${text.slice(opening.length, end)}\n\n`;
    const name = freeName(file.name.replace(/\.gz$/i, ""), members);
    members.push({ name, line, opening, ending: text.slice(end), isCrlf });
    joined += isCrlf ? body.replaceAll("\r\n", "\n") : body;
    line += lineEnds(body);
  }
  return { bytes: new TextEncoder().encode(joined), members };
}

/** Some sentences of a file, in that file's own dress. */
export function asFile(
  { name, opening, ending, isCrlf }: Member,
  conllu: Uint8Array,
): NamedBytes {
  const body = new TextDecoder().decode(conllu).replace(/\n\n$/, "");
  const text = isCrlf ? body.replaceAll("\n", "\r\n") : body;
  return { name, bytes: new TextEncoder().encode(opening + text + ending) };
}

/** The file that holds a line of the joined text. */
export function memberAt(
  members: readonly Member[] | undefined,
  line: number,
): Member | undefined {
  return members?.findLast((member) => member.line <= line);
}

/** Turns the line of the joined text that a message starts with into a line of a file. */
export function located(
  members: readonly Member[] | undefined,
  message: string,
): string {
  return message.replace(/^line (\d+)/i, (whole, number: string) => {
    const member = memberAt(members, Number(number));
    return member
      ? `${member.name}, line ${Number(number) - member.line + 1 + lineEnds(member.opening)}`
      : whole;
  });
}
