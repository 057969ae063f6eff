// The words and signs of a request, taken one by one.

const TOKEN =
  /\s+|%.*|(?:re)?"(?:[^"\\]|\\.)*"|\/(?:[^/\\]|\\.)+\/i?|-\[|\]->|->>?|<[<>=]|>[<>=]|-\d+|[\p{L}\p{M}\p{N}_](?:[\p{L}\p{M}\p{N}_:@'.]|-(?![[>]))*|[^]/gu;
const WORD = /^[\p{L}\p{N}_][^"]*$/u;

export class Tokens {
  readonly #rest: string[];

  constructor(text: string) {
    this.#rest = (text.match(TOKEN) ?? [])
      .filter((token) => !/^[\s%]/.test(token))
      .reverse();
  }

  get next(): string | undefined {
    return this.#rest.at(-1);
  }

  /** Takes the next token if it is one of these. */
  take<Token extends string>(...tokens: Token[]): Token | undefined {
    const found = tokens.find((token) => token === this.next);
    if (found) this.#rest.pop();
    return found;
  }

  /** Takes what the start of the next token matches, and gives the groups. */
  takeStart(start: RegExp): (string | undefined)[] | undefined {
    const [whole, ...groups] = start.exec(this.next ?? "") ?? [];
    if (!whole) return undefined;
    const rest = this.#rest.pop()?.slice(whole.length);
    if (rest) this.#rest.push(rest);
    return groups;
  }

  fail(wanted: string): never {
    throw new SyntaxError(
      `Expected ${wanted} ${this.next === undefined ? "at the end" : `before “${this.next}”`}.`,
    );
  }

  expect(token: string): void {
    if (!this.take(token)) this.fail(`“${token}”`);
  }

  word(wanted: string): string {
    const token = this.next ?? "";
    if (!WORD.test(token)) this.fail(wanted);
    this.#rest.pop();
    return token;
  }

  /** One or more items, with a sign between them. */
  list<Item>(sign: string, item: () => Item): Item[] {
    const items = [item()];
    while (this.take(sign)) items.push(item());
    return items;
  }
}

export function unsupported(what: string): never {
  throw new SyntaxError(`Grew has ${what}, but arcmend does not.`);
}
