// The entry point of the full page, as the extension carries it.

import { read } from "../lib/assets.js";
import { LEARNER } from "../lib/learner.js";
import { compileBest } from "../lib/modules.js";
import { startPage } from "../page/app.js";
import { OTHER } from "../page/model/doc.js";
import { change } from "../page/state/documents.js";
import { report } from "../page/state/messages.js";
import { openInput } from "../page/views/files.js";
import { receive } from "./messages.js";

const id = new URLSearchParams(location.hash.slice(1)).get("parcel");
if (id) history.replaceState(null, "", location.pathname);

startPage({
  module: () => compileBest(),
  learner: () => read(LEARNER),
  pack: (language) => read(`models/${language}.arcmend`),
  hasWorkerFiles: true,
});

async function openParcel(id: string): Promise<void> {
  const { name, text, language = OTHER } = await receive(id);
  await openInput(new File([text], name));
  // The card's own settings, whatever the page was last used with.
  change({ language, pack: undefined, method: "auto", trust: "auto" });
}

if (id) openParcel(id).catch(report);
