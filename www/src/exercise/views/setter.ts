// Making an exercise of the chosen sentences, as a link or a file.

import { fill, h, plural } from "../../dom/dom.js";
import { DOUBTFUL } from "../../draw/arcs.js";
import { messageOf } from "../../lib/protocol.js";
import { type Exercise, exerciseOf, type Settings } from "../format.js";
import { writeLink } from "../link.js";
import type { Material, Pane } from "./pane.js";
import {
  button,
  card,
  checkbox,
  field,
  menu,
  row,
  saveFile,
  warning,
  wrappedTree,
  written,
} from "./parts.js";

/** Mail and chat programs may cut a longer link. */
const SAFE_LINK = 2000;

const ASKS: Record<Settings["asks"], string> = {
  labels: "Heads and labels",
  subtypes: "Heads, and labels with subtypes",
  heads: "Heads only",
};

function keyPreview(sentences: Material[]): HTMLElement[] {
  const isChanged = sentences.some(({ edits }) => edits.length);
  const doubtful = sentences
    .flatMap(({ words }) => words)
    .filter(({ confidence = 1 }) => confidence < DOUBTFUL).length;
  const cautions = [
    isChanged &&
      "The arcs that arcmend changed are thick, and the old ones dashed.",
    doubtful > 0 &&
      `arcmend is unsure of ${plural(doubtful, "arc")}, shown with a percentage.`,
  ];
  const advice =
    "Students are marked against these trees, and a parser makes mistakes. Go back to mend any that is wrong.";
  return [
    h("h2", {}, "Check the key"),
    h("p", {}, advice),
    ...cautions.filter((text) => text !== false).map(warning),
    h(
      "ol",
      { class: "teach-trees" },
      ...sentences.map((sentence) =>
        h("li", {}, written(sentence), wrappedTree(sentence)),
      ),
    ),
  ];
}

async function linkView(exercise: Exercise): Promise<HTMLElement[]> {
  const href = new URL(await writeLink(exercise), location.href).href;
  const box = h("input", {
    type: "url",
    readonly: true,
    value: href,
    onfocus: () => box.select(),
  });
  const cautions = [
    !location.protocol.startsWith("http") &&
      "This link works only where the page is at the same place as on this computer. Otherwise hand out the file.",
    href.length > SAFE_LINK &&
      "This link is long, and mail or chat may cut it. The file is safer.",
  ];
  return [
    row(
      field("Link for students", box),
      h("a", { href, target: "_blank" }, "Try it as a student"),
    ),
    ...cautions.filter((text) => text !== false).map(warning),
  ];
}

export function setterPane(): Pane {
  let chosen: Material[] = [];
  const title = h("input", { maxlength: 200, placeholder: "Exercise" });
  const instructions = h("textarea", { maxlength: 2000, rows: 2 });
  const asks = menu(ASKS);
  const punctuation = checkbox("Ask for punctuation too", true);
  const tags = checkbox("Show parts of speech", false);
  const check = checkbox("Let students check their trees", true);
  const result = h("div", { "aria-live": "polite" });
  const preview = card();

  const making =
    (use: (exercise: Exercise) => void | Promise<void>) => async () => {
      const settings = {
        title: title.value.trim() || title.placeholder,
        instructions: instructions.value.trim(),
        asks: asks.value as Settings["asks"],
        asksPunctuation: punctuation.box.checked,
        showsTags: tags.box.checked,
        allowsCheck: check.box.checked,
      };
      try {
        await use(exerciseOf(settings, chosen));
      } catch (error) {
        fill(result, warning(messageOf(error)));
      }
    };
  const save = making((exercise) => {
    saveFile(exercise.title, "exercise.json", JSON.stringify(exercise));
    fill(
      result,
      h(
        "p",
        {},
        "It is in your downloads. Students drop it on arcmend, or use “Open a file…”.",
      ),
    );
  });
  const link = making(async (exercise) => {
    fill(result, ...(await linkView(exercise)));
    result.querySelector("input")?.focus();
  });

  const form = card(
    row(field("Title", title), field("Ask for", asks)),
    field("Instructions", instructions),
    row(punctuation.element, tags.element, check.element),
    row(button("Save as a file", save, "primary"), button("Make a link", link)),
    result,
    h(
      "p",
      { class: "hint" },
      "The key is in the file and in the link, where a student who looks for it can read it.",
    ),
  );
  // A link must not outlive the settings that it was made from.
  form.oninput = () => result.replaceChildren();
  return {
    element: h("div", { class: "teach-stack" }, form, preview),
    show(sentences) {
      chosen = sentences;
      result.replaceChildren();
      fill(preview, ...keyPreview(sentences));
    },
  };
}
