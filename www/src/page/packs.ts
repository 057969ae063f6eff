// The site's packs, each kept for offline use once it has been fetched whole. The page and its service worker share this.

/** Copies of the site under other paths of the origin have caches of their own. */
export const CACHE_PREFIX = `arcmend:${new URL(".", location.href).pathname}:`;
export const PACK_CACHE = `${CACHE_PREFIX}packs`;

/** Plain http has no caches, and a private window may refuse them. */
async function openCache(): Promise<Cache | undefined> {
  return "caches" in globalThis
    ? caches.open(PACK_CACHE).catch(() => undefined)
    : undefined;
}

/** The languages that can be used offline, in this release's packs or an earlier one's. */
export async function keptLanguages(): Promise<string[]> {
  const cache = await openCache();
  const kept: string[] = [];
  for (const [language, address] of Object.entries(RELEASE.packs)) {
    if (await cache?.match(address, { ignoreSearch: true }))
      kept.push(language);
  }
  return kept;
}

/** A pack's address ends with the start of its SHA-256. */
async function isWhole(
  address: string,
  bytes: Uint8Array<ArrayBuffer>,
): Promise<boolean> {
  const digest = new Uint8Array(await crypto.subtle.digest("SHA-256", bytes));
  const hex = [...digest]
    .map((byte) => byte.toString(16).padStart(2, "0"))
    .join("");
  return hex.startsWith(address.replace(/.*=/, ""));
}

async function download(
  address: string,
  cache: RequestCache,
): Promise<Uint8Array<ArrayBuffer>> {
  const response = await fetch(address, { cache }).catch(() => undefined);
  const body =
    response?.ok && (await response.arrayBuffer().catch(() => undefined));
  if (body) return new Uint8Array(body);
  const cause =
    response?.ok === false
      ? `the server answered ${response.status}`
      : "you seem to be offline";
  throw new Error(
    `This language has not been downloaded yet, and ${cause}. Connect once, and it will be kept.`,
  );
}

/** Only the release's own pack is kept. Anything else is handed on for the engine to judge, and fetched again next time. */
async function obtain(
  language: string,
): Promise<{ bytes: Uint8Array; isKept: boolean }> {
  const address = RELEASE.packs[language] ?? "";
  const cache = await openCache();
  const kept = await (
    await cache?.match(address)
  )
    ?.arrayBuffer()
    .catch(() => undefined);
  if (kept && (await isWhole(address, new Uint8Array(kept))))
    return { bytes: new Uint8Array(kept), isKept: true };
  await cache?.delete(address);

  // The browser's own cache may hold a bad download too.
  const bytes = await download(address, cache ? "reload" : "no-cache");
  if (!cache || !(await isWhole(address, bytes)))
    return { bytes, isKept: false };
  const earlier = await cache.keys(address, { ignoreSearch: true });
  const isKept = await cache.put(address, new Response(bytes)).then(
    () => true,
    () => false,
  );
  const own = new URL(address, location.href).href;
  for (const request of earlier)
    if (isKept && request.url !== own) await cache.delete(request);
  return { bytes, isKept };
}

export async function fetchPack(language: string): Promise<Uint8Array> {
  return (await obtain(language)).bytes;
}

/** Rejects unless the language can now be used offline. */
export async function keepPack(language: string): Promise<void> {
  if (!(await obtain(language)).isKept)
    throw new Error(
      "A language could not be kept: its download was damaged, or the browser’s storage is full. Try again.",
    );
}
