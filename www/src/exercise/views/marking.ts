// The table of the answers that were handed in.

import { fill, h, plural } from "../../dom/dom.js";
import { table } from "../../dom/table.js";
import type { Opened } from "../files.js";
import { csvOf, type Key, type Mark, Register, type Sheet } from "../marks.js";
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

/** Why the sheet's key may not be the teacher's. */
function doubtAbout(sheet: Sheet, all: Sheet[]): string | undefined {
  if (sheet.keys.length) return undefined;
  if (all.some(({ keys }) => keys.length))
    return "These do not fit the exercise file: they answer another exercise, or their words or task were altered.";
  const isTwin = all.some(
    (other) => other !== sheet && other.exercise.title === sheet.exercise.title,
  );
  return isTwin
    ? "Another exercise here has the same title. Add your exercise file to mark them all against it."
    : undefined;
}

/** What the teacher can do to the register from a sheet. */
interface Actions {
  use(key: Key): void;
  remove(mark: Mark): void;
}

function keyNotes(
  { keys, marks }: Sheet,
  actions: Actions,
): (HTMLElement | false)[] {
  const [key, ...others] = keys;
  if (!key) return [];
  const strays = marks.filter(({ hadOtherKey }) => hadOtherKey).length;
  return [
    row(
      h("span", { class: "hint" }, `These are marked against ${key.file}.`),
      ...others.map((other) =>
        button(`Mark against ${other.file}`, () => actions.use(other)),
      ),
    ),
    strays > 0 &&
      warning(
        `${plural(strays, "answer")} came with another key: you have mended yours since, or their key was altered.`,
      ),
  ];
}

/** What tells the row from another of the same name, and whether it came with another key. */
function remarks({ answer, file, hadOtherKey }: Mark, marks: Mark[]): string[] {
  const isRepeated =
    marks.filter((mark) => mark.answer.student === answer.student).length > 1;
  const time =
    answer.saved && `saved ${new Date(answer.saved).toLocaleString()}`;
  return [
    isRepeated && file,
    isRepeated && time,
    hadOtherKey && "came with another key",
  ].filter((text) => typeof text === "string");
}

function sheetView(sheet: Sheet, all: Sheet[], actions: Actions): HTMLElement {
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
    ...(exercise.allowsCheck ? ["After checking"] : []),
    "Remove",
  ];
  const rows = marks.map((mark) => [
    h(
      "div",
      {},
      h(
        "button",
        { class: "teach-link", onclick: showDetails(mark) },
        mark.answer.student || mark.file,
      ),
      ...remarks(mark, marks).map((text) => h("p", { class: "hint" }, text)),
    ),
    h("strong", {}, `${percentOf(mark.score)}%`),
    `${mark.score.right} of ${mark.score.words}`,
    `${mark.score.heads}`,
    ...(exercise.allowsCheck ? [`${percentOf(mark.final)}%`] : []),
    h(
      "button",
      {
        "aria-label": `Remove ${mark.file}`,
        onclick: () => actions.remove(mark),
      },
      "✕",
    ),
  ]);
  const doubt = doubtAbout(sheet, all);
  const suffix = doubt ? ` - unconfirmed key ${all.indexOf(sheet) + 1}` : "";
  const save = () =>
    saveFile(
      `${exercise.title.slice(0, 50)} - marks${suffix}`,
      "csv",
      csvOf(sheet),
    );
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
    !!doubt && warning(doubt),
    ...keyNotes(sheet, actions),
    table("Marks", headings, rows),
    h("p", { class: "hint" }, advice),
    chosen,
  );
}

export class Marking {
  readonly element: HTMLElement;
  readonly #problems = h("div", { role: "alert" });
  readonly #sheets = h("div", { class: "teach-stack", tabindex: -1 });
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
      "Drop your students’ answer files here, as many as you like. Add your exercise file to mark them against its key, even if you have mended that since. The marks are not kept: save them as CSV.";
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
    // Of several keys, the newest is used.
    for (const file of [...files].sort((a, b) => a.modified - b.modified))
      if ("content" in file) this.#register.add(file.name, file.content);
    const problems = files.flatMap((file) =>
      "problem" in file ? [`${file.name} is left out. ${file.problem}`] : [],
    );
    fill(this.#problems, ...problems.map(warning));
    this.#render();
  }

  #render(): void {
    const register = this.#register;
    const after =
      <Argument>(act: (argument: Argument) => void) =>
      (argument: Argument) => {
        act(argument);
        this.#render();
        this.#sheets.focus({ preventScroll: true });
      };
    const actions: Actions = {
      use: after(({ file, content }) => register.add(file, content)),
      remove: after((mark) => register.remove(mark)),
    };
    const { sheets } = register;
    fill(
      this.#sheets,
      ...sheets.map((sheet) => sheetView(sheet, sheets, actions)),
    );
  }
}
