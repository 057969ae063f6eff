// The search box, and the form that changes all that it finds.

import { effect, signal } from "@preact/signals-core";
import { fill, h, numeral, plural } from "../../dom/dom.js";
import { table } from "../../dom/table.js";
import { messageOf } from "../../lib/protocol.js";
import { choice } from "../model/doc.js";
import { recount } from "../state/inventory.js";
import { countBy, keyHint } from "../../lib/search/counts.js";
import { namesOf, parseQuery, type Query } from "../../lib/search/query.js";
import { COLUMNS, replacing } from "../model/replace.js";
import { edit } from "../state/edits.js";
import { say, summed } from "../state/messages.js";
import { sentences, settled } from "../state/run.js";
import { request, results } from "../state/search.js";
import { view } from "../state/view.js";
import { isMeant, offer, options, part } from "./common.js";

const PLACEHOLDERS = {
  deprel: "obl:agent",
  head: "another word’s name",
  upos: "ADJ",
  lemma: "",
  feats: "Number=Plur",
  form: "",
};

const MOST_LINES = 8;
const MOST_VALUES = 50;

function countsView(query: Query, key: string): HTMLElement {
  try {
    const counts = countBy(sentences.value, query, key);
    const rows = counts
      .slice(0, MOST_VALUES)
      .map(([value, count]) => [
        h("bdi", {}, value ?? "(none)"),
        numeral(count),
      ]);
    const heading =
      counts.length > rows.length
        ? `${key}: the commonest ${rows.length} of ${counts.length}`
        : key;
    return table("Matches by value", [heading, "Matches"], rows);
  } catch (error) {
    return h("p", { class: "hint" }, messageOf(error));
  }
}

export function mountSearch(): void {
  const [box, value] = [
    part<HTMLTextAreaElement>("query"),
    part<HTMLInputElement>("replace-value"),
  ];
  const [target, column] = [
    part<HTMLSelectElement>("replace-target"),
    part<HTMLSelectElement>("replace-column"),
  ];
  const apply = part<HTMLButtonElement>("replace-all");
  const countKey = signal("");

  function render(): void {
    const { found, query, target: chosen, error } = results.value;
    const names = query ? namesOf(query) : [];
    offer(
      target,
      names.map((name) => [name, name]),
      chosen ?? "",
    );
    const count = chosen
      ? found.reduce((sum, { words }) => sum + words.length, 0)
      : undefined;
    const hint = query && keyHint(sentences.value, query);
    const all = plural(found.length, "sentence");
    fill(
      part("found"),
      error ??
        (count === undefined ? all : `${plural(count, "word")} in ${all}`),
      hint && `. ${hint}`,
    );
    part("counting").hidden = !query;
    fill(
      part("counts"),
      query && countKey.value && countsView(query, countKey.value),
    );
    part("replace").hidden = !count;
    apply.textContent = `Change ${plural(count ?? 0, "word")}`;
  }

  async function replaceAll(): Promise<void> {
    const text = box.value;
    const replacement = {
      target: target.value,
      column: choice(COLUMNS, column.value, "deprel"),
      value: value.value.trim(),
    };
    if (!isMeant(replacement.column, replacement.value)) return;
    apply.textContent = "Changing…";
    await settled();
    await edit(
      (all) => replacing(all, parseQuery(text), replacement),
      ({ made, refusals, remarks }) => {
        const told = [
          `Changed ${plural(made, "sentence")}.`,
          made && "One undo takes it back.",
          refusals.length &&
            `${plural(refusals.length, "sentence")} could not be changed: ${refusals[0]}`,
          summed(remarks),
        ];
        say(told.filter(Boolean).join(" "), refusals.length > 0);
        // In a field, Ctrl+Z would undo the typing.
        if (made) part("found").focus();
        recount();
      },
    );
    render();
  }

  column.append(...options(Object.entries(COLUMNS)));
  column.onchange = () =>
    (value.placeholder = PLACEHOLDERS[choice(COLUMNS, column.value, "deprel")]);
  value.placeholder = PLACEHOLDERS.deprel;
  box.oninput = () => (request.value = { text: box.value });
  effect(() => {
    const { text } = request.value;
    if (box.value !== text) box.value = text;
    box.rows = Math.min(text.split("\n").length, MOST_LINES);
  });
  const keyBox = part<HTMLInputElement>("count-key");
  keyBox.oninput = () => (countKey.value = keyBox.value.trim());
  target.onchange = () =>
    (request.value = { text: box.value, target: target.value });
  part<HTMLFormElement>("replace").onsubmit = (event) => {
    event.preventDefault();
    void replaceAll();
  };
  effect(() => void (view.tab.value === "search" && render()));
}
