// Reads a request in a subset of Grew's syntax (docs/page.md).

export type Test = (value: string | undefined) => boolean;

export type Clause =
  | { kind: "node"; names: [string]; tests: { key: string; test: Test }[] }
  | { kind: "edge"; names: [head: string, dependent: string]; test: Test }
  | { kind: "next" | "before"; names: [string, string] };

export interface Query {
  pattern: Clause[];
  filters: { isWanted: boolean; clauses: Clause[] }[];
}

const TOKEN =
  /\s+|%.*|(?:re)?"(?:[^"\\]|\\.)*"|\/(?:[^/\\]|\\.)+\/i?|-\[|\]->|->|<>|<<|[\p{L}\p{M}\p{N}_](?:[\p{L}\p{M}\p{N}_:@'.]|-(?![[>]))*|[^]/gu;
const WORD = /^[\p{L}\p{N}_]/u;

/** Anything else is looked for as text. */
export function isStructural(text: string): boolean {
  return /^\s*(pattern\s*\{|([A-Za-z]\w*|\*)\s*(-?\[|->|<<? ))/.test(text);
}

function regex(source: string, flags = ""): Test {
  const whole = new RegExp(`^(?:${source})$`, flags);
  return (value) => value !== undefined && whole.test(value);
}

class Parser {
  readonly #tokens: string[];
  #place = 0;
  #stars = 0;

  constructor(text: string) {
    this.#tokens = (text.match(TOKEN) ?? []).filter(
      (token) => !/^[\s%]/.test(token),
    );
  }

  get #next(): string | undefined {
    return this.#tokens[this.#place];
  }

  #take(token: string): boolean {
    const isThere = this.#next === token;
    if (isThere) this.#place++;
    return isThere;
  }

  #fail(wanted: string): never {
    throw new SyntaxError(
      `Expected ${wanted} ${this.#next === undefined ? "at the end" : `before “${this.#next}”`}.`,
    );
  }

  #expect(token: string): void {
    if (!this.#take(token)) this.#fail(`“${token}”`);
  }

  #word(wanted: string): string {
    const token = this.#next;
    if (!token || !WORD.test(token) || token.includes('"')) this.#fail(wanted);
    this.#place++;
    return token;
  }

  /** A star is a word that needs no name. */
  #name(): string {
    return this.#take("*")
      ? `*${++this.#stars}`
      : this.#word("a word’s name, such as X,");
  }

  #value(): Test {
    if (this.#take("*")) return (value) => value !== undefined;
    const token = this.#next ?? "";
    const [, isRegex, quoted] = /^(re)?"(.*)"$/s.exec(token) ?? [];
    const [, slashed, flags] = /^\/(.+)\/(i?)$/s.exec(token) ?? [];
    if (quoted !== undefined || slashed) this.#place++;
    if (slashed ?? isRegex) return regex(slashed ?? quoted ?? "", flags);
    const wanted = (
      quoted?.replace(/\\(.)/g, "$1") ?? this.#word("a value")
    ).normalize();
    return (value) => value === wanted;
  }

  #values(): Test {
    const tests = [this.#value()];
    while (this.#take("|")) tests.push(this.#value());
    return (value) => tests.some((test) => test(value));
  }

  #noneOf(): Test {
    const test = this.#values();
    return (value) => value !== undefined && !test(value);
  }

  #feature(): { key: string; test: Test } {
    const isAbsent = this.#take("!");
    const key = this.#word("a feature, such as upos,");
    if (isAbsent) return { key, test: (value) => value === undefined };
    if (this.#take("=")) return { key, test: this.#values() };
    return {
      key,
      test: this.#take("<>") ? this.#noneOf() : (value) => value !== undefined,
    };
  }

  /** `1=obl` is `obl` with any subtype. */
  #label(): Test {
    if (this.#take("^")) return this.#noneOf();
    if (!this.#take("1")) return this.#values();
    this.#expect("=");
    const test = this.#values();
    return (value) => test(value?.split(":")[0]);
  }

  #clause(): Clause {
    const name = this.#name();
    if (this.#take("[")) {
      const tests = [];
      if (this.#next !== "]")
        do tests.push(this.#feature());
        while (this.#take(","));
      this.#expect("]");
      return { kind: "node", names: [name], tests };
    }
    if (this.#take("<")) return { kind: "next", names: [name, this.#name()] };
    if (this.#take("<<"))
      return { kind: "before", names: [name, this.#name()] };
    if (this.#take("->"))
      return { kind: "edge", names: [name, this.#name()], test: () => true };
    if (!this.#take("-[")) this.#fail("“[”, “->”, “-[”, “<” or “<<”");
    const test = this.#label();
    this.#expect("]->");
    return { kind: "edge", names: [name, this.#name()], test };
  }

  #clauses(): Clause[] {
    const clauses = [this.#clause()];
    // Grew takes a new line for a semicolon, and a search box makes a space of it.
    for (
      this.#take(";");
      this.#next && !["}", "with", "without"].includes(this.#next);
      this.#take(";")
    )
      clauses.push(this.#clause());
    return clauses;
  }

  #block(): Clause[] {
    this.#expect("{");
    const clauses = this.#clauses();
    this.#expect("}");
    return clauses;
  }

  query(): Query {
    const query: Query = {
      pattern: this.#take("pattern") ? this.#block() : this.#clauses(),
      filters: [],
    };
    while (this.#next) {
      if (this.#take("pattern")) query.pattern.push(...this.#block());
      else if (this.#take("with"))
        query.filters.push({ isWanted: true, clauses: this.#block() });
      else if (this.#take("without"))
        query.filters.push({ isWanted: false, clauses: this.#block() });
      else this.#fail("“with” or “without”");
    }
    return query;
  }
}

/** Throws a message for the user if the request is not understood. */
export function parseQuery(text: string): Query {
  const query = new Parser(text).query();
  if (!namesOf(query).length)
    throw new SyntaxError("Give one of the words a name, such as X.");
  return query;
}

/** The names in the pattern. The first is the one most likely meant: the dependent of its first arc. */
export function namesOf({ pattern }: Query): string[] {
  const dependent =
    pattern.find(({ kind }) => kind === "edge")?.names.slice(1) ?? [];
  return [
    ...new Set([...dependent, ...pattern.flatMap(({ names }) => names)]),
  ].filter((name) => !name.startsWith("*"));
}
