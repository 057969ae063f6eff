// The marks of a class.

import { type Answer, type Exercise, exerciseIn } from "./format.js";
import { percentOf, type Score, scoreOf, verdictsBySentence } from "./score.js";

export interface Mark {
  /** The name of the file that was handed in. */
  file: string;
  answer: Answer;
  /** Of the work done before the key was seen. */
  score: Score;
  sentences: Score[];
  final: Score;
}

/** The answers to one exercise. An answer whose key was altered is on a sheet of its own. */
export interface Sheet {
  exercise: Exercise;
  /** The teacher's own file of this exercise, if it was given. */
  original?: string;
  marks: Mark[];
}

export class Register {
  readonly #sheets = new Map<string, Sheet>();
  readonly #seen = new Set<string>();

  /** The teacher's own first, then the fullest. */
  get sheets(): Sheet[] {
    const rank = (sheet: Sheet) =>
      (sheet.original ? 1e9 : 0) + sheet.marks.length;
    return [...this.#sheets.values()].sort((a, b) => rank(b) - rank(a));
  }

  /** A file that is dropped twice counts once. */
  add(file: string, content: Exercise | Answer): void {
    const exercise = exerciseIn(content);
    const key = JSON.stringify(exercise);
    const sheet = this.#sheets.get(key) ?? { exercise, marks: [] };
    this.#sheets.set(key, sheet);
    if (content.arcmend === "exercise") {
      sheet.original = file;
      return;
    }
    const whole = JSON.stringify([file, content]);
    if (this.#seen.has(whole)) return;
    this.#seen.add(whole);
    const unaided = verdictsBySentence(content, "unaided");
    sheet.marks.push({
      file,
      answer: content,
      score: scoreOf(unaided.flat()),
      sentences: unaided.map(scoreOf),
      final: scoreOf(verdictsBySentence(content, "final").flat()),
    });
    sheet.marks.sort((a, b) =>
      a.answer.student.localeCompare(b.answer.student),
    );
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
  ];
  const rows = marks.map(({ answer, file, score, final, sentences }) => [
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
  ]);
  return `\ufeff${[header, ...rows].map((row) => `${row.map(cell).join()}\r\n`).join("")}`;
}
