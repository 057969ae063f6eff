// Leads the page's button, links and files to the teacher's desk or to a student's exercise.

import { messageOf } from "../lib/protocol.js";
import { hasOurs, openFile } from "./files.js";
import { type Answer, type Exercise, exerciseIn } from "./format.js";
import { isExerciseLink, readLink, writeLink } from "./link.js";
import type { Relations } from "./views/board.js";
import { Desk } from "./views/desk.js";
import { Marking } from "./views/marking.js";
import type { Material } from "./views/pane.js";
import { warning } from "./views/parts.js";
import { Screen } from "./views/screen.js";
import { crossroads, studentView } from "./views/student.js";

/** All that teaching takes from the page. */
export interface Page {
  /** Those of the document, once they are all done. */
  sentences(): Promise<Material[]>;
  relations: Relations;
}

function setFragment(fragment: string): void {
  history.replaceState(
    null,
    "",
    location.pathname + location.search + fragment,
  );
}

export class Teaching {
  readonly #screen = new Screen(
    (files) => void this.#openFiles(files, this.#isMarking),
  );
  readonly #marking = new Marking((files) => void this.#openFiles(files, true));
  readonly #desk = new Desk(this.#marking.element);
  #showing?: "desk" | "exercise";

  constructor(private readonly page: Page) {
    addEventListener("hashchange", () => this.#followLink());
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
    this.#screen.show(title, (signal) => {
      this.#showing = kind;
      signal.addEventListener("abort", () => (this.#showing = undefined));
      return build(signal);
    });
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
    } else if (this.#showing) this.#screen.close();
  }
}
