// Reads a request in Grew's syntax (docs/page.md).

import { feature, labelTest, valueTest } from "./tests.js";
import { Tokens, unsupported } from "./tokens.js";
import {
  arcValue,
  cross,
  dominates,
  metaValue,
  type Searched,
  SHAPES,
  wordValue,
} from "./values.js";

/** A sentence, and the word that each name stands for so far. 0 is the root's head. */
export interface Scene {
  sentence: Searched;
  id(name: string): number;
}

export interface Clause {
  /** The words that it speaks of: for an arc, the head and then the dependent. */
  names: string[];
  isArc?: boolean;
  holds(scene: Scene): boolean;
}

export interface Query {
  pattern: Clause[];
  filters: { isWanted: boolean; clauses: Clause[] }[];
  /** The head and the dependent of each arc that has a name. */
  arcs: Map<string, [string, string]>;
  /** Those that it asks words for. */
  keys: Set<string>;
}

/** A key of a word or an arc, as in `X.upos`. */
const REFERENCE = /^([\p{L}_][^.]*)\.(.+)$/u;
const BLOCKS = ["pattern", "global", "with", "without"] as const;
const ORDERS: Record<string, (one: number, other: number) => boolean> = {
  "<": (one, other) => one + 1 === other,
  ">": (one, other) => one === other + 1,
  "<<": (one, other) => one < other,
  ">>": (one, other) => one > other,
};
const COMPARISONS: Record<string, (one?: string, other?: string) => boolean> = {
  "=": (one, other) => one !== undefined && one === other,
  "<>": (one, other) =>
    one !== undefined && other !== undefined && one !== other,
  "<": (one, other) => Number(one) < Number(other),
  "<=": (one, other) => Number(one) <= Number(other),
  ">": (one, other) => Number(one) > Number(other),
  ">=": (one, other) => Number(one) >= Number(other),
};

/** Anything else is looked for as text. */
export function isStructural(text: string): boolean {
  return (
    /\b(pattern|global|with|without|commands)\s*\{|-\[.*\]->|^\s*%.*\n\s*\S/.test(
      text,
    ) ||
    /^\s*(\w+\s*:\s*)?(!?[A-Za-z][\w$]*|\*)\s*(-?\[|->|(<<?|>>?) |\.\w+\s*[=<>])|^\s*((length|delta)\s*\(\w+,|global\.is_)/.test(
      text,
    )
  );
}

export function valueIn(
  { arcs }: Query,
  scene: Scene,
  name: string,
  key: string,
): string | undefined {
  const dependent = arcs.get(name)?.[1];
  if (dependent)
    return arcValue(scene.sentence.words[scene.id(dependent) - 1], key);
  return name === "meta"
    ? metaValue(scene.sentence, key)
    : wordValue(scene.sentence, scene.id(name), key);
}

class Parser {
  readonly #query: Query = {
    pattern: [],
    filters: [],
    arcs: new Map(),
    keys: new Set(),
  };
  /** What can be checked only once all the names are known. */
  readonly #references: [name: string, key: string][] = [];
  readonly #orderedNames: string[] = [];
  #stars = 0;

  constructor(private readonly tokens: Tokens) {}

  /** A star is a word that needs no name. */
  #name(): string {
    if (this.tokens.take("*")) return `*${++this.#stars}`;
    const name = this.tokens.word("a word’s name, such as X,");
    if (this.tokens.next === "$")
      unsupported("names in “$”, which may share a word");
    return name;
  }

  #reference(name: string, key: string): (scene: Scene) => string | undefined {
    this.#references.push([name, key]);
    return (scene) => valueIn(this.#query, scene, name, key);
  }

  /** `[upos=VERB, !Mood] | [upos=AUX]`. */
  #features(name: string): Clause {
    const { tokens } = this;
    const structures = tokens.list("|", () => {
      tokens.expect("[");
      const features =
        tokens.next === "]" ? [] : tokens.list(",", () => feature(tokens));
      tokens.expect("]");
      return features.map(({ key, test }) => ({
        test,
        read: this.#reference(name, key),
      }));
    });
    return {
      names: [name],
      holds: (scene) =>
        structures.some((tests) =>
          tests.every(({ test, read }) => test(read(scene))),
        ),
    };
  }

  /** The rest of `X.upos = VERB`, `X.lemma = Y.lemma` or `length(X,Y) > 3`. */
  #comparison(
    names: string[],
    read: (scene: Scene) => string | undefined,
  ): Clause {
    const { tokens } = this;
    const sign = tokens.take(...Object.keys(COMPARISONS));
    const compare = COMPARISONS[sign ?? ""];
    const [name, key] = (compare && tokens.takeStart(REFERENCE)) ?? [];
    if (compare && name && key) {
      const readOther = this.#reference(name, key);
      return {
        names: [...names, name],
        holds: (scene) => compare(read(scene), readOther(scene)),
      };
    }
    if (!compare || sign === "=" || sign === "<>") {
      const test = valueTest(tokens, sign as "=" | "<>" | undefined);
      return { names, holds: (scene) => test(read(scene)) };
    }
    const [number] =
      tokens.takeStart(/^(-?[\d.]+)$/) ?? tokens.fail("a number");
    return { names, holds: (scene) => compare(read(scene), number) };
  }

  #distance(kind: string): Clause {
    const one = this.#name();
    this.tokens.expect(",");
    const other = this.#name();
    this.tokens.expect(")");
    const signed = kind === "delta" ? Number : Math.abs;
    return this.#comparison(
      [one, other],
      (scene) => `${signed(scene.id(other) - scene.id(one))}`,
    );
  }

  #arc(head: string, ownName?: string): Clause {
    const { tokens } = this;
    const hasLabel = !tokens.take("->");
    if (hasLabel && !tokens.take("-["))
      tokens.fail("“[”, “->”, “-[”, “<” or “<<”");
    const test = hasLabel ? labelTest(tokens) : () => true;
    if (hasLabel) tokens.expect("]->");
    const dependent = this.#name();
    if (ownName) this.#query.arcs.set(ownName, [head, dependent]);
    return {
      names: [head, dependent],
      isArc: true,
      holds(scene) {
        const word = scene.sentence.words[scene.id(dependent) - 1];
        return word?.head === scene.id(head) && test(word.deprel);
      },
    };
  }

  /** `is_projective`, or a test of a comment such as `sent_id = "7"`. */
  #global(): Clause {
    const [isNot, shape] = this.tokens.takeStart(/^is_(not_)?(.+)$/) ?? [];
    if (shape) {
      const has =
        SHAPES.get(shape) ?? unsupported(`tests such as “is_${shape}”`);
      return { names: [], holds: ({ sentence }) => has(sentence) === !isNot };
    }
    const { key, test } = feature(this.tokens);
    return {
      names: [],
      holds: ({ sentence }) => test(metaValue(sentence, key)),
    };
  }

  #clause(): Clause {
    const { tokens } = this;
    if (tokens.takeStart(/^global\./)) return this.#global();
    const isAbsent = tokens.take("!");
    const [owner, key] = tokens.takeStart(REFERENCE) ?? [];
    if (owner && key) {
      const read = this.#reference(owner, key);
      return isAbsent
        ? { names: [owner], holds: (scene) => read(scene) === undefined }
        : this.#comparison([owner], read);
    }
    if (isAbsent) tokens.fail("a word’s feature, such as X.Case,");
    const [arcName] = tokens.takeStart(/^(\w+):/) ?? [];
    const name = this.#name();
    if (arcName) return this.#arc(name, arcName);
    if (tokens.take(":")) return this.#arc(this.#name(), name);
    if (tokens.next === "[") return this.#features(name);
    if (/^(length|delta)$/.test(name) && tokens.take("("))
      return this.#distance(name);
    if (tokens.next === "(") unsupported(`functions such as “${name}”`);
    if (tokens.next === "<>") unsupported("“<>” between arcs");
    const sign = tokens.take("->>", "><", ...Object.keys(ORDERS));
    if (!sign) return this.#arc(name);
    const other = this.#name();
    const names = [name, other];
    const order = ORDERS[sign];
    if (order) {
      this.#orderedNames.push(name, other);
      return {
        names,
        holds: (scene) => order(scene.id(name), scene.id(other)),
      };
    }
    if (sign === "->>")
      return {
        names,
        holds: (scene) =>
          dominates(scene.sentence, scene.id(name), scene.id(other)),
      };
    const ends = (arc: string, scene: Scene) =>
      this.#query.arcs.get(arc)?.map((end) => scene.id(end)) ?? [];
    return {
      names,
      holds: (scene) => cross(ends(name, scene), ends(other, scene)),
    };
  }

  #clauses(clause: () => Clause): Clause[] {
    const clauses = [];
    // Grew takes a new line for a semicolon.
    while (![undefined, "}", ...BLOCKS].includes(this.tokens.next)) {
      clauses.push(clause());
      this.tokens.take(";");
    }
    return clauses;
  }

  /** Puts the words of each named arc in the place of its name, and notes the keys that words are asked for. */
  #resolve(): void {
    const { pattern, filters, arcs, keys } = this.#query;
    for (const clause of [
      ...pattern,
      ...filters.flatMap(({ clauses }) => clauses),
    ])
      clause.names = clause.names.flatMap((name) =>
        name === "meta" ? [] : (arcs.get(name) ?? name),
      );
    if (this.#orderedNames.some((name) => arcs.has(name)))
      unsupported("an order of arcs");
    for (const [name, key] of this.#references) {
      if (name === "meta" || arcs.has(name)) continue;
      if (/^(deprel|rel|dep|label|head)$/.test(key))
        throw new SyntaxError(
          `A word has no “${key}” in Grew. Ask for its arc, as in H -[obj]-> ${name}.`,
        );
      keys.add(key);
    }
  }

  query(): Query {
    const { tokens } = this;
    const { pattern, filters } = this.#query;
    const refuseRules = () =>
      /^(commands|rule|package|strat)$/.test(tokens.next ?? "") &&
      unsupported("rules that rewrite");
    refuseRules();
    pattern.push(...this.#clauses(() => this.#clause()));
    while (tokens.next) {
      refuseRules();
      const kind = tokens.take(...BLOCKS) ?? tokens.fail("“with” or “without”");
      tokens.expect("{");
      const clauses = this.#clauses(() =>
        kind === "global" ? this.#global() : this.#clause(),
      );
      tokens.expect("}");
      if (kind === "pattern" || kind === "global") pattern.push(...clauses);
      else filters.push({ isWanted: kind === "with", clauses });
    }
    this.#resolve();
    return this.#query;
  }
}

/** Throws a message for the user if the request is not understood. */
export function parseQuery(text: string): Query {
  const query = new Parser(new Tokens(text)).query();
  if (!namesOf(query).length && query.pattern.some(({ names }) => names.length))
    throw new SyntaxError("Give one of the words a name, such as X.");
  if (!query.pattern.length && !query.filters.length)
    throw new SyntaxError(
      "The request is empty. What follows a “%” on its line is a comment.",
    );
  return query;
}

/** The names in the pattern. The first is the one most likely meant: the dependent of its first arc. */
export function namesOf({ pattern }: Query): string[] {
  const dependent = pattern.find(({ isArc }) => isArc)?.names.slice(1) ?? [];
  return [
    ...new Set([...dependent, ...pattern.flatMap(({ names }) => names)]),
  ].filter((name) => !name.startsWith("*"));
}
