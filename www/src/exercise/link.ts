// An exercise in a URL's fragment, which browsers never send to a server: its file, deflated, in base64url.

import { type Exercise, exerciseIn, LARGEST_FILE, readFile } from "./format.js";

const PREFIX = "#exercise=";

export function isExerciseLink(fragment: string): boolean {
  return fragment.startsWith(PREFIX);
}

export async function writeLink(exercise: Exercise): Promise<string> {
  const deflated = new Blob([JSON.stringify(exercise)])
    .stream()
    .pipeThrough(new CompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(deflated).arrayBuffer());
  const base64 = btoa(
    Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""),
  );
  return (
    PREFIX +
    base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")
  );
}

async function inflate(code: string): Promise<string> {
  const binary = atob(code.replaceAll("-", "+").replaceAll("_", "/"));
  const reader = new Blob([
    Uint8Array.from(binary, (character) => character.charCodeAt(0)),
  ])
    .stream()
    .pipeThrough(new DecompressionStream("deflate"))
    .pipeThrough(new TextDecoderStream())
    .getReader();
  let text = "";
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    text += next.value;
    if (text.length > LARGEST_FILE) throw new RangeError("too long");
  }
  return text;
}

export async function readLink(fragment: string): Promise<Exercise> {
  const text = await inflate(fragment.slice(PREFIX.length)).catch(() => {
    throw new Error(
      "The link is damaged or cut short. Ask for it again, or for the exercise as a file.",
    );
  });
  return exerciseIn(readFile(text));
}
