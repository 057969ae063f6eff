// The entry point of the hosted site, which fetches what it needs and keeps it for offline use.

import { computed, effect } from "@preact/signals-core";
import { LANGUAGES } from "../lib/languages.js";
import { compileBest } from "../lib/modules.js";
import { startPage } from "./app.js";
import { fetchPack, keepPack, keptLanguages } from "./packs.js";
import { report } from "./state/messages.js";
import { packInfo } from "./state/run.js";
import { on, part } from "./views/common.js";

startPage({
  module: () => compileBest(),
  learner: () => fetchPack("learner"),
  pack: fetchPack,
});

async function showOffline(): Promise<void> {
  await navigator.serviceWorker.ready;
  const kept = await keptLanguages();
  const names = Object.entries(LANGUAGES).flatMap(([code, name]) =>
    kept.includes(code) ? [name] : [],
  );
  part("offline").hidden = !names.length;
  part("offline-text").textContent =
    `Works offline in ${new Intl.ListFormat("en").format(names)}.`;
  part("keep-all").hidden = names.length === Object.keys(LANGUAGES).length;
}

function keepAll(): void {
  Promise.all(Object.keys(LANGUAGES).map(keepPack))
    .then(showOffline)
    .catch(report);
}

if ("serviceWorker" in navigator) {
  let wasControlled = !!navigator.serviceWorker.controller;
  navigator.serviceWorker.oncontrollerchange = () => {
    part("update").hidden = !wasControlled;
    wasControlled = true;
  };
  // Without it the page only cannot be used offline.
  navigator.serviceWorker.register("sw.js").catch(console.warn);
  on("reload", () => location.reload());
  on("keep-all", keepAll);
  addEventListener("appinstalled", keepAll);
  const language = computed(() => packInfo.value?.language);
  effect(() => void (language.value && showOffline()));
}
