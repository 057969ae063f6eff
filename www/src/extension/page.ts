// The entry point of the full page, as the extension carries it.

import { read } from "../lib/assets.js";
import { compileBest } from "../lib/modules.js";
import { startPage } from "../page/app.js";
import { openInput } from "../page/views/files.js";
import { receive } from "./messages.js";

const id = new URLSearchParams(location.hash.slice(1)).get("parcel");
if (id) history.replaceState(null, "", location.pathname);

const session = startPage({
  module: () => compileBest(),
  pack: (language) => read(`models/${language}.arcmend`),
  worker: "worker.js",
});

async function openParcel(id: string): Promise<void> {
  const { name, text, language } = await receive(id);
  await openInput(session, new File([text], name));
  // The card's own settings, whatever the page was last used with.
  session.change({
    trust: "auto",
    ...(language
      ? { language, pack: undefined, method: "auto", force: false }
      : { method: "none", force: true }),
  });
}

if (id) openParcel(id).catch(session.report);
