// Joins the page's state to its views.

import { EXAMPLES } from "./examples.js";
import { type Assets, Engines } from "./state/engines.js";
import { readLink } from "./state/link.js";
import { Session } from "./state/session.js";
import { Files, recall, restoreWork, saveWork } from "./state/storage.js";
import { BLANK_WORK } from "./state/work.js";
import { mountCompare } from "./views/compare.js";
import { mountCorrections } from "./views/corrections.js";
import { mountExport } from "./views/export.js";
import { mountFiles } from "./views/files.js";
import { mountInput } from "./views/input.js";
import { mountList } from "./views/list.js";
import { mountScores } from "./views/scores.js";
import { mountStatus } from "./views/status.js";
import { mountToolbar } from "./views/toolbar.js";
import { mountTree } from "./views/tree.js";
import { mountWhy } from "./views/why.js";

const VIEWS = [
  mountInput,
  mountFiles,
  mountStatus,
  mountToolbar,
  mountList,
  mountTree,
  mountCorrections,
  mountWhy,
  mountCompare,
  mountScores,
  mountExport,
];

function keepSaved(session: Session): void {
  let hasWarned = false;
  const first = session.work;
  session.watch(
    () => [session.work, session.view.index],
    () => {
      // A tab that is only opened must not overwrite what another tab saves.
      if (session.work === first && !session.entries.length) return;
      if (
        saveWork({ work: session.work, index: session.view.index }) ||
        hasWarned
      )
        return;
      hasWarned = true;
      session.say(
        "The browser would not save your work, so export it before you leave.",
        true,
      );
    },
  );
}

/** Opens the address's link, if it has one, as a step that can be undone. */
function followLink(session: Session): boolean {
  const link = readLink(location.hash);
  if (!link) return false;
  session.openLink(link).then(
    // From here on it is the user's work, which a reload must not replace with the link again.
    () => history.replaceState(null, "", location.pathname + location.search),
    session.report,
  );
  return true;
}

export function startPage(assets: Assets): Session {
  const saved = restoreWork();
  const work = saved?.work ?? {
    ...BLANK_WORK,
    text: EXAMPLES.en[0]?.text ?? "",
  };
  const files = new Files();
  files.prune(work).catch(() => undefined);

  const prefersDark = matchMedia("(prefers-color-scheme: dark)");
  const theme = () =>
    (recall("theme") ?? (prefersDark.matches && "dark")) === "dark"
      ? "dark"
      : "light";
  const view = {
    index: saved?.index ?? 0,
    show: "both",
    wrap: true,
    theme: theme(),
    tab: "why",
  } as const;
  const session = new Session(new Engines(assets, files), files, work, view);
  prefersDark.onchange = () => session.look({ theme: theme() });

  for (const mount of VIEWS) mount(session);
  keepSaved(session);
  addEventListener("hashchange", () => followLink(session));
  if (!followLink(session)) session.start();
  return session;
}
