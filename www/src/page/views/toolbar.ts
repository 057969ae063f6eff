// The controls above the picture, and the tabs below it.

import { effect } from "@preact/signals-core";
import { numeral, plural } from "../../dom/dom.js";
import { recall, remember } from "../saved/local.js";
import { canTravel, travel } from "../state/edits.js";
import { goTo, isWorkbench, sentence, sentences } from "../state/run.js";
import { isInQueue, look, view } from "../state/view.js";
import { on, part, setAvailable } from "./common.js";

const FEWEST_LESSONS = 10;

function mountHistory(): void {
  on("undo", () => travel("undo"));
  on("redo", () => travel("redo"));
  addEventListener("keydown", (event) => {
    const key = event.key.toLowerCase();
    // Text fields have an undo of their own.
    const isTyping =
      event.target instanceof Element &&
      event.target.matches("textarea, input");
    if (
      isTyping ||
      !(event.ctrlKey || event.metaKey) ||
      (key !== "z" && key !== "y")
    )
      return;
    event.preventDefault();
    travel(key === "y" || event.shiftKey ? "redo" : "undo");
  });
  effect(() => {
    setAvailable("undo", canTravel("undo"));
    setAvailable("redo", canTravel("redo"));
  });
}

/** The sentence and the number of the correction that a step leads to. */
function nextStep(
  direction: 1 | -1,
): { index: number; step: number } | undefined {
  const [all, index, step] = [
    sentences.value,
    view.index.value,
    view.step.value,
  ];
  const editsIn = (place: number) => all[place]?.edits.length ?? 0;
  const first = (place: number) => (direction > 0 ? 1 : editsIn(place));
  const within = step === undefined ? first(index) : step + direction;
  if (within >= 1 && within <= editsIn(index)) return { index, step: within };
  for (let other = index + direction; all[other]; other += direction)
    if (editsIn(other)) return { index: other, step: first(other) };
  return undefined;
}

function stepBy(direction: 1 | -1): void {
  const next = nextStep(direction);
  const edit = next && sentences.value[next.index]?.edits[next.step - 1];
  if (edit) look({ ...next, word: edit.word, show: "both", picking: false });
}

function mountSteps(): void {
  on("previous-edit", () => stepBy(-1));
  on("next-edit", () => stepBy(1));
  on("previous-sentence", () => goTo(view.index.value - 1));
  on("next-sentence", () => goTo(view.index.value + 1));
  effect(() => {
    const [edits, step] = [sentence.value?.edits.length ?? 0, view.step.value];
    part("step").textContent = step
      ? `Correction ${step} of ${edits}`
      : plural(edits, "correction");
    setAvailable("previous-edit", !!nextStep(-1));
    setAvailable("next-edit", !!nextStep(1));
    const [index, { length }] = [view.index.value, sentences.value];
    part("sentence-steps").hidden = length < 2;
    part("place").textContent = `${numeral(index + 1)} of ${numeral(length)}`;
    setAvailable("previous-sentence", index > 0);
    setAvailable("next-sentence", index < length - 1);
  });
}

function mountLooks(): void {
  const { show, wrap, theme, details } = view;
  const shows = [...part("show").querySelectorAll("button")];
  for (const button of shows)
    button.onclick = () =>
      look({ show: button.value as typeof show.value, step: undefined });
  const prefersDark = matchMedia("(prefers-color-scheme: dark)");
  const followTheme = () =>
    (theme.value =
      (recall("theme") ?? (prefersDark.matches && "dark")) === "dark"
        ? "dark"
        : "light");
  prefersDark.onchange = followTheme;
  followTheme();
  const [isDetailed, isWrapped, isDark] = [
    part<HTMLInputElement>("details"),
    part<HTMLInputElement>("wrap"),
    part<HTMLInputElement>("theme"),
  ];
  isDetailed.onchange = () => (details.value = isDetailed.checked);
  isWrapped.onchange = () => (wrap.value = isWrapped.checked);
  isDark.onchange = () =>
    remember("theme", (theme.value = isDark.checked ? "dark" : "light"));
  effect(() => {
    for (const button of shows)
      button.setAttribute("aria-pressed", `${button.value === show.value}`);
    [isDetailed.checked, isWrapped.checked] = [details.value, wrap.value];
    isDark.checked = theme.value === "dark";
    document.documentElement.dataset.theme = theme.value;
  });
}

/** Scrolls the input away, as far as that brings more of the open panel into view. */
function revealPanel(): void {
  const hidden = part("panels").getBoundingClientRect().bottom - innerHeight;
  const top = Math.min(hidden, part("stage").getBoundingClientRect().top);
  const isCalm = matchMedia("(prefers-reduced-motion: reduce)").matches;
  if (top > 0) scrollBy({ top, behavior: isCalm ? "instant" : "smooth" });
}

function mountTabs(): void {
  const tabs = [...part("tabs").querySelectorAll("button")];
  tabs.forEach((tab) => {
    tab.onclick = () =>
      look({
        tab: tab.value === view.tab.value ? undefined : tab.value,
      });
    tab.onkeydown = ({ key }) => {
      const offset = { ArrowLeft: -1, ArrowRight: 1 }[key];
      const shown = tabs.filter(({ hidden }) => !hidden);
      const next =
        offset && shown.at((shown.indexOf(tab) + offset) % shown.length);
      if (!next) return;
      next.click();
      next.focus();
    };
  });
  effect(() => {
    // Someone who only types a sentence has nothing to compare, or to learn from.
    const hasMany =
      isWorkbench.value || sentences.value.length >= FEWEST_LESSONS;
    part("learn-tab").hidden = !hasMany;
    part("versions-tab").hidden = !hasMany && view.tab.value !== "versions";
  });
  effect(() => {
    const open = tabs.find(({ value }) => value === view.tab.value);
    document.body.classList.toggle("working", !!open);
    // The panel is filled by the next frame.
    if (open && sentence.peek()) requestAnimationFrame(revealPanel);
    for (const tab of tabs) {
      const isOpen = tab === open;
      tab.setAttribute("aria-selected", `${isOpen}`);
      tab.tabIndex = tab === (open ?? tabs[0]) ? 0 : -1;
      part(`${tab.value}-panel`).hidden = !isOpen;
    }
    if (open) part("tabs").scrollLeft = open.offsetLeft - innerWidth / 2;
    if (isInQueue.value) part("word-panel").hidden = false;
  });
}

export function mountToolbar(): void {
  mountHistory();
  mountSteps();
  mountLooks();
  mountTabs();
}
