// Downloads, and the link to a sentence.

import { download, h } from "../../dom/dom.js";
import { drawSvg } from "../../draw/svg.js";
import { drawTikz } from "../../draw/tikz.js";
import { type Entry, inputOf } from "../state/entry.js";
import { writeLink } from "../state/link.js";
import { pinnedRows } from "../state/marks.js";
import { written } from "../state/output.js";
import type { Session } from "../state/session.js";
import type { Solver } from "../state/solver.js";
import { on, part } from "./common.js";
import { onShow } from "./tree.js";

/** Pictures wrap at the width of a slide, whatever the screen's. */
const PICTURE_WIDTH = 1200;
const PNG_SCALE = 3;
/** Phones refuse a larger canvas. */
const MOST_PIXELS = 16_000_000;
const LONGEST_SIDE = 16_000;

async function toPng(svg: string): Promise<Blob> {
  const image = h("img", {
    src: `data:image/svg+xml,${encodeURIComponent(svg)}`,
  });
  await image.decode();
  const { width, height } = image;
  const scale = Math.min(
    PNG_SCALE,
    Math.sqrt(MOST_PIXELS / (width * height)),
    LONGEST_SIDE / Math.max(width, height),
  );
  const canvas = new OffscreenCanvas(
    Math.floor(width * scale),
    Math.floor(height * scale),
  );
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob({ type: "image/png" });
}

function stem({ work }: Session): string {
  return (
    (work.title ?? work.name)?.replace(
      /(\.mended|\.accepted)?(\.\w+)?(\.gz)?$/,
      "",
    ) || "arcmend"
  );
}

/** Waits for the whole document. */
async function whole(
  session: Session,
): Promise<{ entries: readonly Entry[]; solver: Solver }> {
  if (session.status.kind === "running")
    session.say("The download will start when the whole file is done.");
  await session.settled();
  const { entries, solver, status } = session;
  if (status.kind === "stopped")
    throw new Error(
      "The run was stopped, so sentences would be missing. Run it again.",
    );
  if (!entries.length || !solver)
    throw new Error("There is nothing to export yet.");
  return { entries, solver };
}

async function saveConllu(
  session: Session,
  which: "mended" | "accepted",
): Promise<void> {
  const { entries, solver } = await whole(session);
  const sentences =
    which === "accepted"
      ? await Promise.all(entries.map((entry) => solver.decided(entry)))
      : undefined;
  download(
    `${stem(session)}.${which}.conllu`,
    new Blob(written(entries, sentences), { type: "application/x-conllu" }),
  );
}

async function saveJson(session: Session): Promise<void> {
  const { entries } = await whole(session);
  const sentences = entries.map(({ sentence }) => ({
    ...sentence,
    explanation: undefined,
  }));
  const json = JSON.stringify({
    sentences,
    notices: session.notices,
    judgement: session.judgement,
  });
  download(
    `${stem(session)}.mended.json`,
    new Blob([json], { type: "application/json" }),
  );
}

async function savePicture(
  session: Session,
  format: "svg" | "png" | "tex",
): Promise<void> {
  const shown = onShow(session);
  if (!shown) throw new Error("There is no tree to export yet.");
  const { sentence, options } = shown;
  const name = `${stem(session)}-${session.view.index + 1}.${format}`;
  if (format === "tex")
    return download(
      name,
      new Blob([drawTikz(sentence, options)], { type: "application/x-tex" }),
    );
  const svg = drawSvg(sentence, {
    ...options,
    width: session.view.wrap ? PICTURE_WIDTH : undefined,
  });
  download(
    name,
    format === "png"
      ? await toPng(svg)
      : new Blob([svg], { type: "image/svg+xml" }),
  );
}

async function share(session: Session): Promise<void> {
  const { entry, solver, work } = session;
  if (!entry || !solver)
    throw new Error("There is no sentence to link to yet.");
  // Words that were split or merged by hand would be cut otherwise from the text.
  const isText = solver.fromText && entry.piece.input === undefined;
  const input = solver.fromText ? entry.conllu : inputOf(entry.base);
  const text = isText
    ? entry.sentence.text
    : pinnedRows(input, entry.pins, false);
  // Out of its document the sentence would be judged otherwise.
  const { trust } =
    session.entries.length > 1 ? await solver.replay(entry) : work;
  const fragment = writeLink({
    work: { ...work, text, trust },
    pins: entry.pins,
  });
  const field = part<HTMLInputElement>("link");
  field.value = new URL(fragment, location.href).href;
  part<HTMLDialogElement>("link-dialog").showModal();
  field.select();
  // There is no clipboard on plain http, and a browser may refuse it.
  const isCopied = await Promise.resolve()
    .then(() => navigator.clipboard.writeText(field.value))
    .then(
      () => true,
      () => false,
    );
  const warning = work.pack ? " It does not hold your pack." : "";
  part("link-note").textContent =
    (isCopied ? "Copied to the clipboard." : "Copy it from here.") + warning;
}

export function mountExport(session: Session): void {
  const menu = part<HTMLDetailsElement>("export");
  const offer = (id: string, action: () => Promise<void>) =>
    on(id, () => {
      menu.open = false;
      action().catch(session.report);
    });
  offer("export-conllu", () => saveConllu(session, "mended"));
  offer("export-accepted", () => saveConllu(session, "accepted"));
  offer("export-json", () => saveJson(session));
  // Plain text has no arcs of its own to go back to.
  session.watch(
    () => [session.solver],
    () => (part("export-accepted").hidden = session.solver?.fromText ?? false),
  );
  for (const format of ["svg", "png", "tex"] as const)
    offer(`export-${format}`, () => savePicture(session, format));
  offer("share", () => share(session));
  menu.onkeydown = ({ key }) => {
    if (key !== "Escape") return;
    menu.open = false;
    menu.querySelector("summary")?.focus();
  };
  addEventListener("pointerdown", ({ target }) => {
    if (!(target instanceof Node && menu.contains(target))) menu.open = false;
  });
}
