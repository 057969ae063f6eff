// The site's packs, each kept for offline use once it has been fetched. The page and its service worker share this.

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

export async function fetchPack(language: string): Promise<Uint8Array> {
  const address = RELEASE.packs[language] ?? "";
  const cache = await openCache();
  const kept = await cache?.match(address);
  if (kept) return new Uint8Array(await kept.arrayBuffer());

  const response = await fetch(address).catch(() => undefined);
  if (!response?.ok) {
    const cause = response
      ? `the server answered ${response.status}`
      : "you seem to be offline";
    throw new Error(
      `This language has not been downloaded yet, and ${cause}. Connect once, and it will be kept.`,
    );
  }
  const bytes = new Uint8Array(await response.arrayBuffer());
  await cache?.delete(address, { ignoreSearch: true });
  await cache?.put(address, new Response(bytes)).catch(() => undefined);
  return bytes;
}
