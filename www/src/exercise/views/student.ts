// Answering an exercise, sentence by sentence, and handing it in.

import { fill, h, plural } from "../../dom/dom.js";
import {
  type Answer,
  type Attempt,
  blankAnswer,
  type Exercise,
  exerciseIn,
} from "../format.js";
import {
  forgetAnswer,
  keepAnswer,
  keptAnswers,
  recallAnswer,
  storageKey,
} from "../progress.js";
import { scoreOf, verdictsBySentence } from "../score.js";
import { Board, type Relations } from "./board.js";
import { feedback, scoreText } from "./feedback.js";
import { button, card, field, row, saveFile, warning } from "./parts.js";

const FIRST_CHECK =
  "Checking shows the teacher’s tree. Your score for this sentence is what you have drawn by then.";

/** For each sentence, the words that still lack a head, or a label that is asked for. */
function undone(answer: Answer): number[] {
  const needsLabel = answer.exercise.asks !== "heads";
  return verdictsBySentence(answer, "final").map(
    (verdicts) =>
      verdicts.filter(
        ({ given }) => given.head === null || (needsLabel && !given.deprel),
      ).length,
  );
}

function progressText(answer: Answer): string {
  const left = undone(answer);
  return `Done: ${left.filter((count) => !count).length} of ${plural(left.length, "sentence")}.`;
}

class Student {
  readonly parts: HTMLElement[];
  readonly #board: Board;
  readonly #place = h("h2", { "aria-live": "polite" });
  readonly #left = h("span", { class: "hint teach-grow" });
  readonly #previous = button("Previous", () => this.#goTo(this.#index - 1));
  readonly #next = button("Next sentence", () => this.#goTo(this.#index + 1));
  readonly #feedback = h("div", { tabindex: -1 });
  readonly #total = h("p");
  readonly #note = h("p", { role: "status" });
  readonly #unsaved = h("p", {
    class: "teach-warning",
    role: "alert",
    hidden: true,
  });
  readonly #name = h("input", {
    maxlength: 100,
    required: true,
    autocomplete: "name",
    oninput: () => this.#keep({ ...this.#answer, student: this.#name.value }),
    onkeydown: (event) => {
      const { key, isComposing } = event as KeyboardEvent;
      if (key === "Enter" && !isComposing) this.#handIn();
    },
  });
  #answer: Answer;
  #index: number;

  constructor(
    private readonly exercise: Exercise,
    resumed: Answer | undefined,
    relations: Relations,
    signal: AbortSignal,
  ) {
    this.#answer = resumed ?? recallAnswer(exercise) ?? blankAnswer(exercise);
    this.#index = Math.max(0, undone(this.#answer).findIndex(Boolean));
    this.#board = new Board(exercise, relations, (arcs) =>
      this.#revise({ arcs }),
    );
    const check = button("Check this sentence", () => this.#check(), "primary");
    const hasSeveral = exercise.trees.length > 1;
    this.parts = [
      h(
        "p",
        {
          class: "teach-instructions",
          dir: "auto",
          hidden: !exercise.instructions,
        },
        exercise.instructions,
      ),
      this.#unsaved,
      card(
        row(
          this.#place,
          this.#left,
          hasSeveral && row(this.#previous, this.#next),
        ),
        ...this.#board.parts,
        exercise.allowsCheck &&
          row(check, h("span", { class: "hint teach-grow" }, FIRST_CHECK)),
        this.#feedback,
      ),
      card(
        h("h2", {}, "Hand in"),
        this.#total,
        row(
          field("Your name", this.#name),
          button("Save my answer as a file", () => this.#handIn(), "primary"),
          button("Start again", () => this.#restart()),
        ),
        this.#note,
      ),
    ];
    const key = storageKey(exercise);
    // Another tab with the same exercise would otherwise be overwritten by this one's next step.
    const follow = (event: StorageEvent) => {
      if (event.key !== key) return;
      this.#answer = recallAnswer(exercise) ?? this.#answer;
      this.#render();
    };
    addEventListener("storage", follow, { signal });
    addEventListener(
      "beforeunload",
      (event) => this.#unsaved.hidden || event.preventDefault(),
      { signal },
    );
    if (resumed) this.#keep(resumed);
    this.#render();
  }

  #keep(answer: Answer): void {
    this.#answer = answer;
    this.#unsaved.hidden = keepAnswer(answer);
    this.#unsaved.textContent =
      "This browser is not saving your work. Save your answer as a file before you leave.";
    this.#note.textContent = "";
  }

  #revise(change: Partial<Attempt>): void {
    const attempts = this.#answer.attempts.map((attempt, index) =>
      index === this.#index ? { ...attempt, ...change } : attempt,
    );
    this.#keep({ ...this.#answer, attempts });
    this.#render();
  }

  #goTo(index: number): void {
    if (!this.exercise.trees[index]) return;
    this.#index = index;
    this.#render();
  }

  #check(): void {
    const [tree, attempt] = [
      this.exercise.trees[this.#index],
      this.#answer.attempts[this.#index],
    ];
    if (!tree || !attempt) return;
    const left = undone(this.#answer)[this.#index] ?? 0;
    const question = `${plural(left, "word")} left undone will count as wrong. Check anyway?`;
    if (left && !attempt.unaided && !confirm(question)) return;
    this.#revise({ unaided: attempt.unaided ?? attempt.arcs });
    const verdicts =
      verdictsBySentence(this.#answer, "final")[this.#index] ?? [];
    fill(
      this.#feedback,
      ...feedback(this.exercise, tree, verdicts, `Sentence ${this.#index + 1}`),
    );
    this.#feedback.focus();
  }

  #handIn(): void {
    const student = (this.#name.value = this.#name.value.trim());
    if (!this.#name.reportValidity()) return;
    saveFile(
      `${student} - ${this.exercise.title}`,
      "answer.json",
      JSON.stringify({ ...this.#answer, student, saved: new Date() }),
    );
    this.#note.textContent =
      "It is in your downloads. Give that file to your teacher.";
  }

  #restart(): void {
    if (!confirm("Erase the name and all the arcs of this exercise?")) return;
    this.#keep(blankAnswer(this.exercise));
    this.#goTo(0);
  }

  #render(): void {
    const { trees } = this.exercise;
    const { attempts, student } = this.#answer;
    const [tree, attempt] = [trees[this.#index], attempts[this.#index]];
    if (!tree || !attempt) return;
    this.#board.show(tree, attempt.arcs);
    this.#feedback.replaceChildren();
    this.#name.value = student;

    const left = undone(this.#answer);
    const here = left[this.#index];
    this.#place.textContent = `Sentence ${this.#index + 1} of ${trees.length}`;
    this.#left.textContent = here ? `${plural(here, "word")} to do` : "done";
    this.#previous.ariaDisabled = `${this.#index === 0}`;
    this.#next.ariaDisabled = `${this.#index === trees.length - 1}`;

    const checked = verdictsBySentence(this.#answer, "unaided").filter(
      (_, index) => attempts[index]?.unaided,
    );
    const score = ` Your score in the ${checked.length} checked: ${scoreText(this.exercise, scoreOf(checked.flat()))}.`;
    this.#total.textContent =
      progressText(this.#answer) + (checked.length ? score : "");
  }
}

/** An answer is taken up where it was left, and so is an exercise that this browser has an answer to. */
export function studentView(
  start: Exercise | Answer,
  relations: Relations,
  signal: AbortSignal,
): HTMLElement[] {
  const resumed = start.arcmend === "answer" ? start : undefined;
  return new Student(exerciseIn(start), resumed, relations, signal).parts;
}

/** One answer alone may be a student's own, who should not be shown the key unasked. */
export function crossroads(
  answer: Answer,
  goOn: () => unknown,
  mark: () => unknown,
): HTMLElement {
  const kept = recallAnswer(answer.exercise);
  const workIn = ({ student, attempts }: Answer) =>
    JSON.stringify([student, attempts]);
  const isOther = !!kept && workIn(kept) !== workIn(answer);
  return card(
    h("p", {}, "This is the answer of ", h("bdi", {}, answer.student), "."),
    row(button("Go on with it", goOn), button("Mark it", mark)),
    isOther &&
      warning(
        "Going on replaces another answer to this exercise that is kept in this browser.",
      ),
  );
}

/** The answers that this browser keeps. */
export function answerList(goOn: (exercise: Exercise) => unknown): HTMLElement {
  const list = h("div", { class: "teach-stack" });
  const item = (answer: Answer) => {
    const erase = () => {
      if (!confirm("Erase this answer from this browser?")) return;
      forgetAnswer(answer.exercise);
      render();
    };
    return card(
      h("h2", { dir: "auto" }, answer.exercise.title),
      h(
        "p",
        {},
        answer.student && h("bdi", {}, `${answer.student}. `),
        progressText(answer),
      ),
      row(
        button("Go on with it", () => goOn(answer.exercise), "primary"),
        button("Erase", erase),
      ),
    );
  };
  function render(): void {
    const items = keptAnswers().map(item);
    fill(
      list,
      ...items,
      !items.length && h("p", {}, "This browser keeps no answers."),
    );
  }
  render();
  return list;
}
