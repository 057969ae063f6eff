// Joins the page's state to its views.

import { EXAMPLES, isExample } from "./examples.js";
import { Files } from "./saved/files.js";
import { recall } from "./saved/local.js";
import { Shelf } from "./saved/shelf.js";
import { type Assets, Engines } from "./state/engines.js";
import { readLink } from "./state/link.js";
import { Session } from "./state/session.js";
import { BLANK_WORK, filesOf, isRevised, type Work } from "./state/work.js";
import { mountBrackets } from "./views/brackets.js";
import { mountCompare } from "./views/compare.js";
import { mountCorrections } from "./views/corrections.js";
import { mountDocuments } from "./views/documents.js";
import { mountEditor } from "./views/editor.js";
import { mountExport } from "./views/export.js";
import { mountFiles } from "./views/files.js";
import { mountGloss } from "./views/gloss.js";
import { mountInput } from "./views/input.js";
import { mountReadings } from "./views/readings.js";
import { mountReshape } from "./views/reshape.js";
import { mountReview } from "./views/review.js";
import { mountScores } from "./views/scores.js";
import { mountSearch } from "./views/search.js";
import { mountStatus } from "./views/status.js";
import { mountTeach } from "./views/teach.js";
import { mountToolbar } from "./views/toolbar.js";
import { mountTree } from "./views/tree.js";
import { mountWhy } from "./views/why.js";

const VIEWS = [
  mountInput,
  mountStatus,
  mountToolbar,
  mountSearch,
  mountTree,
  mountGloss,
  mountBrackets,
  mountCorrections,
  mountEditor,
  mountReshape,
  mountWhy,
  mountReadings,
  mountReview,
  mountCompare,
  mountScores,
  mountExport,
];

function isDisposable(work: Work): boolean {
  const isOwn =
    isRevised(work) || filesOf(work).length > 0 || work.title !== undefined;
  return !isOwn && (!work.text.trim() || isExample(work.text));
}

/** Opens the address's link, if it has one, as a new document. */
async function followLink(session: Session): Promise<void> {
  const link = readLink(location.hash);
  if (!link) return;
  session.open({ ...link.work, pack: undefined });
  const { opening } = session.work;
  await session.settled();
  if (link.pins.length && session.work.opening === opening)
    await session.setPins(() => link.pins);
  // From here on it is the user's work, which a reload must not replace with the link again.
  history.replaceState(null, "", location.pathname + location.search);
}

export function startPage(assets: Assets): Session {
  const prefersDark = matchMedia("(prefers-color-scheme: dark)");
  const theme = () =>
    (recall("theme") ?? (prefersDark.matches && "dark")) === "dark"
      ? "dark"
      : "light";
  const files = new Files();
  const session = new Session(new Engines(assets, files), files, {
    index: 0,
    show: "both",
    wrap: true,
    theme: theme(),
  });
  prefersDark.onchange = () => session.look({ theme: theme() });

  const shelf = new Shelf(files, isDisposable);
  for (const mount of VIEWS) mount(session);
  mountFiles(session, mountTeach(session));
  mountDocuments(session, shelf);

  const onLink = () => void followLink(session).catch(session.report);
  addEventListener("hashchange", onLink);
  onLink();
  void shelf
    .restore()
    .catch(session.report)
    .then((restored) => {
      // A link or a dropped file may have come first.
      if (session.work.opening) return;
      if (restored) session.resume(restored.work, restored.place);
      else session.open({ text: EXAMPLES[BLANK_WORK.language][0]?.text ?? "" });
    });
  return session;
}
