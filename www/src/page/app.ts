// Joins the page's state to its views.

import { type Assets, useAssets } from "./engine/engine.js";
import { WELCOMES } from "./examples.js";
import { DEFAULT_LANGUAGE } from "../lib/languages.js";
import { readLink } from "./model/link.js";
import { current, open, resume, shelf } from "./state/documents.js";
import { followLinked } from "./state/edits.js";
import { followLearning } from "./state/learning.js";
import { report } from "./state/messages.js";
import { followDocument } from "./state/run.js";
import { followVersions } from "./state/versions.js";
import { mountBrackets } from "./views/brackets.js";
import { mountCompare } from "./views/compare.js";
import { mountCorrections } from "./views/corrections.js";
import { mountDocuments } from "./views/documents.js";
import { mountEditor } from "./views/editor.js";
import { mountExport } from "./views/export.js";
import { mountFiles } from "./views/files.js";
import { mountGloss } from "./views/gloss.js";
import { mountInput } from "./views/input.js";
import { mountLearn } from "./views/learn.js";
import { mountList } from "./views/list.js";
import { mountReadings } from "./views/readings.js";
import { mountReshape } from "./views/reshape.js";
import { mountReview } from "./views/review.js";
import { mountScores } from "./views/scores.js";
import { mountSearch } from "./views/search.js";
import { mountSentence } from "./views/sentence.js";
import { mountStatus } from "./views/status.js";
import { mountTeach } from "./views/teach.js";
import { mountToolbar } from "./views/toolbar.js";
import { mountTree } from "./views/tree.js";
import { mountVersions } from "./views/versions.js";
import { mountWelcome } from "./views/welcome.js";
import { mountWhy } from "./views/why.js";

const VIEWS = [
  mountInput,
  mountStatus,
  mountToolbar,
  mountSearch,
  mountList,
  mountTree,
  mountGloss,
  mountSentence,
  mountBrackets,
  mountCorrections,
  mountEditor,
  mountReshape,
  mountWhy,
  mountReadings,
  mountReview,
  mountVersions,
  mountLearn,
  mountCompare,
  mountScores,
  mountExport,
  mountDocuments,
];

/** Opens the address's link, if it has one, as a new document. */
function followLink(): void {
  const linked = readLink(location.hash);
  if (!linked) return;
  open({ ...linked, pack: undefined });
  // From here on it is the user's work, which a reload must not replace with the link again.
  history.replaceState(null, "", location.pathname + location.search);
}

export function startPage(assets: Assets, { hasManual = true } = {}): void {
  useAssets(assets);
  followDocument();
  followLinked();
  followLearning();
  followVersions();
  for (const mount of VIEWS) mount();
  mountFiles(mountTeach(hasManual));
  mountWelcome(hasManual);

  addEventListener("hashchange", followLink);
  followLink();
  void shelf
    .restore()
    .catch(report)
    .then((restored) => {
      // A link or a dropped file may have come first.
      if (current.value) return;
      if (restored) resume(restored);
      else open({ text: WELCOMES[DEFAULT_LANGUAGE] });
    });
}
