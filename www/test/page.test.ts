// The built site: correcting, explaining and editing one sentence.

import type { AxeResults } from "axe-core";
import assert from "node:assert/strict";
import { test } from "node:test";
import type { Locator, Page } from "playwright-core";
import { text } from "../scripts/paths.js";
import { CODES } from "../src/lib/languages.js";
import {
  arc,
  button,
  centre,
  done,
  enter,
  exported,
  label,
  openSite,
  panel,
  PHONE,
  pick,
  pinned,
  SITE,
  visit,
  word,
} from "./browser.js";
import { examine } from "./looks.js";
import {
  arcIn,
  conllu,
  HOSTILE,
  HOSTILE_CONLLU,
  OTHER,
  RIGHT,
  withPinnedArc,
  WRONG,
} from "./samples.js";

const unpinned = (page: Page) =>
  page.locator("#tree .pinned").first().waitFor({ state: "detached" });

for (const colorScheme of ["light", "dark"] as const)
  test(`the ${colorScheme} first screen has a sentence to type over, its tree, and three ways on`, async (t) => {
    const page = await visit(t, SITE, { colorScheme });
    await arc(page, 2, 3);
    await examine(page, `first-${colorScheme}`);
    await page.setViewportSize(PHONE.viewport);
    await page.locator("#tree .row").nth(1).waitFor({ state: "detached" });
    const ways = await page.locator("#ways").boundingBox();
    assert.ok(ways && ways.y + ways.height <= PHONE.viewport.height);
    await page.getByLabel("Type a sentence").click();
    await page.keyboard.type("Owls hunt.");
    await word(page, 2).getByText("hunt").waitFor();
    await word(page, 4).waitFor({ state: "detached" });
    assert.ok(await page.locator(".tagline").isVisible());
    for (const id of ["about", "sidebar", "learn-tab", "versions-tab"])
      assert.ok(await page.locator(`#${id}`).isHidden(), id);
    await Promise.all([
      page.waitForEvent("filechooser"),
      button(page, /^Work on a treebank/).click(),
    ]);
    for (const name of ["Settings", "Help"]) {
      await button(page, name).click();
      await examine(
        page,
        `${name.toLowerCase()}-${colorScheme}`,
        "dialog[open]",
      );
      await button(page, "Close").click();
    }
    await button(page, /^Teach with/).click();
    await page.locator("#teaching").getByText("Owls").first().waitFor();
  });

test("one click shows a correction at work, and every example is computed", async (t) => {
  const page = await visit(t, SITE);
  await button(page, /^Mend a parser’s output/).click();
  await page.locator(".arc.new").first().waitFor({ state: "attached" });
  assert.ok(
    await page
      .locator(".arc.old .line")
      .first()
      .getAttribute("stroke-dasharray"),
  );
  for (const language of CODES) {
    await page.getByLabel("Language").selectOption(language);
    for (const name of [
      "Prepositional phrase",
      "Coordination",
      "Crossing arc",
      "Plain text",
    ]) {
      await page.getByLabel("Examples").selectOption(name);
      await done(page);
      assert.ok(
        (await page.locator("#tree .word").count()) > 4,
        `${language}: ${name}`,
      );
      assert.equal(
        await page.locator("#notices").isHidden(),
        true,
        `${language}: ${name}`,
      );
    }
  }
});

test("the tree follows typing, and shows multiword tokens", async (t) => {
  const page = await openSite(t, "");
  await page.getByLabel("Language").selectOption("fr");
  await page.locator("#text").pressSequentially("Il parle du chat.");
  await word(page, 6).waitFor();
  assert.equal(await page.locator("#tree .multiword").textContent(), "du");
  await arc(page, 1, 2);
});

test("a word explains itself, and the methods are compared", async (t) => {
  const page = await openSite(t, WRONG);
  await panel(page, "changes");
  await button(page, "Next correction").click();
  assert.equal(await page.locator("#step").textContent(), "Correction 1 of 1");
  await panel(page, "word");
  await page
    .locator("#why")
    .getByText(/It was det of chased, and is now det of dog/)
    .waitFor();
  await page
    .locator("#why")
    .getByText(/right about \d+ times in 100/)
    .waitFor();
  await page.getByRole("row", { name: /dog.*%.*chosen/ }).waitFor();
  assert.ok((await page.locator("#why .reasons li").count()) > 0);
  await page.locator('.word.near[data-word="2"]').waitFor();

  await panel(page, "changes");
  await button(page, "Before").click();
  await arc(page, 1, 3, ".old");
  assert.equal(await page.locator(".arc.new").count(), 0);

  await panel(page, "method");
  await page.getByRole("row", { name: /Auto.*det of dog/ }).waitFor();
  await button(page, "MaxEnt").click();
  assert.equal(await page.locator("#method").inputValue(), "maxent");
});

test("dragging an arc pins it; undo, redo and a reload keep track", async (t) => {
  const page = await openSite(t, WRONG);
  await label(page, 4).dragTo(word(page, 2));
  await arc(page, 4, 2);
  await pinned(page, 4);
  await button(page, "Undo").click();
  await arc(page, 4, 5);
  await page.keyboard.press("Control+Shift+Z");
  await arc(page, 4, 2);
  await page.reload();
  await pinned(page, 4);
  assert.match(arcIn((await exported(page, "conllu")).toString(), 4), /^2 /);
});

test("the rest is solved around a pin, and a contradiction changes nothing", async (t) => {
  const page = await openSite(t, "The dog chased a cat.");
  await label(page, 3).dragTo(word(page, 2));
  await arc(page, 3, 2);
  const tree = (await exported(page, "conllu")).toString();
  assert.equal(tree.match(/\t0\troot\t/g)?.length, 1);
  await label(page, 2).dragTo(word(page, 3));
  await page.locator("#toast .error").waitFor();
  assert.equal((await exported(page, "conllu")).toString(), tree);
});

test("an edit can be rejected or accepted", async (t) => {
  const page = await openSite(t, WRONG);
  await panel(page, "changes");
  await button(page, /^Reject/).click();
  await pinned(page, 1);
  assert.equal(
    (await exported(page, "conllu")).toString(),
    withPinnedArc(WRONG, 1),
  );
  await button(page, /^Accept/).click();
  await arc(page, 1, 2);
  assert.equal(
    (await exported(page, "conllu")).toString(),
    withPinnedArc(RIGHT, 1),
  );
  await button(page, "Unpin all").click();
  await unpinned(page);
});

test("heads and labels change by keyboard alone", async (t) => {
  const page = await openSite(t, RIGHT);
  await word(page, 1).focus();
  for (const key of ["ArrowRight", "h", "End", "ArrowLeft", "Enter"])
    await page.keyboard.press(key);
  await arc(page, 2, 5);
  for (const key of ["Home", "ArrowRight", "Delete"])
    await page.keyboard.press(key);
  await unpinned(page);
  await page.keyboard.press("l");
  await page.keyboard.press("v");
  await page.keyboard.press("Enter");
  await label(page, 2, ".pinned")
    .getByText("vocative", { exact: true })
    .waitFor();
  assert.equal(await page.evaluate("document.activeElement.id"), "label");
});

test("heads change by touch, and a 60-word sentence fits a phone", async (t) => {
  const page = await openSite(t, RIGHT, PHONE);
  await word(page, 4).tap();
  await button(page, "Pick head in tree").tap();
  await word(page, 2).tap();
  await arc(page, 4, 2);

  await page.locator("#tree").scrollIntoViewIfNeeded();
  const [from, to] = [
    await centre(label(page, 1)),
    await centre(word(page, 3)),
  ];
  const devtools = await page.context().newCDPSession(page);
  await devtools.send("Input.dispatchTouchEvent", {
    type: "touchStart",
    touchPoints: [from],
  });
  for (const point of [{ x: from.x + 20, y: from.y + 20 }, to]) {
    await devtools.send("Input.dispatchTouchEvent", {
      type: "touchMove",
      touchPoints: [point],
    });
  }
  await devtools.send("Input.dispatchTouchEvent", {
    type: "touchEnd",
    touchPoints: [],
  });
  await arc(page, 1, 3);

  await enter(
    page,
    `${"the old teacher walked slowly to the school and then ".repeat(6)}left`,
  );
  assert.ok((await page.locator("#tree .row").count()) > 5);
  const box = await page.locator("#tree svg").boundingBox();
  assert.ok(box && box.x >= 0 && box.x + box.width <= PHONE.viewport.width);
  assert.equal(
    await page.evaluate("document.documentElement.scrollWidth"),
    PHONE.viewport.width,
  );
});

test("each export holds the corrected tree", async (t) => {
  const page = await openSite(t, WRONG, { colorScheme: "dark" });
  assert.equal((await exported(page, "conllu")).toString(), RIGHT);
  assert.match(
    (await exported(page, "json")).toString(),
    /"edits":\[\{"word":1,"from":\{"head":3/,
  );
  assert.match(
    (await exported(page, "tex")).toString(),
    /\\depedge\[[^\]]*very thick[^\]]*\]\{2\}\{1\}\{det\}/,
  );
  const svg = (await exported(page, "svg")).toString();
  assert.match(
    svg,
    /^<svg xmlns=.*fill="#ffffff".*class="arc new" data-word="1" data-head="2"/,
  );
  const png = await exported(page, "png");
  assert.equal(png.toString("latin1", 1, 4), "PNG");
  assert.equal(
    png.readUInt32BE(16),
    3 * Number(/width="(\d+)"/.exec(svg)?.[1]),
  );
  assert.ok(png.length > 10_000, "it is not blank");
});

test("a link holds the sentence and its pins", async (t) => {
  const page = await openSite(t, OTHER + WRONG);
  await button(page, "Next sentence").click();
  await label(page, 4).dragTo(word(page, 2));
  await pinned(page, 4);
  await word(page, 2).click();
  await page.locator("#tag").selectOption("PROPN");
  await page.locator("#unpin-tag").waitFor();
  await page.locator("#export summary").click();
  await page.locator("#share").click();
  await page.locator("#link").waitFor();
  const other = await visit(t, await page.locator("#link").inputValue());
  await arc(other, 4, 2);
  assert.equal(
    await other.locator("#text").inputValue(),
    WRONG.replace("NOUN", "PROPN"),
  );
  assert.match(
    (await exported(other, "conllu")).toString(),
    /PROPN.*\tPinned=Upos\n/,
  );
});

test("links of version 1 still open", async (t) => {
  const page = await visit(
    t,
    `${SITE}#v=1&lang=fr&pin=1.3.dep&text=Le+chat+dort.`,
  );
  await arc(page, 1, 3);
  assert.equal(await page.getByLabel("Language").inputValue(), "fr");
});

test("hostile text stays text in every field", async (t) => {
  const page = await visit(
    t,
    `${SITE}#pin=1.0.${encodeURIComponent(HOSTILE[1] ?? "")}&text=${encodeURIComponent(HOSTILE.join(" "))}`,
  );
  await done(page);
  const name = `${HOSTILE[1]}.conllu`;
  await pick(
    page,
    "#file",
    name,
    `${HOSTILE_CONLLU + OTHER + OTHER}1\t${HOSTILE[1]}\n`,
  );
  await panel(page, "search");
  await page.locator("#list li").nth(3).waitFor();
  await word(page, 2).click();
  await page.locator("#why table").first().waitFor();
  assert.ok(
    (await page.locator("#why").textContent())?.includes(HOSTILE[1] ?? ""),
  );
  assert.doesNotMatch((await exported(page, "svg")).toString(), /<script|<img/);
  assert.doesNotMatch((await exported(page, "tex")).toString(), /\\input|50%/);
  assert.ok((await exported(page, "conllu")).includes(HOSTILE[0] ?? ""));
  await panel(page, "method");
  await page.locator("#compare table").waitFor();
  await pick(page, "#gold", name, HOSTILE_CONLLU);
  await page.locator("#scores [role=alert]").waitFor();
  await panel(page, "search");
  await page.locator("#list button").nth(3).click();
  await page
    .locator("#sentence-error pre")
    .getByText(HOSTILE[1] ?? "")
    .waitFor();
  assert.equal(
    await page.locator("body img, body script:not([src])").count(),
    0,
  );
  assert.equal(await page.evaluate("window.hacked"), undefined);
});

for (const options of [
  { colorScheme: "light" },
  { colorScheme: "dark", ...PHONE },
] as const) {
  test(`axe finds no violation in the ${options.colorScheme} theme`, async (t) => {
    const page = await openSite(t, OTHER + WRONG, options);
    assert.equal(
      await page.locator("html").getAttribute("data-theme"),
      options.colorScheme,
    );
    await page.evaluate(text("www/node_modules/axe-core/axe.min.js"));
    const check = async () => {
      const { violations } = await page.evaluate<AxeResults>("axe.run()");
      assert.deepEqual(
        violations.flatMap(({ id, nodes }) =>
          nodes.map((node) => `${id}: ${node.html}`),
        ),
        [],
      );
    };
    await word(page, 1).click();
    await page.locator("#why table").first().waitFor();
    for (const name of ["Split and merge", "Technical details"])
      await page.getByText(name).click();
    await page.locator("#about-line").click();
    await check();
    await panel(page, "search");
    await page.locator("#query").fill("X [upos=DET]");
    await page.getByText("How to search by structure").click();
    await page.locator("#list button:has(mark)").click();
    await check();
    for (const name of ["changes", "review"]) {
      await panel(page, name);
      await check();
    }
    await button(page, "Documents").click();
    await page.locator("#document-list li").waitFor();
    await check();
    await page.keyboard.press("Escape");
    await panel(page, "method");
    await page.locator("#compare table").waitFor();
    await check();
    await pick(page, "#gold", "gold.conllu", OTHER + RIGHT);
    await page.locator("#scores table").waitFor();
    await page.locator("#export summary").click();
    await check();
    await page.keyboard.press("Escape");
    await enter(page, "The teacher saw the boy with a telescope.");
    await panel(page, "readings");
    await page.locator("#readings li").first().waitFor();
    await check();
  });
}

for (const [name, options] of Object.entries({
  phone: PHONE,
  laptop: { viewport: { width: 1280, height: 680 } },
})) {
  test(`on a ${name} the tree is in view at once, and stays there while a word is edited`, async (t) => {
    const page = await visit(t, SITE, options);
    await done(page);
    const isInView = async (locator: Locator) => {
      const { width, height } = options.viewport;
      const box = await locator.boundingBox();
      return (
        !!box &&
        box.x >= 0 &&
        box.y >= 0 &&
        box.x + box.width <= width &&
        box.y + box.height <= height
      );
    };
    assert.ok(await isInView(page.locator("#tree svg")));
    await page.locator("#export summary").click();
    assert.ok(await isInView(page.locator("#export .menu")));
    await page.keyboard.press("Escape");

    await enter(
      page,
      `${"the old teacher walked to the school and then ".repeat(6)}left`,
    );
    await word(page, 50).click();
    await page.getByText("Technical details").click();
    await page
      .getByText("Patches that the ILP weighed")
      .scrollIntoViewIfNeeded();
    assert.ok(await isInView(word(page, 50)));
    await page.locator("#label").focus();
    await page.locator("#label").selectOption("vocative");
    await pinned(page, 50);
    assert.ok(await isInView(word(page, 50)));
    await word(page, 50).click({ trial: true });
    assert.equal(
      await page.evaluate("document.documentElement.scrollWidth"),
      options.viewport.width,
    );
  });
}

test("a label and a tag are explained on hover and on tap, with their guidelines", async (t) => {
  const guideline = (page: Page, name: string) =>
    page
      .locator(
        `#gloss a[href="https://universaldependencies.org/u/${name}.html"]`,
      )
      .waitFor();
  const page = await openSite(t, RIGHT);
  await label(page, 2).hover();
  await guideline(page, "dep/nsubj");
  assert.match(
    await page.locator("#gloss").innerText(),
    /subject, who or what/,
  );
  const phone = await openSite(t, RIGHT, PHONE);
  await word(phone, 3).tap();
  await guideline(phone, "pos/VERB");
  await label(phone, 5).tap();
  await guideline(phone, "dep/obj");
});

test("a text in another language is offered that language's pack", async (t) => {
  const page = await openSite(t, "Les enfants jouent dans le jardin.");
  await page.getByRole("button", { name: "Read it as French" }).click();
  await page.locator("#switch-language").waitFor({ state: "hidden" });
  assert.equal(await page.locator("#language").inputValue(), "fr");
  await arc(page, 2, 3);
});

const GERMAN = [
  "Die DET 4 det",
  "Kinder NOUN 3 nsubj",
  "spielen VERB 0 root",
  "nicht PART 3 advmod",
  "mit ADP 7 case",
  "dem DET 7 det",
  "Hund NOUN 3 obl",
  ". PUNCT 3 punct",
];

test("trees in another language get an offer, and no error", async (t) => {
  const page = await visit(t, SITE);
  await pick(page, "#file", "de.conllu", conllu(...GERMAN).repeat(40));
  await page.getByText("These trees seem to be in German.").waitFor();
  assert.equal(await page.locator("#problem").textContent(), "");
  await examine(page, "misfit");
  await button(page, "Read it as German").click();
  await word(page, 7).waitFor();
  assert.ok(await page.locator("#misfit").isHidden());
});

test("a sentence in another language is marked, and parsed or corrected in its place by that language's pack", async (t) => {
  const page = await openSite(
    t,
    "Die Kinder spielen nicht mit dem Hund. The children are playing with their dog in the garden. They like it.",
  );
  await page.getByText("This sentence seems to be in German.").waitFor();
  assert.ok(await page.locator("#switch-language").isHidden());
  const before = (await exported(page, "conllu")).toString().split("\n\n");
  await button(page, "Parse it as German").click();
  await pinned(page, 7);
  await page.reload();
  await pinned(page, 7);
  const after = (await exported(page, "conllu")).toString().split("\n\n");
  assert.match(
    after[0] ?? "",
    /# sent_id = 1\n[^]*\tKinder\tKind\tNOUN\t.*\t3\tnsubj\t/,
  );
  assert.deepEqual(after.slice(1), before.slice(1));
  assert.equal(await page.locator("#language").inputValue(), "en");

  await pick(
    page,
    "#file",
    "mixed.conllu",
    conllu(...GERMAN) + RIGHT + WRONG + OTHER,
  );
  await button(page, "Correct it as German").click();
  await arc(page, 1, 2);
  await button(page, "Undo").click();
  await arc(page, 1, 4);
});
