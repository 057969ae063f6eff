// The controls above the picture, and the tabs below it.

import { plural } from "../../dom/dom.js";
import { remember } from "../saved/local.js";
import type { Session } from "../state/session.js";
import { nextStep, type View } from "../state/view.js";
import { on, part, setAvailable } from "./common.js";

function mountHistory(session: Session): void {
  on("undo", () => session.travel("undo"));
  on("redo", () => session.travel("redo"));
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
    session.travel(key === "y" || event.shiftKey ? "redo" : "undo");
  });
  session.watch(
    () => [session.work],
    () => {
      setAvailable("undo", session.history.canUndo);
      setAvailable("redo", session.history.canRedo);
    },
  );
}

function stepBy(session: Session, direction: 1 | -1): void {
  const next = nextStep(session.entries, session.view, direction);
  const edit =
    next && session.entries[next.index]?.sentence.edits[next.step - 1];
  if (edit)
    session.look({ ...next, word: edit.word, show: "both", picking: false });
}

function mountSteps(session: Session): void {
  on("previous-edit", () => stepBy(session, -1));
  on("next-edit", () => stepBy(session, 1));
  on("previous-sentence", () => session.goTo(session.view.index - 1));
  on("next-sentence", () => session.goTo(session.view.index + 1));
  session.watch(
    () => [session.entries, session.view.index, session.view.step],
    () => {
      const { entries, entry, view } = session;
      const edits = entry?.sentence.edits.length ?? 0;
      part("step").textContent = view.step
        ? `Correction ${view.step} of ${edits}`
        : plural(edits, "correction");
      setAvailable("previous-edit", !!nextStep(entries, view, -1));
      setAvailable("next-edit", !!nextStep(entries, view, 1));
      part("sentence-steps").hidden = entries.length < 2;
      part("place").textContent =
        `${(view.index + 1).toLocaleString("en")} of ${entries.length.toLocaleString("en")}`;
      setAvailable("previous-sentence", view.index > 0);
      setAvailable("next-sentence", view.index < entries.length - 1);
    },
  );
}

function mountLooks(session: Session): void {
  const shows = [...part("show").querySelectorAll("button")];
  for (const button of shows)
    button.onclick = () =>
      session.look({ show: button.value as View["show"], step: undefined });
  on("wrap", () => session.look({ wrap: !session.view.wrap }));
  on("theme", () => {
    session.look({ theme: session.view.theme === "dark" ? "light" : "dark" });
    remember("theme", session.view.theme);
  });
  session.watch(
    () => [session.view.show, session.view.wrap, session.view.theme],
    () => {
      const { show, wrap, theme } = session.view;
      for (const button of shows)
        button.setAttribute("aria-pressed", `${button.value === show}`);
      part("wrap").setAttribute("aria-pressed", `${wrap}`);
      part("theme").setAttribute("aria-pressed", `${theme === "dark"}`);
      document.documentElement.dataset.theme = theme;
    },
  );
}

/** Scrolls the input away, as far as that brings more of the open panel into view. */
function revealPanel(): void {
  const hidden = part("panels").getBoundingClientRect().bottom - innerHeight;
  const top = Math.min(hidden, part("stage").getBoundingClientRect().top);
  const isCalm = matchMedia("(prefers-reduced-motion: reduce)").matches;
  if (top > 0) scrollBy({ top, behavior: isCalm ? "instant" : "smooth" });
}

function mountTabs(session: Session): void {
  const tabs = [...part("tabs").querySelectorAll("button")];
  tabs.forEach((tab, index) => {
    tab.onclick = () =>
      session.look({
        tab: tab.value === session.view.tab ? undefined : tab.value,
      });
    tab.onkeydown = ({ key }) => {
      const offset = { ArrowLeft: -1, ArrowRight: 1 }[key];
      const next = offset && tabs.at((index + offset) % tabs.length);
      if (!next) return;
      next.click();
      next.focus();
    };
  });
  session.watch(
    () => [session.view.tab],
    () => {
      const open = tabs.find(({ value }) => value === session.view.tab);
      document.body.classList.toggle("working", !!open);
      // The panel is filled by the next frame.
      if (open && session.entry) requestAnimationFrame(revealPanel);
      for (const tab of tabs) {
        const isOpen = tab === open;
        tab.setAttribute("aria-selected", `${isOpen}`);
        tab.tabIndex = tab === (open ?? tabs[0]) ? 0 : -1;
        part(`${tab.value}-panel`).hidden = !isOpen;
      }
      // A review edits words too.
      if (open?.value === "review") part("word-panel").hidden = false;
    },
  );
}

export function mountToolbar(session: Session): void {
  mountHistory(session);
  mountSteps(session);
  mountLooks(session);
  mountTabs(session);
}
