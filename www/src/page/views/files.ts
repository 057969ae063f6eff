// Files that are picked or dropped: an input, the files of a project, another version, a gold file or a pack.

import type { Teaching } from "../../exercise/teaching.js";
import { isLanguage } from "../../lib/languages.js";
import { engine } from "../engine/engine.js";
import { joinFiles, type Member, type NamedBytes } from "../model/project.js";
import { isBackup } from "../saved/backup.js";
import { addFile, findFile, LONGEST_TEXT } from "../saved/files.js";
import { change, doc, open } from "../state/documents.js";
import { report, say } from "../state/messages.js";
import { compareWith } from "../state/versions.js";
import { view } from "../state/view.js";
import { on, part } from "./common.js";
import { openBackup } from "./documents.js";

const PACK_MAGIC = "ARCMEND\0";

/** The file's text, if a text box can hold it unchanged. Other encodings are left to the engine's reader. */
function editableText(bytes: Uint8Array): string | undefined {
  if (bytes.length > LONGEST_TEXT || bytes.includes(0)) return undefined;
  const text = new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes);
  return /\ufffd|\r(?!\n)/.test(text) ? undefined : text;
}

async function openPack(name: string, bytes: Uint8Array): Promise<void> {
  // It is tried first, so that a bad pack leaves the work as it is.
  const language = (await (await engine()).describe(bytes))?.language;
  change({
    pack: addFile(name, bytes),
    ...(isLanguage(language) && { language }),
  });
  say(`Now using the pack ${name}.`);
}

/** Whether the work on show was done on a file of this name, which the browser could not keep. */
async function isAwaited(name: string): Promise<boolean> {
  const { file } = doc.value;
  return file?.name === name && !(await findFile(file));
}

/** Opens an input, a pack or a backup, whichever the file is. */
export async function openInput(file: File): Promise<void> {
  if (await isBackup(file)) return openBackup(file);
  const { name } = file;
  const bytes = new Uint8Array(await file.arrayBuffer());
  const text = editableText(bytes);
  const hasMagic =
    new TextDecoder().decode(bytes.subarray(0, PACK_MAGIC.length)) ===
    PACK_MAGIC;
  if (hasMagic || name.endsWith(".arcmend")) await openPack(name, bytes);
  else if (await isAwaited(name)) change({ file: addFile(name, bytes) });
  else
    open(
      text === undefined
        ? { name, file: addFile(name, bytes) }
        : { name, text },
    );
}

/** Several files of one treebank, in the order of their names. */
async function readTreebank(
  files: readonly File[],
): Promise<NamedBytes & { members?: Member[] }> {
  const read = await Promise.all(
    files.map(async (file) => ({
      name: file.name,
      bytes: new Uint8Array(await file.arrayBuffer()),
    })),
  );
  read.sort((a, b) => a.name.localeCompare(b.name, "en", { numeric: true }));
  const [first, ...rest] = read;
  return first && !rest.length
    ? first
    : {
        name: `${first?.name.replace(/(\.\w+)?(\.gz)?$/i, "")} and ${rest.length} more`,
        ...joinFiles(read),
      };
}

async function openProject(files: readonly File[]): Promise<void> {
  const { name, bytes, members } = await readTreebank(files);
  const input = { file: addFile(name, bytes), members };
  if (await isAwaited(name)) change(input);
  else open({ name, ...input });
  say(
    `Opened ${files.length} files as one project. Each is exported as a file of its own.`,
  );
}

async function openGold(files: readonly File[]): Promise<void> {
  const { name, bytes } = await readTreebank(files);
  change({ gold: addFile(name, bytes) });
  view.tab.value = "method";
}

async function openVersion(files: readonly File[]): Promise<void> {
  await compareWith(await readTreebank(files));
}

function mountPicker(id: string, take: (files: File[]) => Promise<void>): void {
  const input = part<HTMLInputElement>(id);
  on(`${id}-button`, () => input.click());
  input.onchange = () => {
    const files = [...(input.files ?? [])];
    if (files.length) take(files).catch(report);
    input.value = "";
  };
}

export function mountFiles(teaching: Teaching): void {
  async function openAny(files: File[]): Promise<void> {
    if (await teaching.takes(files)) return;
    const [file, ...more] = files;
    await (file && !more.length ? openInput(file) : openProject(files));
  }
  mountPicker("file", openAny);
  mountPicker("gold", openGold);
  mountPicker("version", openVersion);

  const highlight = (isOver: boolean) =>
    document.body.classList.toggle("dropping", isOver);
  addEventListener("dragover", (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    highlight(true);
  });
  addEventListener(
    "dragleave",
    (event) => event.relatedTarget ?? highlight(false),
  );
  addEventListener("drop", (event) => {
    highlight(false);
    const files = [...(event.dataTransfer?.files ?? [])];
    if (!files.length) return;
    event.preventDefault();
    const isOn = (id: string) =>
      event.target instanceof Node && part(id).contains(event.target);
    const take = isOn("scores")
      ? openGold
      : isOn("versions-panel")
        ? openVersion
        : openAny;
    take(files).catch(report);
  });
}
