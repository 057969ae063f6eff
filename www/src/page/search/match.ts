// Finds the words that a request describes.

import { BLANK, itemValue, type WordView } from "../model/sentence.js";
import type { Clause, Query } from "./query.js";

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

function valueOf(word: WordView, key: string): string | undefined {
  if (key === "form") return word.form;
  if (key !== "lemma" && key !== "upos" && key !== "xpos")
    return (
      itemValue(word.feats, key.replace(/__(.+)/, "[$1]")) ??
      itemValue(word.misc, key)
    );
  return word[key] === BLANK ? undefined : word[key];
}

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
    const arcs = rest.filter(
      ({ kind, names }) => kind === "edge" && names[0] === name,
    );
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

export class Matcher {
  readonly #steps: Step[];
  readonly #filters: { isWanted: boolean; ready: Clause[]; steps: Step[] }[];
  #tries = 0;
  #words: readonly WordView[] = [];
  readonly #bound = new Map<string, number>();
  /** The words that have a name. Two names are never one word. */
  readonly #taken = new Set<number>();

  /** Each word is found once as `target`, however many ways the other names fit. */
  constructor({ pattern, filters }: Query, target: string) {
    this.#steps = stepsOf(pattern, [], target);
    const names = this.#steps.map(({ name }) => name);
    this.#filters = filters.map(({ isWanted, clauses }) => ({
      isWanted,
      ready: clauses.filter((clause) =>
        clause.names.every((name) => names.includes(name)),
      ),
      steps: stepsOf(clauses, names),
    }));
  }

  readonly #holds = (clause: Clause): boolean => {
    const one = this.#bound.get(clause.names[0]) ?? 0;
    if (clause.kind === "node") {
      const word = this.#words[one - 1];
      return clause.tests.every(({ key, test }) =>
        test(word && valueOf(word, key)),
      );
    }
    const other = this.#bound.get(clause.names[1]) ?? 0;
    if (clause.kind !== "edge")
      return clause.kind === "next" ? one + 1 === other : one < other;
    const dependent = this.#words[other - 1];
    return dependent?.head === one && clause.test(dependent.deprel);
  };

  /** Whether the word fits a step, the later steps can be taken too, and `finish` then agrees. */
  #fits(
    id: number,
    steps: readonly Step[],
    depth: number,
    finish: () => boolean,
  ): boolean {
    const step = steps[depth];
    if (++this.#tries > MOST_TRIES)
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
      const dependent = this.#words[(this.#bound.get(step.headOf) ?? 0) - 1];
      const head = dependent?.head ?? undefined;
      return head !== undefined && this.#fits(head, steps, depth, finish);
    }
    for (let id = 0; id <= this.#words.length; id++)
      if (this.#fits(id, steps, depth, finish)) return true;
    return false;
  }

  readonly #passesFilters = (): boolean =>
    this.#filters.every(
      ({ isWanted, ready, steps }) =>
        isWanted ===
        (ready.every(this.#holds) && this.#search(steps, 0, () => true)),
    );

  matches(words: readonly WordView[]): Match[] {
    this.#words = words;
    const matches: Match[] = [];
    for (const { id } of words) {
      if (this.#fits(id, this.#steps, 0, this.#passesFilters))
        matches.push(
          Object.fromEntries(
            this.#steps.map(({ name }) => [name, this.#bound.get(name) ?? 0]),
          ),
        );
    }
    return matches;
  }
}
