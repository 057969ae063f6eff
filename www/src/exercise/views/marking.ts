// The table of the answers that were handed in.

import { fill, h, plural } from "../../dom/dom.js";
import { table } from "../../dom/table.js";
import type { Opened } from "../files.js";
import { csvOf, type Mark, Register, type Sheet } from "../marks.js";
import { percentOf, verdictsBySentence } from "../score.js";
import { feedback } from "./feedback.js";
import { button, card, row, saveFile, warning } from "./parts.js";

function details({ answer, file }: Mark): HTMLElement[] {
  const { exercise, student } = answer;
  const verdicts = verdictsBySentence(answer, "unaided");
  return [
    h("h2", { dir: "auto" }, student || file),
    h("p", { class: "hint" }, file),
    ...exercise.trees.flatMap((tree, index) =>
      feedback(exercise, tree, verdicts[index] ?? [], `Sentence ${index + 1}`),
    ),
  ];
}

function provenance(sheet: Sheet, all: Sheet[]): HTMLElement | false {
  if (sheet.original)
    return h(
      "p",
      { class: "hint" },
      `These answers have the key of ${sheet.original}.`,
    );
  if (all.some(({ original }) => original))
    return warning(
      "These do not match the exercise file: they answer another exercise, or their key was altered.",
    );
  const isTwin = all.some(
    (other) => other !== sheet && other.exercise.title === sheet.exercise.title,
  );
  return (
    isTwin &&
    warning(
      "Another exercise here has the same title. Add your exercise file to see which is yours.",
    )
  );
}

function sheetView(sheet: Sheet, all: Sheet[]): HTMLElement {
  const { exercise, marks } = sheet;
  const chosen = h("div", { tabindex: -1, class: "teach-details" });
  const showDetails = (mark: Mark) => () => {
    fill(chosen, ...details(mark));
    chosen.focus();
  };
  const headings = [
    "Student",
    "Score",
    "Words right",
    "Heads right",
    "After checking",
  ];
  const rows = marks.map((mark) =>
    [
      h(
        "button",
        { class: "teach-link", onclick: showDetails(mark) },
        mark.answer.student || mark.file,
      ),
      h("strong", {}, `${percentOf(mark.score)}%`),
      `${mark.score.right} of ${mark.score.words}`,
      `${mark.score.heads}`,
      `${percentOf(mark.final)}%`,
    ].slice(0, exercise.allowsCheck ? undefined : -1),
  );
  const save = () => saveFile(`${exercise.title} - marks`, "csv", csvOf(sheet));
  const heading = h(
    "h2",
    { class: "teach-grow" },
    h("bdi", {}, exercise.title),
    `: ${plural(marks.length, "answer")}`,
  );
  const advice =
    "The score is for what a student drew before seeing the key. Choose a name to see it word by word.";
  if (!rows[0]) return card(heading);
  return card(
    row(heading, button("Save as CSV", save)),
    provenance(sheet, all),
    table("Marks", headings.slice(0, rows[0].length), rows),
    h("p", { class: "hint" }, advice),
    chosen,
  );
}

export class Marking {
  readonly element: HTMLElement;
  readonly #problems = h("div", { role: "alert" });
  readonly #sheets = h("div", { class: "teach-stack" });
  #register = new Register();

  constructor(onFiles: (files: File[]) => void) {
    const input = h("input", { type: "file", multiple: true, hidden: true });
    input.onchange = () => {
      onFiles([...(input.files ?? [])]);
      input.value = "";
    };
    const clear = () => {
      this.#register = new Register();
      this.add([]);
    };
    const advice =
      "Drop your students’ answer files here, as many as you like. Add your exercise file to be sure of their key. The marks are not kept: save them as CSV.";
    const intake = card(
      h("p", {}, advice),
      row(
        button("Choose files…", () => input.click(), "primary"),
        input,
        button("Clear the marks", clear),
      ),
      this.#problems,
    );
    this.element = h("div", { class: "teach-stack" }, intake, this.#sheets);
  }

  add(files: Opened[]): void {
    for (const file of files)
      if ("content" in file) this.#register.add(file.name, file.content);
    const problems = files.flatMap((file) =>
      "problem" in file ? [`${file.name} is left out. ${file.problem}`] : [],
    );
    fill(this.#problems, ...problems.map(warning));
    const { sheets } = this.#register;
    fill(this.#sheets, ...sheets.map((sheet) => sheetView(sheet, sheets)));
  }
}
