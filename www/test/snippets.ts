// Runs the code blocks of a page of the manual as a reader would: in order, in one shell, at the top of a built checkout.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, symlinkSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { marked, type Tokens } from "marked";
import { at, COMMAND, text } from "../scripts/paths.js";

const END = "=== end of a block ===";

export function blocksOf(path: string): Tokens.Code[] {
  const blocks: Tokens.Code[] = [];
  void marked.walkTokens(marked.lexer(text(path)), (token) => {
    if (token.type === "code") blocks.push(token as Tokens.Code);
  });
  return blocks;
}

/** The build has been run before any test. */
function withoutBuilds(script: string): string {
  return script.replace(/^\.\/build\.sh( serve| test)? *(#.*)?$/gm, "");
}

function scriptOf({ lang, text }: Tokens.Code): string {
  if (lang === "sh") return withoutBuilds(text);
  if (lang === "js") return `node --input-type=module <<'END'\n${text}\nEND`;
  // A workflow is run by its own test, and a text is typed into the page.
  assert.ok(["output", "yaml", "text"].includes(lang ?? ""), text);
  return "";
}

export function shell(script: string, folder: string) {
  return spawnSync("bash", ["-e", "-o", "pipefail", "-c", script], {
    cwd: folder,
    encoding: "utf8",
    env: {
      ...process.env,
      PATH: dirname(COMMAND) + delimiter + process.env.PATH,
      npm_config_offline: "true",
      npm_config_audit: "false",
    },
  });
}

/** Gives all that was printed. */
export function runBlocks(path: string, folder: string): string {
  cpSync(at("examples"), join(folder, "examples"), { recursive: true });
  mkdirSync(join(folder, "target"));
  for (const built of ["dist", "target/release"])
    symlinkSync(at(built), join(folder, built));
  const blocks = blocksOf(path);
  // The shell would go on after a failure on the left of `&&`.
  const script = blocks.map(
    (block) => `${scriptOf(block).replaceAll(" && ", "\n")}\necho "${END}"`,
  );
  const { status, stdout, stderr } = shell(script.join("\n"), folder);
  assert.equal(status, 0, stdout + stderr);
  const outputs = stdout.split(END);
  assert.equal(outputs.length, blocks.length + 1);
  for (const [place, { lang, text }] of blocks.entries()) {
    const printed = outputs[place - 1] ?? "";
    if (lang === "output")
      assert.ok(
        printed.includes(`\n${text}\n`),
        `${path} shows\n${text}\nbut this was printed:${printed}`,
      );
  }
  return stdout;
}
