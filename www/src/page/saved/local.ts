// Small values in Web Storage, which is written at once. It may be forbidden or full, and the page must work without it.

/** Several copies of the page may share an origin. */
export const HOME = `arcmend:${location.pathname.replace(/index\.html$/, "")}`;

/** `sessionStorage` is the tab's own. */
type Area = "localStorage" | "sessionStorage";

/** `undefined` removes the value. */
export function remember(
  name: string,
  value: unknown,
  area: Area = "localStorage",
): void {
  try {
    if (value === undefined) window[area].removeItem(`${HOME}:${name}`);
    else window[area].setItem(`${HOME}:${name}`, JSON.stringify(value));
  } catch {
    // Documents are in the database, whose failures are reported.
  }
}

export function recall(name: string, area: Area = "localStorage"): unknown {
  try {
    return JSON.parse(window[area].getItem(`${HOME}:${name}`) ?? "null");
  } catch {
    return null;
  }
}

/** The values whose names start so. */
export function recallAll(prefix: string): unknown[] {
  try {
    const keys = Object.keys(localStorage).filter((key) =>
      key.startsWith(`${HOME}:${prefix}`),
    );
    return keys.map((key) => recall(key.slice(HOME.length + 1)));
  } catch {
    return [];
  }
}
