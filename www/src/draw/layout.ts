// Places words and arcs. Labels cannot overlap: words are spread until each label fits within its own arc, and
// arcs that share any stretch of a row get different levels.

import { type Arc, arcsOf, doubtOf } from "./arcs.js";
import { hasRightToLeft, isRightToLeft } from "./direction.js";
import { shorten, textWidth } from "./measure.js";
import type { DrawnSentence, DrawOptions } from "./types.js";

export const FONT = {
  form: 17,
  tag: 10.5,
  label: 12,
  note: 10.5,
  multiword: 13,
  gloss: 12,
};
export const LABEL_HEIGHT = 19;
export const WORD_HEIGHT = 42;
export const NOTE_HEIGHT = 15;
export const PIN_WIDTH = 11;
export const NOTE_GAP = 4;
export const MARGIN = 8;

const WORD_GAP = 6;
const LEVEL = 25;
const FIRST_LEVEL = 24;
const MULTIWORD_HEIGHT = 22;
const ROW_GAP = 18;
/** How far from a word's centre its outgoing arcs leave. */
const PORT = 7;
/** The line that stays visible on each side of a label. */
const SHOULDER = 6;
const WIDEST_FORM = 240;
const WIDEST_LABEL = 110;
const WIDEST_HEAD_NAME = 56;

export interface PlacedWord {
  id: number;
  form: string;
  tag: string;
  notes: string[];
  width: number;
  /** Its centre. */
  x: number;
}

export interface Label {
  text: string;
  /** Smaller text after it: the head's name if that is on another row, and a low confidence. */
  note: string;
  width: number;
  /** Its centre. */
  x: number;
}

/** The part of an arc that lies on one row. */
export interface Segment {
  arc: Arc;
  /** `in` comes from another row, and `out` leaves for one. */
  shape: "whole" | "root" | "in" | "out";
  from: number;
  to: number;
  /** Its distance from the words. */
  rise: number;
  /** An `out` has none. */
  label?: Label;
}

export interface Row {
  /** Where its highest arc starts, and where its lowest ends. */
  start: number;
  end: number;
  isRightToLeft: boolean;
  /** The top of its words. */
  top: number;
  /** That of its words, with their notes. */
  height: number;
  /** Where the arcs under it start. */
  bottom: number;
  words: PlacedWord[];
  multiwords: { form: string; left: number; right: number }[];
  segments: Segment[];
}

export interface Layout {
  width: number;
  height: number;
  rows: Row[];
}

function labelOf(arc: Arc, headName?: string): Label {
  const text = shorten(arc.deprel, FONT.label, WIDEST_LABEL);
  const note = [headName, doubtOf(arc)].filter(Boolean).join(" ");
  const extras =
    (note ? NOTE_GAP + textWidth(note, FONT.note) : 0) +
    (arc.pinned ? PIN_WIDTH : 0);
  return {
    text,
    note,
    width: textWidth(text, FONT.label, arc.kind === "new") + extras + 8,
    x: 0,
  };
}

/** The words from `first` to `last`, as one row. */
class Line {
  readonly words: PlacedWord[] = [];
  readonly labels = new Map<Arc, Label>();
  /** The least width that holds it. */
  width = 0;

  constructor(
    all: readonly PlacedWord[],
    arcs: readonly Arc[],
    readonly first: number,
    readonly last: number,
    namesHeads = true,
  ) {
    for (const arc of arcs.filter(({ word }) => this.holds(word))) {
      const head = this.holds(arc.head) ? undefined : all[arc.head - 1];
      const name =
        head && namesHeads
          ? shorten(head.form, FONT.note, WIDEST_HEAD_NAME)
          : "";
      // A name that runs the other way must not take the confidence after it along.
      const set = hasRightToLeft(name) ? `${name}\u200e` : name;
      this.labels.set(
        arc,
        labelOf(arc, head && `${head.id < first ? "↑" : "↓"}${set}`),
      );
    }
    for (const word of all.slice(first - 1, last)) this.append(word);
  }

  holds(id: number): boolean {
    return id >= this.first && id <= this.last;
  }

  x(id: number): number {
    return this.words[id - this.first]?.x ?? 0;
  }

  private append({ id, ...word }: PlacedWord): void {
    const previous = this.words.at(-1);
    let x =
      (previous ? previous.x + previous.width / 2 + WORD_GAP : MARGIN) +
      word.width / 2;
    let reach = word.width / 2;
    for (const [arc, label] of this.labels) {
      const room = label.width + 2 * SHOULDER;
      if (this.holds(arc.head)) {
        if (Math.max(arc.head, arc.word) === id)
          x = Math.max(x, this.x(Math.min(arc.head, arc.word)) + PORT + room);
      } else if (arc.word === id) {
        const side = arc.head === 0 ? label.width / 2 : room;
        if (arc.head < id) x = Math.max(x, MARGIN + side);
        if (arc.head === 0 || arc.head > id) reach = Math.max(reach, side);
      }
    }
    this.words.push({ id, ...word, x });
    this.width = Math.max(this.width, x + reach + MARGIN);
  }
}

/** The longest row from `first` that fits, cut a little earlier where that splits fewer arcs. */
function nextLine(
  sentence: DrawnSentence,
  words: PlacedWord[],
  arcs: Arc[],
  first: number,
  width: number,
): Line {
  const lineTo = (last: number) => new Line(words, arcs, first, last);
  if (width === Infinity) return lineTo(words.length);
  // Where even one word is too wide, with a label on each side, the labels give up the names of their heads.
  const alone = lineTo(first);
  const fitting = [
    alone.width <= width ? alone : new Line(words, arcs, first, first, false),
  ];
  // A longer row can be narrower, once a label no longer has to name its head.
  for (
    let last = first + 1, misses = 0;
    last <= words.length && misses < 3;
    last++
  ) {
    const line = lineTo(last);
    if (line.width <= width) fitting.push(line);
    else misses++;
  }
  const longest = fitting.at(-1)?.last ?? first;
  const cost = ({ last }: Line) => {
    // A short arc holds a phrase together, so it costs more to cut.
    const cut = arcs
      .filter(
        ({ word, head, below }) =>
          !below && head !== 0 && word <= last !== head <= last,
      )
      .reduce((sum, { word, head }) => sum + 1 + 3 / Math.abs(word - head), 0);
    const splitsToken = sentence.multiwords?.some(
      (token) => token.first <= last && last < token.last,
    );
    return (
      cut +
      (splitsToken ? 100 : 0) +
      (6 * (longest - last)) / (longest - first + 1)
    );
  };
  return fitting.reduce((best, line) =>
    cost(line) <= cost(best) ? line : best,
  );
}

function segmentsOf(
  line: Line,
  arcs: readonly Arc[],
  width: number,
): Segment[] {
  const segments: Segment[] = [];
  const exits = new Set<string>();
  for (const arc of arcs) {
    const rightward = arc.head < arc.word;
    const port = line.x(arc.head) + (rightward ? PORT : -PORT);
    const label = line.labels.get(arc);
    const to = line.x(arc.word);
    if (label && arc.head === 0)
      segments.push({ arc, shape: "root", from: to, to, rise: 0, label });
    else if (label && line.holds(arc.head))
      segments.push({ arc, shape: "whole", from: port, to, rise: 0, label });
    else if (label)
      segments.push({
        arc,
        shape: "in",
        from: rightward ? 0 : width,
        to,
        rise: 0,
        label,
      });
    else if (line.holds(arc.head) && !arc.below && !exits.has(`${port}`)) {
      // One line stands for all that leave a word in one direction.
      exits.add(`${port}`);
      segments.push({
        arc,
        shape: "out",
        from: port,
        to: rightward ? width : 0,
        rise: 0,
      });
    }
  }
  return segments;
}

function extent({ shape, from, to, label }: Segment): [number, number] {
  const half = shape === "root" ? (label?.width ?? 0) / 2 + 2 : 0;
  return [Math.min(from, to) - half, Math.max(from, to) + half];
}

/** Gives each segment the lowest level above the shorter ones that it meets. Returns the height that they take. */
function stack(segments: Segment[]): number {
  const length = (segment: Segment) =>
    segment.shape === "root" ? 1e9 : Math.abs(segment.to - segment.from);
  const placed: { left: number; right: number; rise: number }[] = [];
  for (const segment of segments.sort((a, b) => length(a) - length(b))) {
    const [left, right] = extent(segment);
    const under = placed.filter(
      (other) => other.left < right && left < other.right,
    );
    segment.rise = Math.max(
      FIRST_LEVEL,
      ...under.map((other) => other.rise + LEVEL),
    );
    placed.push({ left, right, rise: segment.rise });
  }
  for (const segment of segments) placeLabel(segment, segments);
  return Math.max(0, ...placed.map(({ rise }) => rise + LABEL_HEIGHT / 2));
}

/** Centres a label, or keeps it by its word if the arc comes from another row, clear of arcs that cross its own. */
function placeLabel(segment: Segment, all: readonly Segment[]): void {
  const { label, shape, to } = segment;
  if (!label) return;
  const [left, right] = extent(segment);
  const half = label.width / 2 + SHOULDER;
  const within = (x: number) =>
    Math.min(Math.max(x, left + half), right - half);
  const wanted =
    shape === "root" ? to : within(shape === "in" ? to : (left + right) / 2);
  const posts = all
    .filter((other) => other.rise > segment.rise && shape !== "root")
    .flatMap(({ from, to }) => [from, to])
    .filter((x) => left < x && x < right);
  const spots = [
    wanted,
    ...posts.flatMap((x) => [within(x - half), within(x + half)]),
  ];
  const clear = spots.filter((spot) =>
    posts.every((x) => Math.abs(x - spot) >= half - 1),
  );
  label.x =
    clear.sort((a, b) => Math.abs(a - wanted) - Math.abs(b - wanted))[0] ??
    wanted;
}

function multiwordsOf(sentence: DrawnSentence, line: Line): Row["multiwords"] {
  return (sentence.multiwords ?? []).flatMap(({ first, last, form }) => {
    const inside = line.words.filter(({ id }) => id >= first && id <= last);
    const [start, end] = [inside[0], inside.at(-1)];
    if (!start || !end) return [];
    const [left, right] = [start.x - start.width / 2, end.x + end.width / 2];
    return [{ form: shorten(form, FONT.multiword, right - left), left, right }];
  });
}

function mirror({ words, multiwords, segments }: Row, width: number): void {
  for (const word of words) word.x = width - word.x;
  for (const token of multiwords)
    [token.left, token.right] = [width - token.right, width - token.left];
  for (const segment of segments) {
    [segment.from, segment.to] = [width - segment.from, width - segment.to];
    if (segment.label) segment.label.x = width - segment.label.x;
  }
}

export function layOut(sentence: DrawnSentence, options: DrawOptions): Layout {
  const arcs = arcsOf(sentence, options);
  const words = sentence.words.map((word, index): PlacedWord => {
    const form = shorten(word.form, FONT.form, WIDEST_FORM);
    const tag =
      word.upos && word.upos !== "_"
        ? shorten(word.upos, FONT.tag, WIDEST_LABEL)
        : "";
    const notes = (word.notes ?? []).map((note) =>
      shorten(note, FONT.gloss, WIDEST_FORM),
    );
    const widths = notes.map((note) => textWidth(note, FONT.gloss));
    const width =
      Math.max(
        textWidth(form, FONT.form),
        textWidth(tag, FONT.tag),
        ...widths,
        22,
      ) + 6;
    return { id: index + 1, form, tag, notes, width, x: 0 };
  });

  const lines: Line[] = [];
  for (
    let first = 1;
    first <= words.length;
    first = (lines.at(-1)?.last ?? first) + 1
  ) {
    lines.push(
      nextLine(sentence, words, arcs, first, options.width ?? Infinity),
    );
  }

  const width = Math.ceil(
    Math.max(2 * MARGIN, ...lines.map((line) => line.width)),
  );
  const isMirrored = isRightToLeft(sentence);
  let y = MARGIN;
  const rows = lines.map((line, index): Row => {
    const segments = segmentsOf(line, arcs, width);
    const multiwords = multiwordsOf(sentence, line);
    const start = y + (index ? ROW_GAP : 0);
    const top = start + stack(segments.filter(({ arc }) => !arc.below));
    const height =
      WORD_HEIGHT +
      NOTE_HEIGHT * Math.max(...line.words.map(({ notes }) => notes.length));
    const bottom = top + height + (multiwords.length ? MULTIWORD_HEIGHT : 0);
    y = bottom + stack(segments.filter(({ arc }) => arc.below));
    return {
      start,
      end: y,
      top,
      height,
      isRightToLeft: isMirrored,
      bottom,
      words: line.words,
      multiwords,
      segments,
    };
  });
  if (isMirrored) for (const row of rows) mirror(row, width);
  return { width, height: Math.ceil(y + MARGIN), rows };
}
