// The open document's inventory. It is counted when a run ends and when a new value comes, and not at every edit.

import { computed, signal } from "@preact/signals-core";
import { inventoryOf } from "../model/inventory.js";
import { isDone, live, sentences } from "./run.js";

const recounts = signal(0);

export const inventory = computed(() => {
  void [isDone.value, recounts.value];
  return inventoryOf(sentences.peek(), live.value?.info?.labels);
});

export function recount(): void {
  recounts.value++;
}
