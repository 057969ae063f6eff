// Constituency trees in the built site.

import assert from "node:assert/strict";
import { test } from "node:test";
import { done, enter, exported, SITE, visit } from "./browser.js";

test("a constituency tree is shown beside its arcs, and exported with them", async (t) => {
  const page = await visit(t, SITE);
  await done(page);
  assert.ok(await page.locator("#brackets").isHidden());
  await page.getByLabel("Examples").selectOption("Constituency tree");
  await page.locator("#brackets .leaf").first().waitFor();

  const tree = "(S (NP (NN <b>owl</b>)) (VP (VBZ hunts)) (. :-RRB-))";
  await enter(page, tree);
  await page.locator("#brackets .leaf", { hasText: "hunts" }).waitFor();
  assert.deepEqual(await page.locator("#brackets .leaf").allTextContents(), [
    "<b>owl</b>",
    "hunts",
    ":)",
  ]);
  assert.equal(await page.locator("#tree .word").count(), 3);
  const conllu = (await exported(page, "conllu")).toString();
  assert.ok(
    conllu.startsWith(
      `# constituency = ${tree}\n# sent_id = 1\n# text = <b>owl</b> `,
    ),
    conllu,
  );
});
