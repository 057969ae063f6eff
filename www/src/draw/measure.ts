// Text widths without a DOM. They are those of the widest common sans-serif faces, so that a picture laid out
// in Node, or opened later with other fonts, still has no overlap.

const EMS: [RegExp, number][] = [
  [/[\p{M}\u200b-\u200f]/u, 0],
  [/[ilj'’]/, 0.3],
  [/[IJ.,:;|!/ ·]/, 0.35],
  [/[frt()[\]-]/, 0.42],
  [/[mwMW%@&#<>=+~^…—œŒæÆ]/, 1],
  [/[\x21-\x40\x5b-\x7e]/, 0.64],
  [/[A-Z]/, 0.77],
  [/\p{Script=Latin}/u, 0.8],
  [/[\p{Script=Hebrew}\p{Script=Arabic}]/u, 0.8],
  [/\p{Extended_Pictographic}/u, 1.4],
];
const OTHER_EM = 1.1;
const BOLD = 1.14;

const known = new Map<string, number>();

function emOf(character: string): number {
  let em = known.get(character);
  if (em === undefined)
    known.set(
      character,
      (em = EMS.find(([kind]) => kind.test(character))?.[1] ?? OTHER_EM),
    );
  return em;
}

export function textWidth(text: string, size: number, bold = false): number {
  let ems = 0;
  for (const character of text.normalize("NFD")) ems += emOf(character);
  return Math.ceil(ems * size * (bold ? BOLD : 1));
}

/** Cuts text to a width, ending it with an ellipsis. */
export function shorten(text: string, size: number, width: number): string {
  if (textWidth(text, size) <= width) return text;
  let kept = "";
  for (const character of text) {
    if (textWidth(`${kept}${character}…`, size) > width) break;
    kept += character;
  }
  return `${kept}…`;
}
