// The module that only parses and corrects, cut from the whole one so that it needs no build of its own.

import { execFileSync } from "node:child_process";
import {
  existsSync,
  mkdirSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { dirname } from "node:path";
import { bytes, stamp } from "./files.js";
import { at, MODULE } from "./paths.js";

/** The exports that serve whole treebanks. wasm-bindgen's script looks an export up only when it is called. */
const TOOLS = /^(__wbg_)?(treebank|check)_|^(pack_open|diff|evaluate)$/;

export function leanModule(path: string): Buffer {
  const whole = bytes(path);
  const folder = at(dirname(path), "lean");
  const lean = at(folder, `${stamp(whole, TOOLS.source)}.wasm`);
  if (existsSync(lean)) return bytes(lean);

  // Node 20 cannot compile the relaxed build, but both builds have the same exports.
  const plain = new WebAssembly.Module(bytes(MODULE));
  const kept = WebAssembly.Module.exports(plain)
    .map(({ name }) => name)
    .filter((name) => !TOOLS.test(name));
  const [graph, unfinished] = [
    at(folder, "graph.json"),
    at(folder, "unfinished.wasm"),
  ];
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);
  writeFileSync(
    graph,
    JSON.stringify(kept.map((name) => ({ name, export: name, root: true }))),
  );
  execFileSync(
    process.execPath,
    [
      at("www/node_modules/binaryen/bin/wasm-metadce"),
      at(path),
      "-f",
      graph,
      "-o",
      unfinished,
    ],
    { stdio: ["ignore", "ignore", "inherit"] },
  );
  renameSync(unfinished, lean);
  return bytes(lean);
}
