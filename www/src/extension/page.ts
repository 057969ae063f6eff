// The entry point of the full page, as the extension carries it.

import { read } from "../lib/assets.js";
import { compileBest } from "../lib/modules.js";
import { startPage } from "../page/app.js";
import { openInput } from "../page/views/files.js";
import { request } from "./messages.js";

const id = new URLSearchParams(location.hash.slice(1)).get("parcel");
if (id) history.replaceState(null, "", location.pathname);

const session = startPage({
  module: () => compileBest(),
  pack: (language) => read(`models/${language}.arcmend`),
  worker: "worker.js",
});

async function openParcel(id: string): Promise<void> {
  const parcel = await request("collect", id);
  if (!parcel)
    throw new Error(
      "The text did not arrive. Go back to its page and open it again.",
    );
  await openInput(session, new File([parcel.text], parcel.name));
  const { language } = parcel;
  session.change(
    language ? { language, pack: undefined } : { method: "none", force: true },
  );
}

if (id) openParcel(id).catch(session.report);
