// Files that are picked or dropped: an input, a gold file or a pack.

import type { Teaching } from "../../exercise/teaching.js";
import { isLanguage } from "../../lib/languages.js";
import type { Session } from "../state/session.js";
import { on, part } from "./common.js";

/** A text box with more than this makes typing slow. */
export const LONGEST_TEXT = 100_000;
const PACK_MAGIC = "ARCMEND\0";

/** The file's text, if a text box can hold it unchanged. Other encodings are left to the engine's reader. */
function editableText(bytes: Uint8Array): string | undefined {
  if (bytes.length > LONGEST_TEXT || bytes.includes(0)) return undefined;
  const text = new TextDecoder().decode(bytes);
  return text.includes("\ufffd") ? undefined : text;
}

async function openPack(
  session: Session,
  name: string,
  bytes: Uint8Array,
): Promise<void> {
  // It is tried first, so that a bad pack leaves the work as it is.
  const host = await session.engines.start(bytes);
  const { language } = host.info;
  host.dispose();
  session.change({
    pack: session.files.add(name, bytes),
    ...(isLanguage(language) && { language }),
  });
  session.say(`Now using the pack ${name}.`);
}

/** Whether the work on show was done on a file of this name, which the browser could not keep. */
async function isAwaited(
  { work: { file }, files }: Session,
  name: string,
): Promise<boolean> {
  return file?.name === name && !(await files.find(file));
}

/** Opens an input or a pack, whichever the file is. */
export async function openInput(session: Session, file: File): Promise<void> {
  const { name } = file;
  const bytes = new Uint8Array(await file.arrayBuffer());
  const text = editableText(bytes);
  const hasMagic =
    new TextDecoder().decode(bytes.subarray(0, PACK_MAGIC.length)) ===
    PACK_MAGIC;
  if (hasMagic || name.endsWith(".arcmend"))
    await openPack(session, name, bytes);
  else if (await isAwaited(session, name))
    session.change({ file: session.files.add(name, bytes) });
  else
    session.open(
      text === undefined
        ? { name, file: session.files.add(name, bytes) }
        : { name, text },
    );
}

async function openGold(session: Session, file: File): Promise<void> {
  session.change({
    gold: session.files.add(
      file.name,
      new Uint8Array(await file.arrayBuffer()),
    ),
  });
  session.look({ tab: "method" });
}

function mountPicker(
  session: Session,
  id: string,
  open: typeof openInput,
): void {
  const input = part<HTMLInputElement>(id);
  on(`${id}-button`, () => input.click());
  input.onchange = () => {
    const file = input.files?.[0];
    if (file) open(session, file).catch(session.report);
    input.value = "";
  };
}

export function mountFiles(session: Session, teaching: Teaching): void {
  mountPicker(session, "file", async (_, file) => {
    if (!(await teaching.takes([file]))) await openInput(session, file);
  });
  mountPicker(session, "gold", openGold);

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
    const open = async () => {
      if (await teaching.takes([file, ...more])) return;
      if (more.length) session.say(`One file at a time: opened ${file.name}.`);
      await (isGold ? openGold : openInput)(session, file);
    };
    open().catch(session.report);
  });
}
