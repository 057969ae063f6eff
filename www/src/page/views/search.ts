// The search box, and the form that changes all that it finds.

import { effect, signal } from "@preact/signals-core";
import { fill, plural } from "../../dom/dom.js";
import { messageOf } from "../../lib/protocol.js";
import { choice } from "../model/doc.js";
import { itemsOf } from "../model/sentence.js";
import { recount } from "../state/inventory.js";
import { Matcher } from "../search/match.js";
import { isStructural, namesOf, parseQuery } from "../search/query.js";
import { COLUMNS, replacing } from "../search/replace.js";
import { edit } from "../state/edits.js";
import { say, summed } from "../state/messages.js";
import { sentences, settled } from "../state/run.js";
import { view } from "../state/view.js";
import { isMeant, offer, options, part } from "./common.js";
import { type Found, mountList } from "./list.js";

const PLACEHOLDERS = {
  deprel: "obl:agent",
  head: "another word’s name",
  upos: "ADJ",
  lemma: "",
  feats: "Number=Plur",
  form: "",
};

/** In the text, the comments, the lemmas and the values in MISC, such as glosses. */
function byText(text: string): Found[] {
  const wanted = text.trim().normalize().toLowerCase();
  const holds = (own: string) => own.toLowerCase().includes(wanted);
  const valueHolds = (item: string) =>
    holds(item.slice(item.indexOf("=") + 1)) &&
    !/^(Pinned|Spaces?After)=/.test(item);
  return sentences.value.flatMap((sentence, index) => {
    if (!wanted || holds(sentence.text) || sentence.comments.some(valueHolds))
      return { sentence, index, words: [] };
    const words = sentence.words.filter(
      ({ lemma, xpos, misc }) =>
        holds(lemma) ||
        xpos.toLowerCase() === wanted ||
        (holds(misc) && itemsOf(misc).some(valueHolds)),
    );
    return words.length
      ? { sentence, index, words: words.map(({ id }) => id) }
      : [];
  });
}

export function mountSearch(): void {
  const [box, value] = [
    part<HTMLInputElement>("query"),
    part<HTMLInputElement>("replace-value"),
  ];
  const [target, column] = [
    part<HTMLSelectElement>("replace-target"),
    part<HTMLSelectElement>("replace-column"),
  ];
  const apply = part<HTMLButtonElement>("replace-all");
  const show = mountList();
  /** With the name that the user has chosen for this request, if any. */
  const request = signal<{ text: string; target?: string }>({ text: "" });

  function find(): { found: Found[]; count?: number } {
    const { text, target: chosen } = request.value;
    if (!isStructural(text)) return { found: byText(text) };
    const query = parseQuery(text);
    const names = namesOf(query);
    offer(
      target,
      names.map((name) => [name, name]),
      chosen ?? names[0] ?? "",
    );
    const [name, matcher] = [target.value, new Matcher(query, target.value)];
    const found = sentences.value.flatMap((sentence, index) => {
      const words = matcher
        .matches(sentence.words)
        .map((match) => match[name] ?? 0);
      return words.length ? { sentence, index, words } : [];
    });
    return {
      found,
      count: found.reduce((sum, { words }) => sum + words.length, 0),
    };
  }

  let searched: unknown;
  function search(): void {
    const isNew = searched !== request.value;
    searched = request.value;
    try {
      const { found, count } = find();
      const all = plural(found.length, "sentence");
      fill(
        part("found"),
        count === undefined ? all : `${plural(count, "word")} in ${all}`,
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
    search();
  }

  column.append(...options(Object.entries(COLUMNS)));
  column.onchange = () =>
    (value.placeholder = PLACEHOLDERS[choice(COLUMNS, column.value, "deprel")]);
  value.placeholder = PLACEHOLDERS.deprel;
  box.oninput = () => (request.value = { text: box.value });
  target.onchange = () =>
    (request.value = { text: box.value, target: target.value });
  part<HTMLFormElement>("replace").onsubmit = (event) => {
    event.preventDefault();
    void replaceAll();
  };
  effect(() => void (view.tab.value === "search" && search()));
}
