// Where a dispute lies in the tree that is being made of two versions, and the edits that settle it.

import type { Wasm } from "arcmend:bindings";
import { alignWords } from "./align.js";
import {
  type Dispute,
  type Passage,
  type Side,
  SIDES,
  type Spot,
  spotsOf,
  valueOf,
} from "./disputes.js";
import {
  arcDecision,
  BLANK,
  type Decision,
  sameArc,
  type SentenceView,
} from "./sentence.js";

type Arc = Wasm.Attachment | undefined;

/** A passage as it stands in the result. Its words may be A's, B's or the user's own. */
export class Result {
  readonly #spots: Spot[];
  readonly #versions: Record<
    Side,
    { spots: Spot[]; places: (number | undefined)[] }
  >;

  constructor(
    readonly passage: Passage,
    readonly sentences: readonly SentenceView[],
  ) {
    this.#spots = spotsOf(sentences);
    const formsOf = (spots: Spot[]) => spots.map(({ word }) => word.form);
    const aligned = (side: Side) => {
      const spots = spotsOf(passage[side]);
      return {
        spots,
        places: alignWords(formsOf(spots), formsOf(this.#spots)),
      };
    };
    this.#versions = { a: aligned("a"), b: aligned("b") };
  }

  #find(side: Side, at = -1): Spot | undefined {
    return this.#spots[this.#versions[side].places[at] ?? -1];
  }

  /** The words of the result that a dispute is about. */
  spotsOf({ words }: Dispute): Spot[] {
    return SIDES.flatMap((side) =>
      words[side].flatMap((at) => this.#find(side, at) ?? []),
    );
  }

  /** Where a dispute is shown. One about a word that has left the result is nowhere. */
  spotOf(dispute: Dispute): Spot | undefined {
    const [spot] = this.spotsOf(dispute);
    return spot ?? (dispute.kind === "words" ? this.#spots[0] : undefined);
  }

  /** A version's own word for a dispute about one word. */
  wordOf(side: Side, { words }: Dispute): Wasm.WordView | undefined {
    return this.#versions[side].spots[words[side][0] ?? -1]?.word;
  }

  /** A version's arcs over the words of one sentence of the result. A head that is not among them gives way to its own head. */
  arcsOf(side: Side, sentence: SentenceView): Arc[] {
    const { spots } = this.#versions[side];
    const arcs: Arc[] = sentence.words.map(() => undefined);
    spots.forEach(({ word, head }, at) => {
      const own = this.#find(side, at);
      if (own?.sentence !== sentence || word.head === null) return;
      for (let left = spots.length; left > 0 && head !== undefined; left--) {
        if (this.#find(side, head)) break;
        head = spots[head]?.head;
      }
      const above = this.#find(side, head);
      if (word.head === 0 || above?.sentence === sentence)
        arcs[own.word.id - 1] = {
          head: above?.word.id ?? 0,
          deprel: word.deprel,
        };
    });
    return arcs;
  }

  /** The arc that a version asks for, in a dispute about an arc or a label. */
  arcOf(side: Side, dispute: Dispute): Arc {
    const [spot, deprel] = [
      this.spotOf(dispute),
      this.wordOf(side, dispute)?.deprel,
    ];
    if (!spot || deprel === undefined) return undefined;
    return dispute.kind === "label"
      ? { head: spot.word.head, deprel }
      : this.arcsOf(side, spot.sentence)[spot.word.id - 1];
  }

  /** Whether the result is as a version has it, as far as this dispute goes. */
  follows(side: Side, dispute: Dispute): boolean {
    if (dispute.kind === "words")
      return isCutAlike(this.passage[side], this.sentences);
    const [spot, word] = [this.spotOf(dispute), this.wordOf(side, dispute)];
    if (!spot || !word) return false;
    return dispute.kind === "columns"
      ? dispute.columns.every(
          (column) => valueOf(word, column) === valueOf(spot.word, column),
        )
      : sameArc(this.arcOf(side, dispute), spot.word);
  }
}

/** Whether two versions of a passage have as many sentences and words, and the same multiword tokens. */
export function isCutAlike(...versions: (readonly SentenceView[])[]): boolean {
  const cuts = versions.map((sentences) =>
    JSON.stringify(
      sentences.map(({ words, multiwords }) => [
        words.length,
        multiwords.map(({ first, last, form }) => [first, last, form]),
      ]),
    ),
  );
  return new Set(cuts).size === 1;
}

/** The words of a cycle, or else the roots if there are several. */
function inTheWay(heads: readonly (number | null)[]): number[] {
  const above = (id: number) => heads[id - 1] ?? 0;
  const ids = heads.map((_, index) => index + 1);
  for (const id of ids) {
    const path: number[] = [];
    let at = id;
    for (; at && !path.includes(at); at = above(at)) path.push(at);
    if (at) return path.slice(path.indexOf(at));
  }
  const roots = ids.filter((id) => heads[id - 1] === 0);
  return roots.length > 1 ? roots : [];
}

/** Gives a word its arc in `guide`, and with it those of the guide's other arcs without which there would be no tree. */
export function takingArc(
  { words }: SentenceView,
  id: number,
  guide: readonly Arc[],
): Decision[] {
  const heads = words.map(({ head }) => head);
  const decisions: Decision[] = [];
  const isAstray = (other: number) =>
    !!guide[other - 1] && guide[other - 1]?.head !== heads[other - 1];
  for (let next: number | undefined = id; next;) {
    const arc = guide[next - 1];
    if (!arc || sameArc(arc, words[next - 1])) break;
    heads[next - 1] = arc.head;
    decisions.push(arcDecision(next, arc));
    next = inTheWay(heads).find(isAstray);
  }
  return decisions;
}

/** Gives a word of the result the columns in dispute as a version has them. A tag cannot be taken away. */
export function takingColumns(
  { columns }: Dispute,
  old: Wasm.WordView,
  word: Wasm.WordView,
): Wasm.Operation[] {
  return columns.flatMap((column): Wasm.Operation[] => {
    const value = word[column];
    if (valueOf(old, column) === valueOf(word, column)) return [];
    if (column === "form") return [{ respell: [[old.id, value]] }];
    if (column === "misc")
      return [{ setMisc: [[old.id, value.replace(/\|?Pinned=[^|]*/, "")]] }];
    return column === "upos" && value === BLANK
      ? []
      : [{ decide: [{ word: old.id, [column]: value }] }];
  });
}

/** The revisions that start a passage anew from one version's sentences. `keys` are those of A's. */
export function takingWords(
  { a, b, conllu }: Passage,
  side: Side,
  keys: readonly string[],
): Wasm.Keyed[] {
  const isText = (line: string) => /^#\s*text\s*=/.test(line);
  const pieces = conllu.map((block) => {
    const lines = block.split("\n");
    // A sentence that stays one sentence keeps its id, its translations and its notes.
    const [own] = a.length === 1 && b.length === 1 ? a : [];
    const comments = own?.comments.map((line) =>
      isText(line) ? `# text = ${b[0]?.text}` : line,
    );
    const rows = lines.filter((line) => !comments || !line.startsWith("#"));
    return { input: [...(comments ?? []), ...rows].join("\n"), pins: [] };
  });
  const joined = keys.slice(1);
  return keys.map((key, index) => ({
    key,
    revision:
      side === "b" && !index
        ? { pieces, ...(joined.length > 0 && { joined }) }
        : undefined,
  }));
}
