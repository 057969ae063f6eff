// Paints a layout. Colours are plain attributes, so the picture looks the same in an editor, on a slide and
// under a content security policy that forbids styles.

import { type Arc, doubtOf, percent } from "./arcs.js";
import { hasRightToLeft } from "./direction.js";
import {
  FONT,
  type Label,
  LABEL_HEIGHT,
  layOut,
  MARGIN,
  NOTE_GAP,
  NOTE_HEIGHT,
  PIN_WIDTH,
  WORD_HEIGHT,
} from "./layout.js";
import type { Layout, PlacedWord, Row, Segment } from "./layout.js";
import { type Shape, shape, SVG_NAMESPACE } from "./shape.js";
import type { DrawnSentence, DrawOptions } from "./types.js";

const PALETTES = {
  light: {
    paper: "#ffffff",
    ink: "#1b2430",
    soft: "#586474",
    kept: "#586474",
    new: "#0757ba",
    old: "#b4430b",
    sure: "#eef1f5",
    unsure: "#ffecc2",
    highlight: "#cdf0dc",
  },
  dark: {
    paper: "#171c24",
    ink: "#e8ecf2",
    soft: "#a3aebd",
    kept: "#a3aebd",
    new: "#7db8ff",
    old: "#ffa36b",
    sure: "#252d39",
    unsure: "#4d3c14",
    highlight: "#1a4232",
  },
};
type Palette = (typeof PALETTES)["light"];

const FAMILY = "system-ui, 'Segoe UI', Roboto, Helvetica, Arial, sans-serif";
const CORNER = 8;
const ARROW = 7;

const n = (value: number) => Math.round(value * 10) / 10;

/** An arc in words. */
export function describeArc(sentence: DrawnSentence, arc: Arc): string {
  const form = (id: number) => `“${sentence.words[id - 1]?.form ?? ""}”`;
  const link = arc.head ? `${arc.deprel} of ${form(arc.head)}` : "the root";
  if (arc.version) return `${form(arc.word)} is ${link} in ${arc.version}`;
  const confidence =
    arc.confidence === undefined ? "" : `, ${percent(arc.confidence)} sure`;
  const state = arc.pinned
    ? ", pinned"
    : arc.kind === "new"
      ? ", corrected"
      : "";
  return `${form(arc.word)} ${arc.kind === "old" ? "was" : "is"} ${link}${confidence}${state}`;
}

/** `base` is the edge of the words, and `away` the direction in which arcs leave it. */
function route(
  { shape: kind, from, to, rise }: Segment,
  base: number,
  away: number,
): string {
  const y = base + away * rise;
  const turn = Math.sign(to - from) * Math.min(CORNER, Math.abs(to - from) / 2);
  const bend = n(y - away * CORNER);
  const leave = `M${n(from)} ${n(base)}V${bend}Q${n(from)} ${n(y)} ${n(from + turn)} ${n(y)}`;
  const tip = `V${n(base + away * (ARROW - 1))}`;
  const arrive = `H${n(to - turn)}Q${n(to)} ${n(y)} ${n(to)} ${bend}${tip}`;
  if (kind === "whole") return leave + arrive;
  if (kind === "out") return `${leave}H${n(to)}`;
  return `M${n(from)} ${n(y)}${kind === "root" ? tip : arrive}`;
}

function paintLine(segment: Segment, row: Row, palette: Palette): Shape {
  const { arc, to } = segment;
  const [base, away] = arc.below ? [row.bottom, 1] : [row.top, -1];
  const d = route(segment, base, away);
  if (segment.shape === "out")
    return shape("path", {
      class: "exit",
      d,
      stroke: palette.kept,
      opacity: 0.45,
    });
  const colour = palette[arc.kind];
  return shape(
    "g",
    { class: `arc ${arc.kind}`, "data-word": arc.word, "data-head": arc.head },
    shape("path", {
      class: "line",
      d,
      stroke: colour,
      "stroke-width": arc.kind === "new" ? 2.6 : 1.3,
      "stroke-dasharray": arc.kind === "old" ? "5 4" : undefined,
    }),
    shape("path", {
      d: `M${n(to)} ${n(base)}l-4 ${away * ARROW}h8z`,
      fill: colour,
    }),
  );
}

function paintLabel(
  sentence: DrawnSentence,
  { arc, rise }: Segment,
  label: Label,
  row: Row,
  palette: Palette,
): Shape {
  const y = arc.below ? row.bottom + rise : row.top - rise;
  const [left, top] = [label.x - label.width / 2, y - LABEL_HEIGHT / 2];
  const filled = arc.kind === "new";
  const ink = filled
    ? palette.paper
    : arc.kind === "old"
      ? palette.old
      : palette.ink;
  const meter = (share: number, opacity?: number) =>
    shape("rect", {
      x: left + 4,
      y: top + 16.5,
      width: (label.width - 8) * share,
      height: 1.5,
      fill: ink,
      opacity,
    });
  return shape(
    "g",
    {
      class: `label ${arc.kind}${arc.pinned ? " pinned" : ""}`,
      "data-word": arc.word,
    },
    shape("title", {}, describeArc(sentence, arc)),
    shape("rect", {
      class: "pill",
      x: left,
      y: top,
      width: label.width,
      height: LABEL_HEIGHT,
      rx: 5,
      fill: {
        new: palette.new,
        old: palette.paper,
        kept: doubtOf(arc) ? palette.unsure : palette.sure,
      }[arc.kind],
      stroke: arc.pinned ? palette.ink : undefined,
    }),
    arc.pinned &&
      shape("path", {
        d: `M${n(left + 5)} ${n(y - 6)}h6l-1 4 2 3h-3l-1 5-1-5h-3l2-3z`,
        fill: ink,
      }),
    shape(
      "text",
      {
        x: label.x + (arc.pinned ? PIN_WIDTH / 2 : 0),
        y: y + 3.5,
        fill: ink,
        "font-size": FONT.label,
      },
      shape("tspan", { "font-weight": filled ? 700 : undefined }, label.text),
      label.note &&
        shape(
          "tspan",
          { dx: NOTE_GAP, "font-size": FONT.note, "font-style": "italic" },
          label.note,
        ),
    ),
    ...(arc.confidence === undefined || arc.pinned
      ? []
      : [meter(1, 0.08), meter(arc.confidence, filled ? 0.7 : 0.3)]),
  );
}

/** Text without letters goes the sentence's way, which turns its brackets round. */
function directionOf(text: string, isRightToLeft = false): "rtl" | undefined {
  return hasRightToLeft(text) || (isRightToLeft && !/[\p{L}\p{N}]/u.test(text))
    ? "rtl"
    : undefined;
}

function paintWord(
  sentence: DrawnSentence,
  word: PlacedWord,
  row: Row,
  palette: Palette,
  isHighlighted: boolean,
): Shape {
  const { id, x, width } = word;
  const whole = sentence.words[id - 1]?.form ?? "";
  return shape(
    "g",
    { class: isHighlighted ? "word highlighted" : "word", "data-word": id },
    whole !== word.form && shape("title", {}, whole),
    shape("rect", {
      x: x - width / 2,
      y: row.top + 1,
      width,
      height: row.height - 2,
      rx: 6,
      fill: isHighlighted ? palette.highlight : palette.paper,
    }),
    shape(
      "text",
      {
        x,
        y: row.top + 20,
        fill: palette.ink,
        "font-size": FONT.form,
        direction: directionOf(word.form, row.isRightToLeft),
      },
      word.form,
    ),
    word.tag &&
      shape(
        "text",
        { x, y: row.top + 35, fill: palette.soft, "font-size": FONT.tag },
        word.tag,
      ),
    ...word.notes.map((note, line) => {
      const y = row.top + WORD_HEIGHT + NOTE_HEIGHT * line + 8;
      const attributes = {
        class: "note",
        x,
        y,
        fill: palette.ink,
        "font-size": FONT.gloss,
      };
      return (
        !!note &&
        shape("text", { ...attributes, direction: directionOf(note) }, note)
      );
    }),
  );
}

function paintMultiword(
  { form, left, right }: Row["multiwords"][number],
  row: Row,
  palette: Palette,
): Shape {
  const y = row.top + row.height;
  const text = {
    x: (left + right) / 2,
    y: y + 17,
    fill: palette.soft,
    "font-size": FONT.multiword,
    direction: directionOf(form),
  };
  return shape(
    "g",
    { class: "multiword" },
    shape("path", {
      d: `M${n(left + 2)} ${n(y - 1)}v4H${n(right - 2)}v-4`,
      stroke: palette.soft,
    }),
    shape("text", { ...text, "font-style": "italic" }, form),
  );
}

function paintRow(
  sentence: DrawnSentence,
  row: Row,
  palette: Palette,
  highlight: readonly number[],
): Shape {
  // Corrected arcs come last, to lie over the trunk that they share with their siblings.
  const segments = [...row.segments].sort(
    (a, b) => Number(a.arc.kind === "new") - Number(b.arc.kind === "new"),
  );
  return shape(
    "g",
    { class: "row" },
    ...segments.map((segment) => paintLine(segment, row, palette)),
    ...row.words.map((word) =>
      paintWord(sentence, word, row, palette, highlight.includes(word.id)),
    ),
    ...row.multiwords.map((token) => paintMultiword(token, row, palette)),
    ...segments.map(
      (segment) =>
        !!segment.label &&
        paintLabel(sentence, segment, segment.label, row, palette),
    ),
  );
}

/** The part of a layout that is `height` high, from `y` down. */
function paint(
  sentence: DrawnSentence,
  { width, height, rows }: Layout,
  { theme, highlight = [] }: DrawOptions,
  y = 0,
): Shape {
  const palette = PALETTES[theme === "dark" ? "dark" : "light"];
  const forms = rows.flatMap(({ words }) =>
    words.map(({ id }) => sentence.words[id - 1]?.form),
  );
  return shape(
    "svg",
    {
      xmlns: SVG_NAMESPACE,
      width,
      height,
      viewBox: `0 ${y} ${width} ${height}`,
      role: "img",
      "aria-label": `Dependency tree of: ${forms.join(" ")}`,
      "font-family": FAMILY,
      "text-anchor": "middle",
      direction: "ltr",
      fill: "none",
    },
    shape("rect", { y: y || undefined, width, height, fill: palette.paper }),
    ...rows.map((row) => paintRow(sentence, row, palette, highlight)),
  );
}

export function picture(
  sentence: DrawnSentence,
  options: DrawOptions = {},
): Shape {
  return paint(sentence, layOut(sentence, options), options);
}

/** A picture for each row, so that a page may end between any two. */
export function rowPictures(
  sentence: DrawnSentence,
  options: DrawOptions,
): Shape[] {
  const { width, rows } = layOut(sentence, options);
  return rows.map((row) => {
    const height = Math.ceil(row.end - row.start + 2 * MARGIN);
    return paint(
      sentence,
      { width, height, rows: [row] },
      options,
      row.start - MARGIN,
    );
  });
}
