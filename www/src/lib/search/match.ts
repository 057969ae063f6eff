// Finds the words that a request describes.

import type { Clause, Query, Scene } from "./query.js";
import type { Searched } from "./values.js";

/** The word for each name. 0 is the root's head. */
export type Match = Readonly<Record<string, number>>;

/** Binds one more name, and checks the clauses that then have all of theirs. */
interface Step {
  name: string;
  /** A bound name whose head it must be. */
  headOf?: string;
  /** Only as the head of an arc can it be the root's head. */
  mayBeTop: boolean;
  checks: Clause[];
}

/** A request of unrelated words has more combinations than anyone would wait for. */
const MOST_TRIES = 30_000_000;

/** Orders the names so that each is tied, if it can be, to one that is bound already. */
function stepsOf(
  clauses: readonly Clause[],
  given: readonly string[],
  first?: string,
): Step[] {
  const bound = new Set(given);
  const steps: Step[] = [];
  const open = () =>
    clauses.filter(({ names }) => !names.every((name) => bound.has(name)));
  for (let rest = open(); rest.length; rest = open()) {
    const tied =
      rest.find(({ names }) => names.some((name) => bound.has(name))) ??
      rest[0];
    const name =
      (!steps.length && first) ||
      (tied?.names.find((other) => !bound.has(other)) ?? "");
    const arcs = rest.filter(({ isArc, names }) => isArc && names[0] === name);
    const headOf = arcs
      .map(({ names }) => names[1])
      .find((dependent) => dependent && bound.has(dependent));
    bound.add(name);
    const checks = rest.filter(({ names }) =>
      names.every((other) => bound.has(other)),
    );
    steps.push({
      name,
      headOf,
      mayBeTop: arcs.length > 0 && name !== first,
      checks,
    });
  }
  return steps;
}

/** The clauses that bound names suffice for, and the steps that bind the others. */
interface Plan {
  ready: Clause[];
  steps: Step[];
}

function planOf(
  clauses: readonly Clause[],
  given: readonly string[],
  first?: string,
): Plan {
  return {
    ready: clauses.filter(({ names }) =>
      names.every((name) => given.includes(name)),
    ),
    steps: stepsOf(clauses, given, first),
  };
}

export class Matcher implements Scene {
  sentence: Searched = { words: [], multiwords: [], comments: [], text: "" };
  readonly #pattern: Plan;
  readonly #filters: (Plan & { isWanted: boolean })[];
  #tries = 0;
  readonly #bound = new Map<string, number>();
  /** The words that have a name. Two names are never one word. */
  readonly #taken = new Set<number>();

  constructor(
    { pattern, filters }: Query,
    target?: string,
    private readonly mostTries = MOST_TRIES,
  ) {
    this.#pattern = planOf(pattern, [], target);
    const names = this.#pattern.steps.map(({ name }) => name);
    this.#filters = filters.map(({ isWanted, clauses }) => ({
      isWanted,
      ...planOf(clauses, names),
    }));
  }

  id(name: string): number {
    return this.#bound.get(name) ?? 0;
  }

  readonly #holds = (clause: Clause): boolean => clause.holds(this);

  /** Whether the word fits a step, the later steps can be taken too, and `finish` then agrees. */
  #fits(
    id: number,
    steps: readonly Step[],
    depth: number,
    finish: () => boolean,
  ): boolean {
    const step = steps[depth];
    if (++this.#tries > this.mostTries)
      throw new Error(
        "This request has too many combinations. Tie its words together with arcs.",
      );
    if (!step || (id === 0 && !step.mayBeTop)) return false;
    const isNamed = !step.name.startsWith("*");
    if (isNamed && this.#taken.has(id)) return false;
    this.#bound.set(step.name, id);
    if (!step.checks.every(this.#holds)) return false;
    if (isNamed) this.#taken.add(id);
    const isFound = this.#search(steps, depth + 1, finish);
    if (isNamed) this.#taken.delete(id);
    return isFound;
  }

  #search(
    steps: readonly Step[],
    depth: number,
    finish: () => boolean,
  ): boolean {
    const step = steps[depth];
    if (!step) return finish();
    if (step.headOf) {
      const dependent = this.sentence.words[this.id(step.headOf) - 1];
      const head = dependent?.head ?? undefined;
      return head !== undefined && this.#fits(head, steps, depth, finish);
    }
    for (let id = 0; id <= this.sentence.words.length; id++)
      if (this.#fits(id, steps, depth, finish)) return true;
    return false;
  }

  readonly #passesFilters = (): boolean =>
    this.#filters.every(
      ({ isWanted, ready, steps }) =>
        isWanted ===
        (ready.every(this.#holds) && this.#search(steps, 0, () => true)),
    );

  #match(): Match {
    const names = this.#pattern.steps
      .map(({ name }) => name)
      .filter((name) => !name.startsWith("*"));
    return Object.fromEntries(names.map((name) => [name, this.id(name)]));
  }

  /** Whether the sentence passes the tests that name no word. */
  #enter(sentence: Searched): boolean {
    this.sentence = sentence;
    return this.#pattern.ready.every(this.#holds);
  }

  /** Each word is found once as the target, however many ways the other names fit. With no name, the sentence is. */
  matches(sentence: Searched): Match[] {
    const { steps } = this.#pattern;
    if (!steps.length) return this.allMatches(sentence);
    if (!this.#enter(sentence)) return [];
    return sentence.words.flatMap(({ id }) =>
      this.#fits(id, steps, 0, this.#passesFilters) ? [this.#match()] : [],
    );
  }

  /** Every way in which the names fit, as Grew counts them. */
  allMatches(sentence: Searched): Match[] {
    const found = new Map<string, Match>();
    const note = () => {
      const match = this.#passesFilters() && this.#match();
      if (match) found.set(Object.values(match).join(), match);
      return false;
    };
    if (this.#enter(sentence)) this.#search(this.#pattern.steps, 0, note);
    return [...found.values()];
  }
}
