// The built npm package under Node, beside the built command.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { at } from "../scripts/paths.js";
import type { Language, Method, Result } from "../src/lib/types.js";
import { EXAMPLES } from "../src/page/examples.js";
import { METHODS } from "../src/page/model/doc.js";
import { command, load, OTHER, pack, RIGHT, WRONG } from "./samples.js";

const english = await load("en");

test("correct moves the wrong arc, and says why", async () => {
  const { conllu, sentences } = await english.correct(WRONG);
  assert.equal(conllu, RIGHT);
  const [edit] = sentences[0]?.edits ?? [];
  assert.deepEqual(
    [edit?.word, edit?.from, edit?.to],
    [1, { head: 3, deprel: "det" }, { head: 2, deprel: "det" }],
  );
  assert.ok(
    edit?.reasons.length && edit.confidence > 0.5 && edit.confidence <= 1,
  );
});

for (const language of Object.keys(EXAMPLES) as Language[]) {
  test(`${language}: every method, and parse, give the command's bytes`, async () => {
    const mender = await load(language);
    const all = EXAMPLES[language].map(({ text }) => text);
    const texts = all.filter((text) => !text.startsWith("("));
    const [prose = "", trees] = [texts.pop(), `${texts.join("\n")}\n`];
    for (const method of Object.keys(METHODS) as Method[]) {
      const args = ["correct", "--lang", language, "--method", method];
      const result = await mender.correct(trees, { method, confidence: true });
      assert.equal(result.conllu, command([...args, "--confidence"], trees));
      const json = JSON.parse(
        command([...args, "--confidence", "--format", "json"], trees),
      ) as Result;
      assert.deepEqual(result.sentences, json.sentences);
    }
    assert.equal(
      (await mender.parse(prose)).conllu,
      command(["parse", "--lang", language], prose),
    );
  });
}

test("every kind of file gives the command's bytes, or its error", async () => {
  const files = readdirSync(at("tests/inputs"), {
    recursive: true,
    withFileTypes: true,
  });
  const inputs = files.filter(
    (file) => file.isFile() && !file.name.endsWith(".md"),
  );
  assert.ok(inputs.length > 20);
  for (const { parentPath, name } of inputs) {
    const bytes = readFileSync(at(parentPath, name));
    const run = () => command(["correct", "--lang", "en"], bytes);
    await english.correct(bytes).then(
      ({ conllu }) => assert.equal(conllu, run(), name),
      (error: Error) =>
        assert.throws(
          run,
          (failure: Error) => failure.message.includes(error.message),
          name,
        ),
    );
  }
});

test("bytes, gzip, token objects and a result's JSON are all input", async () => {
  const bytes = new TextEncoder().encode(WRONG);
  for (const input of [bytes, bytes.buffer, gzipSync(WRONG)])
    assert.equal((await english.correct(input)).conllu, RIGHT);
  const tokens = [
    { form: "The", upos: "DET", head: 3, deprel: "det" },
    { form: "dog", upos: "NOUN", head: 3, deprel: "nsubj" },
    { form: "barked", upos: "VERB", head: 0, deprel: "root" },
  ];
  const heads = ({ sentences }: Result) =>
    sentences.map(({ words }) => words.map(({ head }) => head).join());
  assert.deepEqual(heads(await english.correct(tokens)), ["2,3,0"]);
  assert.deepEqual(heads(await english.correct([tokens, tokens])), [
    "2,3,0",
    "2,3,0",
  ]);
  assert.deepEqual(
    heads(await english.correct(await english.correct(tokens))),
    ["2,3,0"],
  );
});

test("parsed words carry their UTF-16 offsets", async () => {
  const text = "The 🦉 owl hunts.  Mice hide.";
  const words = (await english.parse(text)).sentences.flatMap(
    (sentence) => sentence.words,
  );
  assert.ok(words.length >= 8);
  for (const { form, start, end } of words)
    assert.equal(text.slice(start, end), form);
});

test("pins hold, and contradictory ones are explained", async () => {
  const { sentences } = await english.correct(OTHER + WRONG, {
    pins: [{ sentence: 1, word: 1, head: 5, deprel: "dep" }],
  });
  assert.deepEqual(
    [sentences[1]?.words[0]?.head, sentences[1]?.words[0]?.deprel],
    [5, "dep"],
  );
  const cycle = [
    { word: 1, head: 2 },
    { word: 2, head: 1 },
  ];
  await assert.rejects(english.correct(WRONG, { pins: cycle }), {
    kind: "pins",
  });
});

for (const worker of [false, true]) {
  const where = worker ? "in a worker" : "in this thread";

  test(`${where}, errors are clear and leave the mender working`, async () => {
    const mender = await load({ pack: pack("en"), worker });
    await assert.rejects(mender.correct(WRONG, { method: "best" as Method }), {
      kind: "options",
      message: /best.*auto/,
    });
    await assert.rejects(
      mender.correct(WRONG, { metod: "auto" } as object),
      /metod/,
    );
    await assert.rejects(mender.correct(`${OTHER}1\tcut\n`, { strict: true }), {
      kind: "input",
      line: 5,
    });
    await assert.rejects(mender.correct(null as unknown as string), /not null/);
    assert.equal((await mender.correct(WRONG)).conllu, RIGHT);
    mender.dispose();
    await assert.rejects(mender.correct(WRONG), /disposed/);
  });

  test(`${where}, a long input reports progress, lets other calls in and can be cancelled`, async () => {
    const mender = await load("en", { worker });
    const [input, method] = [WRONG.repeat(3000), "neighborhood" as const];
    const finished: string[] = [];
    const fractions: number[] = [];
    const long = mender.correct(input, {
      method,
      onProgress: (fraction) => fractions.push(fraction),
    });
    const note = (name: string) => () => finished.push(name);
    await Promise.all([
      long.then(note("long")),
      mender.correct(WRONG).then(note("short")),
    ]);
    assert.deepEqual(finished, ["short", "long"]);
    assert.equal(
      (await long).conllu,
      command(["correct", "--lang", "en", "--method", method], input),
    );
    assert.ok(
      fractions.length > 3 && (fractions[0] ?? 1) < 1 && fractions.at(-1) === 1,
    );

    const controller = new AbortController();
    const cancelled = mender.correct(input, {
      method,
      signal: controller.signal,
      onProgress: () => controller.abort(),
    });
    await assert.rejects(cancelled, { name: "AbortError" });
    assert.equal((await mender.correct(WRONG)).conllu, RIGHT);
  });

  test(`${where}, the caller's own errors reach the caller unchanged`, async () => {
    const mender = await load("en", { worker });
    const long = WRONG.repeat(1500);
    for (const own of [
      new RangeError("mine"),
      new WebAssembly.RuntimeError("mine"),
    ]) {
      const isOwn = (error: unknown) => error === own;
      let calls = 0;
      const onProgress = () => {
        calls++;
        throw own;
      };
      for (const input of [WRONG, long])
        await assert.rejects(
          mender.correct(input, { method: "neighborhood", onProgress }),
          isOwn,
        );

      const controller = new AbortController();
      const aborting = {
        signal: controller.signal,
        onProgress: () => controller.abort(own),
      };
      await assert.rejects(mender.parse("Owls hunt.", aborting), isOwn);
      assert.equal((await mender.correct(WRONG)).conllu, RIGHT);
      assert.equal(calls, 2);
    }
  });

  test(`${where}, disposing rejects the calls in flight`, async () => {
    const mender = await load("en", { worker });
    const options = {
      method: "neighborhood",
      onProgress: () => mender.dispose(),
    } as const;
    await assert.rejects(
      mender.correct(WRONG.repeat(1500), options),
      /disposed/,
    );
  });

  test(`${where}, a bad pack is refused`, async () => {
    await assert.rejects(load({ pack: pack("en").subarray(0, 1000), worker }), {
      kind: "pack",
    });
    await assert.rejects(
      load({ pack: at("models/none.arcmend"), worker }),
      /Could not read .*none\.arcmend/,
    );
    await assert.rejects(
      load("tlh" as Language, { worker }),
      /no pack for "tlh"/,
    );
  });
}

test("10,000 calls, failed ones among them, do not grow the module's memory", async (t) => {
  const instantiate = t.mock.method(WebAssembly, "instantiate");
  const mender = await load("en");
  const instance = (await instantiate.mock.calls[0]
    ?.result) as unknown as WebAssembly.Instance;
  const memory = instance.exports.memory as WebAssembly.Memory;
  async function call(times: number): Promise<number> {
    for (let round = 0; round < times / 4; round++) {
      await mender.correct(OTHER);
      await mender.parse(`Owl ${round}`);
      await assert.rejects(
        mender.correct(OTHER, { pins: [{ word: 9, head: 1 }] }),
      );
      await assert.rejects(mender.correct(OTHER, { method: "best" as Method }));
    }
    return memory.buffer.byteLength;
  }
  const settled = await call(100);
  assert.equal(await call(10_000), settled);
});

test("the mender outlives running out of memory", () => {
  const script = `
    const mender = await (await import(${JSON.stringify(at("dist/npm/index.js"))})).load("en");
    await mender.parse(new Uint8Array(200e6)).catch((error) => console.log(error.message));
    console.log((await mender.correct(${JSON.stringify(WRONG)})).conllu);`;
  const flags = [
    "--wasm-max-mem-pages=2048",
    "--input-type=module",
    "--eval",
    script,
  ];
  const output = execFileSync(process.execPath, flags, {
    encoding: "utf8",
    stdio: "pipe",
  });
  assert.match(output, /out of memory/);
  assert.ok(output.includes(RIGHT));
});

test("a result builds its objects when they are first read", async (t) => {
  const result = await english.correct(WRONG);
  const parse = t.mock.method(JSON, "parse");
  assert.equal(result.conllu, RIGHT);
  assert.equal(parse.mock.callCount(), 0);
  assert.equal(result.sentences, result.sentences);
  assert.equal(parse.mock.callCount(), 1);
  assert.deepEqual(Object.keys(structuredClone(result)), [
    "conllu",
    "sentences",
    "notices",
    "judgement",
  ]);
});

test(
  "the module and any one pack are at most 3.5 MB gzipped",
  { skip: !!process.env.QUICK && "it is not optimised" },
  () => {
    const gzipped = (path: string) => gzipSync(readFileSync(at(path))).length;
    const module = Math.max(
      gzipped("dist/npm/arcmend.wasm"),
      gzipped("dist/npm/arcmend-relaxed.wasm"),
    );
    for (const name of readdirSync(at("models"))) {
      if (!name.endsWith(".arcmend")) continue;
      const length = module + gzipped(`models/${name}`);
      assert.ok(length <= 3_500_000, `${name}: ${length} bytes`);
    }
  },
);

test("lists of constituency trees are ranked as the command ranks them", async () => {
  const lists = readFileSync(at("tests/inputs/brackets/lists.txt"));
  const { conllu, sentences } = await english.correct(lists, {
    fromNbest: true,
  });
  assert.equal(
    conllu,
    command(["correct", "--lang", "en", "--from-nbest"], lists),
  );
  assert.match(sentences[0]?.brackets ?? "", /\(NP \(DT The\) \(NNS owls\)\)/);
});

test("the host's decoders and normalisation read what the command does", async () => {
  const read = async (encoding: string, form: string) => {
    const row = `1\t${form}\t_\tNOUN\t_\t_\t0\troot\t_\t_\n`;
    const bytes = Buffer.from(row, "latin1");
    const { sentences } = await english.correct(bytes, { encoding });
    return sentences[0]?.words[0]?.form;
  };
  assert.equal(await read("sjis", "\x95\x5c"), "表");
  assert.equal(await read("iso-2022-jp", "\x1b$BI=\x1b(B"), "表");
  assert.equal(await read("iso-8859-16", "\xbai"), "și");
  assert.equal(await read("utf-8", "Ri\xcc\x84ga"), "R\u012bga");
  await assert.rejects(read("sjis", "\x95"), /not Shift_JIS/);
});
