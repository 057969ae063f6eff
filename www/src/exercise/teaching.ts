// Leads the page's button, links and files to the teacher's desk or to a student's exercise.

import { h } from "../dom/dom.js";
import { messageOf } from "../lib/protocol.js";
import { hasOurs, openFile } from "./files.js";
import { type Answer, type Exercise, exerciseIn } from "./format.js";
import { isExerciseLink, readLink, writeLink } from "./link.js";
import { keptAnswers } from "./progress.js";
import type { Relations } from "./views/board.js";
import { Desk } from "./views/desk.js";
import { Marking } from "./views/marking.js";
import type { Material } from "./views/pane.js";
import { warning } from "./views/parts.js";
import { Screen } from "./views/screen.js";
import { answerList, crossroads, studentView } from "./views/student.js";

/** All that teaching takes from the page. */
export interface Page {
  /** Those of the document, once they are all done. */
  sentences(): Promise<Material[]>;
  relations: Relations;
  /** The address of the manual's page on teaching, if there is one. */
  help?: string;
}

/** The state of the history's entry that the screen adds, so that the browser's Back returns to the page. */
const ENTRY = "teaching";

function setFragment(fragment: string): void {
  history.replaceState(
    history.state,
    "",
    location.pathname + location.search + fragment,
  );
}

export class Teaching {
  /** For the page to show. It hides itself while the browser keeps no answer. */
  readonly answersButton = h(
    "button",
    { class: "small", onclick: () => this.#listAnswers() },
    "My answers",
  );
  readonly #screen = new Screen(
    (files) => void this.#openFiles(files, this.#isMarking),
    () => (history.state === ENTRY ? history.back() : this.#close()),
  );
  readonly #marking = new Marking((files) => void this.#openFiles(files, true));
  readonly #desk: Desk;
  #showing?: "desk" | "exercise";

  constructor(private readonly page: Page) {
    this.#desk = new Desk(this.#marking.element, page.help);
    addEventListener("hashchange", () => this.#followLink());
    addEventListener("popstate", () => {
      if (isExerciseLink(location.hash)) return;
      if (history.state === ENTRY) void this.openDesk();
      else if (this.#showing) this.#close();
    });
    // A reload does not bring the desk back.
    if (history.state === ENTRY && !isExerciseLink(location.hash))
      history.back();
    this.answersButton.hidden = !keptAnswers().length;
    this.#followLink();
  }

  get #isMarking(): boolean {
    return this.#showing === "desk" && this.#desk.tab === "Marks";
  }

  async openDesk(): Promise<void> {
    if (this.#showing === "desk") return;
    this.#desk.use(undefined);
    this.#show("desk", "Teach", () => this.#desk.parts);
    this.#desk.use(await this.page.sentences());
  }

  /** Opens the files if there is an exercise or an answer among them. */
  async takes(files: File[]): Promise<boolean> {
    const isOurs = await hasOurs(files);
    if (isOurs) await this.#openFiles(files, false);
    return isOurs;
  }

  /** Several files can only be for marking. */
  async #openFiles(files: File[], isForMarking: boolean): Promise<void> {
    const opened = await Promise.all(files.map(openFile));
    const mark = () => {
      this.#marking.add(opened);
      this.#desk.turnTo("Marks");
      return this.openDesk();
    };
    const [only] = opened;
    if (!only || opened.length > 1 || isForMarking) return mark();
    if ("problem" in only)
      return this.#fail(`${only.name} cannot be opened. ${only.problem}`);
    const { content } = only;
    const goOn = () => this.#answer(content);
    if (content.arcmend === "exercise") return goOn();
    this.#show("exercise", content.exercise.title, () => [
      crossroads(content, goOn, mark),
    ]);
  }

  #show(
    kind: "desk" | "exercise",
    title: string,
    build: (signal: AbortSignal) => Node[],
  ): void {
    if (
      !this.#showing &&
      history.state !== ENTRY &&
      !isExerciseLink(location.hash)
    )
      history.pushState(ENTRY, "");
    this.#screen.show(title, (signal) => {
      this.#showing = kind;
      signal.addEventListener("abort", () => (this.#showing = undefined));
      return build(signal);
    });
  }

  #close(): void {
    this.answersButton.hidden = !keptAnswers().length;
    this.#screen.close();
  }

  #listAnswers(): void {
    this.#show("exercise", "My answers", () => [
      answerList((exercise) => this.#answer(exercise)),
    ]);
  }

  #fail(problem: string): void {
    this.#show("exercise", "Exercise", () => [warning(problem)]);
  }

  /** The address holds the exercise for as long as it is open, so that a reload comes back to it. */
  async #answer(start: Exercise | Answer): Promise<void> {
    const exercise = exerciseIn(start);
    const fragment = await writeLink(exercise);
    this.#show("exercise", exercise.title, (signal) => {
      setFragment(fragment);
      signal.addEventListener(
        "abort",
        () => location.hash === fragment && setFragment(""),
      );
      return studentView(start, this.page.relations, signal);
    });
  }

  #followLink(): void {
    if (isExerciseLink(location.hash)) {
      // The parser's own trees must not show for even a moment.
      this.#show("exercise", "Exercise", () => []);
      readLink(location.hash)
        .then((exercise) => this.#answer(exercise))
        .catch((error: unknown) => this.#fail(messageOf(error)));
    } else if (this.#showing && history.state !== ENTRY) this.#close();
  }
}
