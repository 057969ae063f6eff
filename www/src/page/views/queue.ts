// The buttons and keys of a panel that leads through a queue of words, one key for each.

import { view } from "../state/view.js";
import { isShortcut, on, part } from "./common.js";
import { focusWord } from "./gestures.js";

interface Action {
  key: string;
  /** That of its button, after the tab's name. */
  id: string;
  run: () => unknown;
}

export function mountQueue(tab: string, actions: readonly Action[]): void {
  /** Keys may come faster than trees, and each is meant for the word that the one before leads to. */
  let turn: Promise<unknown> = Promise.resolve();
  const perform = (run: () => unknown) => (turn = turn.then(run));
  for (const { id, run } of actions) on(`${tab}-${id}`, () => perform(run));
  addEventListener("keydown", (event) => {
    const action = actions.find(({ key }) => key === event.key.toLowerCase());
    if (!action || view.tab.value !== tab || !isShortcut(event)) return;
    event.preventDefault();
    void perform(action.run).then(() => {
      // From the word, the tree's own keys are at hand too.
      if (document.activeElement !== part("label")) focusWord(view.word.value);
    });
  });
}
