// Every form of the product carries its licences, and the build refuses one that is not listed.

import assert from "node:assert/strict";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { checkPack, noticesOf } from "../scripts/licences.js";
import { at, text } from "../scripts/paths.js";
import { saved, SITE, visit } from "./browser.js";
import { command } from "./samples.js";

const LGPL_LR = /Lesser General Public License For Linguistic Resources/i;
const CONTENTS = {
  "LICENSE-MIT": /Permission is hereby granted/,
  "LICENSE-APACHE": /END OF TERMS AND CONDITIONS/,
  "LICENSE-CC-BY-SA": /Attribution-ShareAlike 4\.0/,
  "LICENSE-LGPL-LR": LGPL_LR,
  "CREDITS.txt": /French-Sequoia/,
  "THIRD-PARTY-NOTICES.txt":
    /^(?=[^]*\nidb \d[^]*Jake Archibald)(?=[^]*\nencoding_rs \d[^]*WHATWG)/,
};

test("the package, the site and the extension have each text", () => {
  for (const form of ["npm", "site", "extension"])
    for (const [name, content] of Object.entries(CONTENTS))
      assert.match(text(`dist/${form}/${name}`), content, `${form}/${name}`);
});

test("the page links to each text, also in the classroom file", async (t) => {
  for (const url of [SITE, pathToFileURL(at("dist/arcmend.html")).href]) {
    const page = await visit(t, url);
    await page.locator("#help-button").click();
    await page.getByText("Credits and licences").click();
    for (const [name, content] of Object.entries(CONTENTS))
      assert.match(
        (await saved(page, page.locator(`a[download="${name}"]`))).toString(),
        content,
      );
  }
});

test("the command prints its crates' notices", () => {
  assert.match(command(["licences"], ""), /\nclap \d[^]*\nrayon \d/);
});

test("a licence that is not listed stops the build", () => {
  const library = { name: "owl", version: "1.0.0", folder: at("licences") };
  for (const license of [
    "GPL-3.0-only",
    "MIT AND MPL-2.0",
    "See our site",
    null,
  ])
    assert.throws(
      () => noticesOf([{ ...library, license }]),
      /owl is under .*accepted\.json/,
    );
  assert.match(
    noticesOf([{ ...library, license: "GPL-3.0-only OR MIT" }]),
    /Copyright \(c\) the authors of owl/,
  );
  assert.throws(
    () => checkPack("xx", "This pack is under CC BY-NC-SA 4.0."),
    /CC BY-NC-SA 4\.0/,
  );
  assert.throws(() => checkPack("xx", "By its annotators."), /must end with/);
});
