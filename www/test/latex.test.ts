// The TikZ export, compiled with no more than the preamble that it asks for.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { drawTikz, HOSTILE } from "./samples.js";

const hasLatex =
  spawnSync("kpsewhich", ["tikz-dependency.sty", "environ.sty"]).status === 0;
const skip = !hasLatex && "LaTeX with tikz-dependency is not installed";

const FORMS = [
  ..."« Œil » ‹ çà › Noël l’été „Příliš žluťoučký ďábel“ kůň – … ¿Año? Größe não € 5°".split(
    " ",
  ),
  ...HOSTILE,
  ...'[ ] | " ~ ^ _ # $ { } \\\\'.split(" "),
];

function pictureOf(forms: string[]): string {
  const words = forms.map((form, index) => ({
    form,
    upos: form,
    head: index,
    deprel: form,
  }));
  return drawTikz({
    words,
    edits: [{ word: 1, from: { head: 2, deprel: "old" } }],
  });
}

/** Returns the log. */
function compile(preamble: string[], pictures: string[]): string {
  const folder = mkdtempSync(join(tmpdir(), "arcmend-"));
  try {
    const lines = [
      "\\documentclass{article}",
      ...preamble,
      "\\begin{document}",
      ...pictures,
      "\\end{document}",
    ];
    writeFileSync(join(folder, "trees.tex"), lines.join("\n"));
    // A draft needs no glyphs, so none is generated.
    const flags = [
      "-draftmode",
      "-halt-on-error",
      "-interaction=batchmode",
      "-no-shell-escape",
    ];
    spawnSync("pdflatex", [...flags, "trees.tex"], { cwd: folder });
    return readFileSync(join(folder, "trees.log"), "latin1");
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

test(
  "the TikZ export compiles, with accents, guillemets and hostile text",
  { skip },
  () => {
    const pictures = [];
    for (let start = 0; start < FORMS.length; start += 6)
      pictures.push(pictureOf(FORMS.slice(start, start + 6)));
    const asked = pictures[0]?.match(/\\usepackage(\[\w+\])?\{[\w-]+\}/g) ?? [];
    const log = compile(asked, pictures);
    assert.equal(
      /^!.*(\n.*){5}|Missing character.*/m.exec(log)?.[0],
      undefined,
    );
    assert.ok(log.includes("(./trees.aux)"), "it reached the end");

    const withoutT1 = asked.filter((line) => !line.includes("T1"));
    assert.match(compile(withoutT1, pictures), /unavailable in encoding OT1/);
  },
);
