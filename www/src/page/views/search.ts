// The search box, and the form that changes all that it finds.

import { fill, plural } from "../../dom/dom.js";
import { messageOf } from "../../lib/protocol.js";
import { Matcher } from "../search/match.js";
import {
  isStructural,
  namesOf,
  parseQuery,
  type Query,
} from "../search/query.js";
import { COLUMNS, replacing } from "../search/replace.js";
import type { Entry } from "../state/entry.js";
import type { Session } from "../state/session.js";
import { choice } from "../state/work.js";
import { offer, options, part } from "./common.js";
import { type Found, mountList } from "./list.js";

const PLACEHOLDERS = {
  deprel: "obl:agent",
  head: "another word’s name",
  upos: "ADJ",
  lemma: "",
  feats: "Number=Plur",
  form: "",
};

function byText(entries: readonly Entry[], text: string): Found[] {
  const wanted = text.trim().normalize().toLowerCase();
  return entries.flatMap((entry, index) =>
    !wanted || entry.sentence.text.toLowerCase().includes(wanted)
      ? { entry, index, words: [] }
      : [],
  );
}

function byStructure(
  entries: readonly Entry[],
  query: Query,
  target: string,
): Found[] {
  const matcher = new Matcher(query, target);
  return entries.flatMap((entry, index) => {
    const words = matcher
      .matches(entry.sentence.words)
      .map((match) => match[target] ?? 0);
    return words.length ? { entry, index, words } : [];
  });
}

export function mountSearch(session: Session): void {
  const [box, value] = [
    part<HTMLInputElement>("query"),
    part<HTMLInputElement>("replace-value"),
  ];
  const [target, column] = [
    part<HTMLSelectElement>("replace-target"),
    part<HTMLSelectElement>("replace-column"),
  ];
  const apply = part<HTMLButtonElement>("replace-all");
  const show = mountList(session);
  /** The user's choice, as long as the request has that name. */
  let chosen: string | undefined;

  function find(): { found: Found[]; count?: number } {
    if (!isStructural(box.value))
      return { found: byText(session.entries, box.value) };
    const query = parseQuery(box.value);
    const names = namesOf(query);
    offer(
      target,
      names.map((name) => [name, name]),
      names.find((name) => name === chosen) ?? names[0] ?? "",
    );
    const found = byStructure(session.entries, query, target.value);
    return {
      found,
      count: found.reduce((sum, { words }) => sum + words.length, 0),
    };
  }

  function search(isNew: boolean): void {
    try {
      const { found, count } = find();
      const sentences = plural(found.length, "sentence");
      fill(
        part("found"),
        count === undefined
          ? sentences
          : `${plural(count, "word")} in ${sentences}`,
      );
      part("replace").hidden = !count;
      apply.textContent = `Change ${plural(count ?? 0, "word")}`;
      show(found, isNew);
    } catch (error) {
      fill(part("found"), messageOf(error));
      part("replace").hidden = true;
      show([], isNew);
    }
  }

  async function replaceAll(): Promise<void> {
    const plan = replacing(parseQuery(box.value), {
      target: target.value,
      column: choice(COLUMNS, column.value, "deprel"),
      value: value.value,
    });
    apply.textContent = "Changing…";
    await session.settled();
    let planned = 0;
    const made = await session.revise(async (entries, solver) => {
      const changes = await plan(entries, solver);
      planned = changes.length;
      return changes;
    });
    const cause = session.message?.text ?? "";
    const refused =
      made < planned
        ? ` ${plural(planned - made, "sentence")} could not be changed: ${cause}`
        : "";
    if (planned)
      session.say(
        `Changed ${plural(made, "sentence")}. One undo takes it back.${refused}`,
        made < planned,
      );
  }

  column.append(...options(Object.entries(COLUMNS)));
  column.onchange = () =>
    (value.placeholder = PLACEHOLDERS[choice(COLUMNS, column.value, "deprel")]);
  value.placeholder = PLACEHOLDERS.deprel;
  box.oninput = () => search(true);
  target.onchange = () => {
    chosen = target.value;
    search(true);
  };
  part<HTMLFormElement>("replace").onsubmit = (event) => {
    event.preventDefault();
    void replaceAll()
      .catch(session.report)
      .then(() => search(false));
  };
  session.watch(
    () => [session.view.tab === "search" && session.entries],
    () => session.view.tab === "search" && search(false),
  );
}
