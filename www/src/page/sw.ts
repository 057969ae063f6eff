// The service worker. It serves one whole release from its cache, and swaps that for the next in one step.

import { hasRelaxedSimd, PLAIN, RELAXED } from "../lib/modules.js";
import { CACHE_PREFIX, keepPack, keptLanguages, PACK_CACHE } from "./packs.js";

// TypeScript cannot load the worker's library beside the DOM's.
interface WorkerEvent {
  request: Request;
  waitUntil(work: Promise<unknown>): void;
  respondWith(response: Promise<Response>): void;
}
declare const self: {
  addEventListener(
    type: "install" | "activate" | "fetch",
    listener: (event: WorkerEvent) => void,
  ): void;
  skipWaiting(): Promise<void>;
  clients: { claim(): Promise<void> };
};

const SHELL_CACHE = CACHE_PREFIX + RELEASE.id;
const addressOf = (name: string) => new URL(name, location.href).href;
const SHELL = RELEASE.shell.map(addressOf);

async function install(): Promise<void> {
  const cache = await caches.open(SHELL_CACHE);
  const unused = addressOf(hasRelaxedSimd() ? PLAIN : RELAXED);
  for (const address of SHELL.filter((other) => other !== unused)) {
    const response = await fetch(address, { cache: "no-cache" });
    if (!response.ok) throw new Error(`${address}: ${response.status}`);
    // Some hosts redirect index.html to its folder, and a browser will not open a page from a redirected response.
    await cache.put(address, new Response(response.body, response));
  }
  // What worked offline must still do so after an update.
  await Promise.all((await keptLanguages()).map(keepPack));
  await self.skipWaiting();
}

async function activate(): Promise<void> {
  for (const name of await caches.keys()) {
    if (
      name.startsWith(CACHE_PREFIX) &&
      name !== SHELL_CACHE &&
      name !== PACK_CACHE
    )
      await caches.delete(name);
  }
  await self.clients.claim();
}

self.addEventListener("install", (event) => event.waitUntil(install()));
self.addEventListener("activate", (event) => event.waitUntil(activate()));
self.addEventListener("fetch", (event) => {
  const address = event.request.url
    .replace(/[?#].*/, "")
    .replace(/\/$/, "/index.html");
  if (event.request.method !== "GET" || !SHELL.includes(address)) return;
  event.respondWith(
    caches
      .match(address, { cacheName: SHELL_CACHE })
      .then((kept) => kept ?? fetch(event.request)),
  );
});
