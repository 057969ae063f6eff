// The marks of a class.

import type { Answer, Exercise } from "./format.js";
import { percentOf, type Score, scoreOf, verdictsBySentence } from "./score.js";

/** A file that was handed in, or that holds the teacher's key. */
interface Given<Content> {
  file: string;
  content: Content;
}

export type Key = Given<Exercise>;

export interface Mark {
  /** The name of the file that was handed in. */
  file: string;
  /** With the key of its sheet in place of its own. */
  answer: Answer;
  /** The answer as it came. */
  given: Answer;
  hadOtherKey: boolean;
  /** Of the work done before the key was seen. */
  score: Score;
  sentences: Score[];
  final: Score;
}

/** The answers that are marked against one key. */
export interface Sheet {
  exercise: Exercise;
  /** The teacher's own files of this exercise, the one in use first. */
  keys: Key[];
  marks: Mark[];
}

/** What a student was asked to do. An answer can be marked against any key with the same task. */
function taskOf({ asks, trees }: Exercise): string {
  return JSON.stringify([
    asks,
    trees.map(({ words }) => words.map(({ form }) => form)),
  ]);
}

/** All that the marks depend on. */
function keyOf({ asks, asksPunctuation, trees }: Exercise): string {
  return JSON.stringify([
    asks,
    asksPunctuation,
    trees.map(({ words }) =>
      words.map(({ form, head, deprel }) => [form, head, deprel]),
    ),
  ]);
}

function markOf(
  { file, content: given }: Given<Answer>,
  exercise: Exercise,
): Mark {
  const answer = { ...given, exercise };
  const unaided = verdictsBySentence(answer, "unaided");
  return {
    file,
    answer,
    given,
    hadOtherKey: keyOf(given.exercise) !== keyOf(exercise),
    score: scoreOf(unaided.flat()),
    sentences: unaided.map(scoreOf),
    final: scoreOf(verdictsBySentence(answer, "final").flat()),
  };
}

export class Register {
  /** The latest first. */
  #keys: Key[] = [];
  /** By their JSON, so that a file that is dropped twice counts once. */
  readonly #answers = new Map<string, Given<Answer>>();

  /** The teacher's own first, then the fullest. An answer that fits no key of the teacher's keeps its own. */
  get sheets(): Sheet[] {
    const sheets = new Map<string, Sheet>();
    const sheetAt = (place: string, exercise: Exercise) => {
      const sheet = sheets.get(place) ?? { exercise, keys: [], marks: [] };
      sheets.set(place, sheet);
      return sheet;
    };
    for (const key of this.#keys)
      sheetAt(taskOf(key.content) + key.content.title, key.content).keys.push(
        key,
      );
    const own = [...sheets.values()];
    for (const answer of this.#answers.values()) {
      const { exercise } = answer.content;
      const task = taskOf(exercise);
      const sheet =
        sheets.get(task + exercise.title) ??
        own.find((sheet) => taskOf(sheet.exercise) === task) ??
        sheetAt(keyOf(exercise) + exercise.title, exercise);
      sheet.marks.push(markOf(answer, sheet.exercise));
    }
    for (const { marks } of sheets.values())
      marks.sort(
        ({ answer: a }, { answer: b }) =>
          a.student.localeCompare(b.student) ||
          (a.saved ?? "").localeCompare(b.saved ?? ""),
      );
    const rank = (sheet: Sheet) =>
      (sheet.keys.length ? 1e9 : 0) + sheet.marks.length;
    return [...sheets.values()].sort((a, b) => rank(b) - rank(a));
  }

  /** An exercise becomes the key in use for its task. */
  add(file: string, content: Exercise | Answer): void {
    const json = JSON.stringify(content);
    if (content.arcmend === "exercise")
      this.#keys = [
        { file, content },
        ...this.#keys.filter((key) => JSON.stringify(key.content) !== json),
      ];
    else this.#answers.set(json, { file, content });
  }

  remove({ given }: Mark): void {
    this.#answers.delete(JSON.stringify(given));
  }
}

/** An apostrophe disarms a formula, also where a spreadsheet that splits at semicolons would start a cell. */
function cell(value: string | number): string {
  if (typeof value === "number") return `${value}`;
  const line = value.replace(/[\s\p{Cc}]+/gu, " ");
  return `"${line.replace(/(^|;)(?=[ "]*[=+\-@＝＋－＠])/g, "$1'").replaceAll('"', '""')}"`;
}

/** The byte order mark makes Excel read UTF-8, and whole numbers read the same in every locale. */
export function csvOf({ exercise, marks }: Sheet): string {
  const header = [
    ...[
      "student",
      "file",
      "words",
      "heads right",
      "words right",
      "score %",
      "after checking %",
    ],
    ...exercise.trees.map((_, index) => `right in sentence ${index + 1}`),
    ...["saved", "came with another key"],
  ];
  const rows = marks.map(
    ({ answer, file, score, final, sentences, hadOtherKey }) => [
      ...[
        answer.student,
        file,
        score.words,
        score.heads,
        score.right,
        percentOf(score),
        percentOf(final),
      ],
      ...sentences.map(({ right }) => right),
      ...[answer.saved ?? "", hadOtherKey ? "yes" : ""],
    ],
  );
  return `\ufeff${[header, ...rows].map((row) => `${row.map(cell).join()}\r\n`).join("")}`;
}
