// Files that are picked or dropped: an input, a gold file or a pack.

import type { Teaching } from "../../exercise/teaching.js";
import { isLanguage } from "../../lib/languages.js";
import { engine } from "../engine/engine.js";
import { isBackup } from "../saved/backup.js";
import { addFile, findFile, LONGEST_TEXT } from "../saved/files.js";
import { change, doc, open } from "../state/documents.js";
import { report, say } from "../state/messages.js";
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

async function openGold(file: File): Promise<void> {
  change({
    gold: addFile(file.name, new Uint8Array(await file.arrayBuffer())),
  });
  view.tab.value = "method";
}

function mountPicker(id: string, take: typeof openInput): void {
  const input = part<HTMLInputElement>(id);
  on(`${id}-button`, () => input.click());
  input.onchange = () => {
    const file = input.files?.[0];
    if (file) take(file).catch(report);
    input.value = "";
  };
}

export function mountFiles(teaching: Teaching): void {
  mountPicker("file", async (file) => {
    if (!(await teaching.takes([file]))) await openInput(file);
  });
  mountPicker("gold", openGold);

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
    const [file, ...more] = [...(event.dataTransfer?.files ?? [])];
    if (!file) return;
    event.preventDefault();
    const isGold =
      event.target instanceof Node && part("scores").contains(event.target);
    const take = async () => {
      if (await teaching.takes([file, ...more])) return;
      if (more.length) say(`One file at a time: opened ${file.name}.`);
      await (isGold ? openGold : openInput)(file);
    };
    take().catch(report);
  });
}
