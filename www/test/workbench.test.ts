// The built site as a place to annotate: menus, open lists, glosses, comments, states, and scripts from the right.

import assert from "node:assert/strict";
import { test, type TestContext } from "node:test";
import type { Page } from "playwright-core";
import {
  arc,
  button,
  centre,
  done,
  exported,
  label,
  panel,
  pick,
  SITE,
  visit,
  word,
} from "./browser.js";
import { arcIn, HOSTILE, OTHER, RIGHT, table } from "./samples.js";

const conlluOf = async (page: Page, which = "conllu") =>
  (await exported(page, which)).toString();

async function openBare(t: TestContext, content: string): Promise<Page> {
  const page = await visit(t, `${SITE}#v=1&lang=und&text=`);
  await pick(page, "#file", "mine.conllu", content);
  await word(page, 1).waitFor();
  await done(page);
  return page;
}

/** Names of keys, and text to be typed after a `=`. */
async function press(page: Page, keys: string): Promise<void> {
  for (const key of keys.split(" "))
    await (key.startsWith("=")
      ? page.keyboard.type(key.slice(1))
      : page.keyboard.press(key));
}

test("ten Hebrew sentences are annotated with glosses, by keyboard alone and with no pack", async (t) => {
  const nouns = "ינשוף כלב חתול סוס דג ילד איש זאב דוב נמר".split(" ");
  const page = await openBare(
    t,
    nouns.map((noun) => `${noun} ישן.`).join("\n"),
  );
  const [first, second] = [
    await centre(word(page, 1)),
    await centre(word(page, 2)),
  ];
  assert.ok(first.x > second.x, "the first word is on the right");
  await word(page, 1).focus();
  for (const [index, noun] of nouns.entries()) {
    await word(page, 1).getByText(noun).waitFor();
    await press(
      page,
      `h ArrowLeft Enter ArrowRight l =nsubj Enter Escape t =noun Enter Escape g =animal${index} Enter Escape`,
    );
    await press(
      page,
      "ArrowLeft r t =verb Enter Escape g =sleeps Enter Escape",
    );
    await press(page, "ArrowLeft l =punct Tab =2 Tab =punct Enter Escape d");
  }
  await page.locator("#about-line").getByText("Done").waitFor();
  const expected = nouns.map((noun, index) =>
    table(`
      # sent_id = ${index + 1}
      # text = ${noun} ישן.
      # status = done
      1 ${noun} _ NOUN _ _ 2 nsubj _ Gloss=animal${index}
      2 ישן _ VERB _ _ 0 root _ SpaceAfter=No|Gloss=sleeps
      3 . _ PUNCT _ _ 2 punct _ _`),
  );
  const file = (await conlluOf(page, "done")).replace(
    /\|Pinned=.*|# newpar\n/g,
    "",
  );
  assert.equal(
    file.replace(/(SpacesAfter=\\n|SpaceAfter=No)$/gm, "_"),
    expected.join(""),
  );
  assert.match(
    await conlluOf(page, "tex"),
    /\. \\& ישן \\& נמר[^]*sleeps[^]*\{2\}\{3\}\{nsubj\}/,
  );
});

test("a menu's choice counts once it is confirmed, and an odd value is questioned", async (t) => {
  const file = RIGHT + OTHER.replace("nsubj", "obl:tmod");
  const page = await openBare(t, file);
  await word(page, 5).click();
  await press(page, "l =root ArrowDown ArrowUp End Home Escape");
  assert.equal(await conlluOf(page), file);
  await word(page, 5).click();
  await press(page, "l =obl:t Enter");
  await label(page, 5).getByText("obl:tmod", { exact: true }).waitFor();
  await press(page, "=obl:loc Enter");
  await page
    .locator('#label option[value="obl:loc"]:checked')
    .waitFor({ state: "attached" });

  const questions: string[] = [];
  page.on("dialog", (dialog) => {
    questions.push(dialog.message());
    void dialog.dismiss();
  });
  await press(page, "=iobbj Enter");
  for (const [field, value] of [
    ["#feats", "number=plur"],
    ["#form", "a b"],
  ] as const) {
    await page.locator(field).fill(value);
    await press(page, "Enter");
  }
  await panel(page, "search");
  await page.locator("#query").fill("X [upos=DET]");
  await page.locator("#replace-value").fill("adv");
  await press(page, "Enter");
  const after = await conlluOf(page);
  assert.match(
    questions.join(),
    /Did you mean “iobj”[^]*Number=Plur[^]*has a space[^]*“adv” is no label/,
  );
  assert.deepEqual([arcIn(after, 5), arcIn(after, 1)], ["3 obl:loc", "2 det"]);
  assert.doesNotMatch(after, /plur|a b/);
});

test("comments, notes and MISC are shown, edited and searched, and stay text", async (t) => {
  const [script = "", image = ""] = HOSTILE;
  const page = await openBare(
    t,
    `# sent_id = a\n# text_fr = Le chien\n${RIGHT}${OTHER}`,
  );
  await page.locator("#about-line").getByText("Le chien").click();
  await page.locator("#comments").fill(`# sent_id = b\ntext_fr = ${script}`);
  await page.locator("#note").fill(image);
  await button(page, "In question").click();
  await word(page, 2).click();
  await page.locator("#word-gloss").fill(`hound${image}`);
  await page.locator("#xpos").fill("NN");
  await press(page, "Enter");
  await word(page, 2)
    .getByText("hound<img")
    .first()
    .waitFor({ state: "attached" });
  const file = await conlluOf(page);
  assert.ok(
    file.startsWith(
      `# sent_id = b\n# text_fr = ${script}\n# note = ${image}\n# status = question\n`,
    ),
    file,
  );
  assert.ok(file.includes(`NOUN\tNN\t_\t3\tnsubj\t_\tGloss=hound${image}\n`));
  assert.doesNotMatch(await conlluOf(page, "svg"), /<img/);

  await panel(page, "search");
  await page.getByText("0 of 2 done, 1 in question").waitFor();
  await page.getByLabel("Which sentences").selectOption("todo");
  assert.match(await page.locator("#list").innerText(), /^2\s+She sleeps/);
  await page.getByLabel("Which sentences").selectOption("all");
  await page.locator("#query").fill("hound");
  await page.locator("#list mark").getByText("dog").waitFor();
  assert.equal(
    await page.locator("body img, body script:not([src])").count(),
    0,
  );
});

test("a review goes back to what was decided, and keeps its place over a reload", async (t) => {
  const twoSubjects = RIGHT.replace("\tobj\t", "\tnsubj\t");
  const page = await openBare(t, twoSubjects.repeat(3));
  const isAt = (place: string) =>
    page.locator("#place").getByText(place).waitFor();
  await panel(page, "review");
  await page.getByLabel("Which comes next").selectOption("sentence");
  await page.locator("#review-accept").click();
  await isAt("2 of 3");
  await press(page, "p");
  await isAt("1 of 3");
  await press(page, "n x n");
  await isAt("3 of 3");
  await label(page, 1).dragTo(word(page, 5));
  await arc(page, 1, 5);
  await page.reload();
  await done(page);
  await isAt("3 of 3");
});
