// Downloads, and the link to a sentence.

import { effect } from "@preact/signals-core";
import type { Wasm } from "arcmend:bindings";
import { zipSync } from "fflate";
import { download, h } from "../../dom/dom.js";
import { drawSvg } from "../../draw/svg.js";
import { drawTikz } from "../../draw/tikz.js";
import { isDone } from "../model/lessons.js";
import { writeLink } from "../model/link.js";
import { memberAt } from "../model/project.js";
import { doc } from "../state/documents.js";
import { report, say } from "../state/messages.js";
import { finishedRun, writeMembers } from "../state/output.js";
import {
  isText,
  isWorkbench,
  judgement,
  live,
  maker,
  notices,
  packInfo,
  type Run,
  sentence,
  status,
  trustAlone,
} from "../state/run.js";
import { view } from "../state/view.js";
import { on, part, setText } from "./common.js";
import { onShow } from "./drawn.js";

/** Pictures wrap at the width of a slide, whatever the screen's. */
const PICTURE_WIDTH = 1200;
const CONLLU_TYPE = "application/x-conllu";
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

function stem(): string {
  const { title, name } = doc.value;
  const ending =
    /(\.mended|\.accepted|\.proposed|\.done)?(\.[a-z]\w*)?(\.gz)?$/i;
  return (title ?? name)?.replace(ending, "") || "arcmend";
}

function whole(): Promise<Run> {
  if (status.value.kind === "running")
    say("The download will start when the whole file is done.");
  return finishedRun();
}

async function saveConllu(which: Wasm.Layer | "done"): Promise<void> {
  const run = await whole();
  const isPart = which === "done";
  const layer = isPart ? "shown" : which;
  const chosen = isPart ? run.sentences.filter(isDone) : run.sentences;
  if (!chosen.length) throw new Error("No sentence is marked as done yet.");
  const name = `${stem()}.${which === "shown" ? "mended" : which}`;
  if (run.history.doc.members) {
    const files = await writeMembers(run, layer, chosen);
    const archive = zipSync(
      Object.fromEntries(files.map((file) => [file.name, file.bytes])),
      { level: 1 },
    );
    return download(
      `${name}.zip`,
      new Blob([archive.slice()], { type: "application/zip" }),
    );
  }
  const places = isPart ? chosen.map(({ place }) => place) : null;
  const bytes = await run.treebank.write(layer, places);
  download(`${name}.conllu`, new Blob([bytes.slice()], { type: CONLLU_TYPE }));
}

/** The file of a project that the sentence on show is in, under its own name. */
async function saveMember(): Promise<void> {
  const run = await whole();
  const { members } = run.history.doc;
  const member = memberAt(members, sentence.value?.line ?? 0);
  const own = run.sentences.filter(
    ({ line }) => memberAt(members, line) === member,
  );
  for (const { name, bytes } of await writeMembers(run, "shown", own))
    download(name, new Blob([bytes.slice()], { type: CONLLU_TYPE }));
}

/** In the form of the command's JSON. */
async function saveJson(): Promise<void> {
  const own = new Set([
    "place",
    "proposals",
    "decisions",
    "concerns",
    "isReworded",
  ]);
  const content = {
    sentences: (await whole()).sentences,
    notices: notices.value,
    judgement: judgement.value,
  };
  const json = JSON.stringify(content, (key, value: unknown) =>
    own.has(key) ? undefined : value,
  );
  download(
    `${stem()}.mended.json`,
    new Blob([json], { type: "application/json" }),
  );
}

async function savePicture(format: "svg" | "png" | "tex"): Promise<void> {
  const shown = onShow.value;
  if (!shown) throw new Error("There is no tree to export yet.");
  const { sentence, options } = shown;
  const name = `${stem()}-${view.index.value + 1}.${format}`;
  if (format === "tex")
    return download(
      name,
      new Blob([drawTikz(sentence, options)], { type: "application/x-tex" }),
    );
  const svg = drawSvg(sentence, {
    ...options,
    width: view.wrap.value ? PICTURE_WIDTH : undefined,
  });
  download(
    name,
    format === "png"
      ? await toPng(svg)
      : new Blob([svg], { type: "image/svg+xml" }),
  );
}

async function share(): Promise<void> {
  const [shown, run] = [sentence.value, live.value];
  if (!shown || !run) throw new Error("There is no sentence to link to yet.");
  // Words that were edited by hand would be cut otherwise from the text.
  const isPlain = isText.value && !shown.isReworded;
  const text = isPlain ? shown.text : await run.treebank.rows(shown.place);
  const fragment = writeLink({
    ...doc.value,
    text,
    trust: trustAlone(),
    maker: maker.value,
    linked: shown.decisions,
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
  const warning = doc.value.pack ? " It does not hold your pack." : "";
  part("link-note").textContent =
    (isCopied ? "Copied to the clipboard." : "Copy it from here.") + warning;
}

export function mountExport(): void {
  const menu = part<HTMLDetailsElement>("export");
  const offer = (id: string, action: () => Promise<void>) =>
    on(id, () => {
      menu.open = false;
      action().catch(report);
    });
  offer("export-conllu", () => saveConllu("shown"));
  offer("export-accepted", () => saveConllu("accepted"));
  offer("export-proposed", () => saveConllu("proposed"));
  offer("export-done", () => saveConllu("done"));
  offer("export-member", saveMember);
  offer("export-json", saveJson);
  effect(() => {
    // Plain text has no arcs of its own to go back to.
    part("export-accepted").hidden = !!isText.value;
    part("export-member").hidden = !doc.value.members;
    setText(
      "export-scope",
      doc.value.members ? "All files, in one zip" : "All sentences",
    );
    part("export-done").hidden = !isWorkbench.value;
    part("export-proposed").hidden =
      maker.value !== "people" || !packInfo.value;
  });
  for (const format of ["svg", "png", "tex"] as const)
    offer(`export-${format}`, () => savePicture(format));
  offer("share", () => share());
  menu.onkeydown = ({ key }) => {
    if (key !== "Escape") return;
    menu.open = false;
    menu.querySelector("summary")?.focus();
  };
  addEventListener("pointerdown", ({ target }) => {
    if (!(target instanceof Node && menu.contains(target))) menu.open = false;
  });
}
