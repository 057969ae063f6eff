// The built site as a place to annotate: menus, open lists, glosses, comments, states, and scripts from the right.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { test } from "node:test";
import type { Page } from "playwright-core";
import {
  arc,
  button,
  centre,
  done,
  exported,
  label,
  openBare,
  panel,
  press,
  word,
} from "./browser.js";
import { examine } from "./looks.js";
import { arcIn, conllu, HOSTILE, OTHER, RIGHT, table } from "./samples.js";

const conlluOf = async (page: Page, which = "conllu") =>
  (await exported(page, which)).toString();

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
  await page.locator("#list li").nth(1).waitFor({ state: "detached" });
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

test("the sentences are listed beside the tree, and 10,000 of them scroll and filter with a screenful in the document", async (t) => {
  const numbered = (_: unknown, index: number) =>
    (index % 1000 === 999 ? "# status = question\n# note = Ask Ada\n" : "") +
    conllu("Look VERB 0 root", `n${index + 1} NOUN 1 obj`);
  const page = await openBare(
    t,
    Array.from({ length: 10_000 }, numbered).join(""),
  );
  const list = page.locator("#sidebar #list");
  await page.getByText("0 of 10,000 done, 10 in question").waitFor();
  await list.locator("button").first().focus();
  await press(page, "PageDown");
  await list
    .getByText("Look n1", { exact: true })
    .waitFor({ state: "detached" });
  await press(page, "End");
  await list.getByText("Look n9999").click();
  await word(page, 2).getByText("n9999").waitFor();
  assert.ok((await list.locator("li").count()) < 40);

  await page.getByLabel("Which sentences").selectOption("question");
  await list.getByText("Look n3000").click();
  await word(page, 1).press("d");
  await list.getByText("Look n3000").waitFor({ state: "detached" });
  await page.getByText("1 of 10,000 done, 9 in question").waitFor();
  assert.equal(await list.getByText("In question · Ask Ada").count(), 9);

  await page.getByLabel("Which sentences").selectOption("all");
  await panel(page, "search");
  await page.locator("#query").fill('X [form=re"n77.7"]');
  await list.getByText("n7717").click();
  await examine(page, "list");
  await word(page, 1).click();
  assert.equal(await list.locator("li").count(), 10);
  await button(page, "Show all").click();
  await list.getByText("Look n7718").waitFor();
});

/** Only a system with fontconfig may lack one, and then draws a box for every letter and mark. */
function hasFont(language: string): boolean {
  return spawnSync("fc-list", [`:lang=${language}`]).stdout?.length !== 0;
}

const SCRIPTS = {
  ar: [
    "قرأ VERB 0 root",
    "الولد NOUN 1 nsubj",
    "3 NUM 4 nummod",
    "كتب NOUN 1 obj",
    "( PUNCT 6 punct",
    "PDF X 4 appos",
    ") PUNCT 6 punct",
  ],
  he: [
    "הינשוף NOUN 2 nsubj",
    "צד VERB 0 root",
    "12 NUM 4 nummod",
    "עכברים NOUN 2 obj",
    ". PUNCT 2 punct",
  ],
  ja: [
    "猫 NOUN 5 nsubj",
    "が ADP 1 case",
    "魚 NOUN 5 obj",
    "を ADP 3 case",
    "食べ VERB 0 root",
    "ました AUX 5 aux",
    "。 PUNCT 5 punct",
  ],
  hi: [
    "बिल्ली NOUN 4 nsubj",
    "ने ADP 1 case",
    "मछलियाँ NOUN 4 obj",
    "खाईं VERB 0 root",
    "। PUNCT 4 punct",
  ],
  th: [
    "น้องสาว NOUN 2 nsubj",
    "ซื้อ VERB 0 root",
    "น้ำผึ้ง NOUN 2 obj",
    "ที่ ADP 5 case",
    "ตลาด NOUN 2 obl",
  ],
};

test("words of five scripts run their own way, and stay within their boxes", async (t) => {
  const all = Object.entries(SCRIPTS);
  const page = await openBare(
    t,
    all.map(([, rows]) => conllu(...rows)).join(""),
  );
  for (const [name, [first = ""]] of all) {
    await word(page, 1)
      .getByText(first.split(" ")[0] ?? "")
      .waitFor();
    await examine(page, name, "#stage");
    const boxes = await page.locator("#tree .word").evaluateAll((words) =>
      words.map((word) => {
        const [frame, text] = ["rect", "text"].map((tag) =>
          word.querySelector(tag)?.getBoundingClientRect(),
        );
        return {
          x: frame?.x ?? 0,
          room: (frame?.width ?? 0) - (text?.width ?? 0),
        };
      }),
    );
    const lefts = boxes.map(({ x }) => x);
    const way = ["ar", "he"].includes(name) ? -1 : 1;
    assert.deepEqual(
      lefts,
      lefts.toSorted((a, b) => way * (a - b)),
      name,
    );
    await t.test(name, { skip: !hasFont(name) && "it has no font here" }, () =>
      assert.ok(boxes.every(({ room }) => room > 0)),
    );
    await page.locator("#next-sentence").dispatchEvent("click");
  }
});
