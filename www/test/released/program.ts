// A program written against the package of release 0.1.0: every export, option, output field and type. It must
// compile and pass with every later one, so add to it, but change nothing. package.test.ts runs it.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { load } from "arcmend";
import type {
  Attachment,
  Candidate,
  CommonOptions,
  CorrectOptions,
  Edit,
  Explanation,
  Input,
  InputError,
  Language,
  LoadOptions,
  Mender,
  Method,
  Multiword,
  Notice,
  PackInfo,
  ParseOptions,
  Patch,
  Pin,
  Result,
  Sentence,
  Token,
  Trust,
  Word,
} from "arcmend";
import { drawSvg, drawTikz } from "arcmend/draw";
import type {
  DrawnSentence,
  DrawnWord,
  DrawOptions,
  TreeElement,
} from "arcmend/draw";

/** Checks that each field of a sample is in the value, with the same type: for the compiler, and as it runs. */
function has<Sample extends object>(
  sample: Sample,
  value: NoInfer<Sample> | undefined,
): void {
  assert.ok(value);
  for (const name of Object.keys(sample) as (keyof Sample & string)[]) {
    assert.equal(typeof value[name], typeof sample[name], name);
    assert.equal(Array.isArray(value[name]), Array.isArray(sample[name]), name);
  }
}

// One value of each output type with no more than it needed then, as a program's own mocks would have.
const word = {
  id: 1,
  form: "",
  lemma: "",
  upos: "",
  xpos: "",
  feats: "",
  head: 0,
  deprel: "",
  deps: "",
  misc: "",
  confidence: 1,
} satisfies Word;
const attachment: { head: number | null; deprel: string } = {
  head: 0,
  deprel: "",
} satisfies Attachment;
const edit = {
  word: 1,
  from: attachment,
  to: attachment,
  confidence: 1,
  method: "",
  reasons: [""],
} satisfies Edit;
const multiword = { first: 1, last: 2, form: "" } satisfies Multiword;
const candidate = { head: 0, probability: 1 } satisfies Candidate;
const weighed = { neighborhood: [1], candidates: [candidate] };
const patch: {
  description: string;
  head: number;
  dependents: number[];
  weight: number;
  chosen: boolean;
} = {
  description: "",
  head: 1,
  dependents: [2],
  weight: 1,
  chosen: true,
} satisfies Patch;
const explanation = {
  words: [weighed],
  patches: [patch],
} satisfies Explanation;
const sentence = {
  line: 1,
  text: "",
  comments: [""],
  words: [word],
  multiwords: [multiword],
  edits: [edit],
} satisfies Sentence;
const notice = { message: "" } satisfies Notice;
const result = {
  conllu: "",
  sentences: [sentence],
  notices: [notice],
} satisfies Result;
const info = { language: "", labels: [""], credits: "" } satisfies PackInfo;

const tokens: Token[] = [
  {
    id: 1,
    form: "The",
    lemma: "the",
    upos: "DET",
    xpos: "DT",
    feats: "Definite=Def",
    head: 3,
    deprel: "det",
  },
  { id: 2, form: "dog", upos: "NOUN", head: 3, deprel: "nsubj" },
  { id: 3, form: "barked", upos: "VERB", head: 0, deprel: "root" },
];
const TABLE = `# text = The dog barked
1\tThe\tthe\tDET\tDT\t_\t3\tdet\t_\t_
2\tdog\tdog\tNOUN\tNN\t_\t3\tnsubj\t_\t_
3\tbarked\tbark\tVERB\tVBD\t_\t0\troot\t_\t_

`;
const bytes = (text: string) => new TextEncoder().encode(text);

function first({ sentences }: Result): Sentence {
  assert.ok(sentences[0]);
  return sentences[0];
}

const heads = (result: Result) =>
  first(result)
    .words.map(({ head }) => head)
    .join();

async function fails(
  kind: InputError["kind"],
  call: Promise<unknown>,
): Promise<InputError> {
  const error = await call.then(
    () => assert.fail(`no ${kind} error`),
    (error: InputError) => error,
  );
  assert.ok(error instanceof Error);
  assert.equal(error.kind, kind);
  return error;
}

async function loading(): Promise<void> {
  for (const language of ["en", "fr", "cs"] satisfies Language[]) {
    const mender: Mender = await load(language);
    has(info, mender.info);
    assert.equal(mender.info.language, language);
    mender.dispose();
  }
  const file = (name: string) =>
    new URL(import.meta.resolve(`arcmend/${name}`));
  const [pack, wasm] = [file("models/en.arcmend"), file("arcmend.wasm")];
  const ways: LoadOptions[] = [
    { language: "en", worker: true },
    { pack, wasm },
    { pack: fileURLToPath(pack), wasm: fileURLToPath(wasm) },
    { pack: readFileSync(pack), wasm: readFileSync(wasm) },
    {
      pack: new Uint8Array(readFileSync(pack)).buffer,
      wasm: new Uint8Array(readFileSync(wasm)).buffer,
    },
  ];
  for (const way of ways) {
    const mender = await load(way);
    assert.equal(heads(await mender.correct(TABLE, { trust: "low" })), "2,3,0");
    mender.dispose();
    await assert.rejects(mender.correct(TABLE));
  }
  await fails("pack", load({ pack: bytes("no pack") }));
  assert.match(readFileSync(file("package.json"), "utf8"), /"arcmend"/);
}

async function correcting(mender: Mender): Promise<void> {
  const inputs: Input[] = [
    TABLE,
    bytes(TABLE),
    bytes(TABLE).buffer,
    tokens,
    [tokens],
    await mender.correct(TABLE),
  ];
  for (const input of inputs)
    assert.equal(heads(await mender.correct(input, { trust: "low" })), "2,3,0");
  const bare: Token[] = [{ form: "Dogs", head: null }, { form: "bark" }];
  assert.equal(first(await mender.correct(bare)).words.length, 2);

  const methods: Method[] = [
    "auto",
    "neighborhood",
    "maxent",
    "rerank",
    "patch",
  ];
  const trusts: Trust[] = ["auto", "low", "medium", "high"];
  for (const method of methods)
    for (const trust of trusts) {
      const options: CorrectOptions = { method, trust };
      assert.match(heads(await mender.correct(TABLE, options)), /^[23],3,0$/);
    }

  const retagged = await mender.correct(TABLE.replace("NOUN", "ADV"), {
    retag: true,
  });
  assert.equal(first(retagged).words[1]?.upos, "NOUN");
  const list = await mender.parse("The dog barked", { nbest: 2 });
  assert.equal(list.sentences.length, 2);
  assert.equal(
    (await mender.correct(list.conllu, { fromNbest: true })).sentences.length,
    1,
  );
}

async function parsing(mender: Mender): Promise<void> {
  const text = "The dog barked.";
  for (const input of [text, bytes(text), bytes(text).buffer]) {
    const options: ParseOptions = { input: "text" };
    const dog = first(await mender.parse(input, options)).words[1];
    assert.equal(text.slice(dog?.start, dog?.end), "dog");
  }
  assert.equal(heads(await mender.parse(TABLE, { input: "conllu" })), "2,3,0");
}

async function commonOptions(
  run: (options: CommonOptions) => Promise<Result>,
): Promise<void> {
  const pins: Pin[] = [
    { sentence: 0, word: 1, head: 3 },
    { word: 2, deprel: "obj" },
  ];
  const pinned = first(await run({ pins })).words;
  assert.deepEqual([pinned[0]?.head, pinned[1]?.deprel], [3, "obj"]);
  await fails("pins", run({ pins: [{ word: 9, head: 1 }] }));
  await fails("options", run({ encoding: "no such encoding" }));

  assert.match((await run({ confidence: true })).conllu, /Conf=[01]/);
  for (const factorization of [
    "edge",
    "sibling",
    "grandparent",
    "grand-sibling",
  ] as const)
    assert.match(
      heads(
        await run({
          factorization,
          strict: true,
          force: true,
          encoding: "windows-1252",
        }),
      ),
      /,3,0$/,
    );

  const told: [number, string][] = [];
  const { conllu } = await run({
    onProgress: (fraction, part) => told.push([fraction, part.conllu]),
  });
  assert.deepEqual(told, [[1, conllu]]);
  const reason = new Error("stopped");
  await assert.rejects(run({ signal: AbortSignal.abort(reason) }), reason);
}

async function fields(mender: Mender, french: Mender): Promise<void> {
  const mended = await mender.correct(TABLE, { trust: "low", explain: true });
  const one = first(mended);
  has(result, mended);
  has(sentence, one);
  has(word, one.words[0]);
  has(edit, one.edits[0]);
  has(attachment, one.edits[0]?.from);
  has(attachment, one.edits[0]?.to);
  has(explanation, one.explanation);
  has(weighed, one.explanation?.words[0]);
  has(candidate, one.explanation?.words[0]?.candidates[0]);
  assert.deepEqual(
    [one.line, one.text, one.comments],
    [2, "The dog barked", ["# text = The dog barked"]],
  );

  const doubtful =
    "She gave a book to the boy with a telescope on the hill and spoke of it to her friends on Friday.";
  const parsed = await mender.parse(doubtful);
  has(candidate, first(parsed).words.find((word) => word.runnerUp)?.runnerUp);
  const patched = await mender.correct(parsed.conllu, {
    method: "patch",
    trust: "low",
    explain: true,
  });
  has(patch, first(patched).explanation?.patches[0]);
  has(multiword, first(await french.parse("Il parle du chat.")).multiwords[0]);

  const emptyNode = "3.1\tbarked\t_\t_\t_\t_\t_\t_\t3:conj\t_";
  const nodes: string[] | undefined = first(
    await mender.correct(`${TABLE.trim()}\n${emptyNode}\n\n`),
  ).emptyNodes;
  assert.deepEqual(nodes, [emptyNode]);

  const damaged = `${TABLE}${TABLE}1\tcut\n`;
  const { sentences, notices } = await mender.correct(damaged);
  const { error = "", source = "" } = sentences[2] ?? {};
  assert.ok(error.length > 0 && source.startsWith("1\tcut"));
  has(notice, notices[0]);
  assert.ok(notices.some(({ line }) => line === 11));
  assert.equal(
    (await fails("input", mender.correct(damaged, { strict: true }))).line,
    11,
  );
  await fails("plain-text", mender.correct("This is only some text."));
  const foreign = (
    await french.parse(
      "Il dit que le chat est dans une cour et qu’elle ne va pas au parc avec les enfants pour des jeux. ".repeat(
        20,
      ),
    )
  ).conllu;
  await fails("misfit", mender.correct(foreign));
  assert.equal(
    (await mender.correct(foreign, { force: true })).sentences.length,
    20,
  );
}

function drawing(mended: Sentence): void {
  const words: DrawnWord[] = [
    { form: "Dogs", upos: "NOUN", head: 2, deprel: "nsubj", confidence: 0.5 },
    { form: "bark", head: 0, deprel: "root" },
    { form: "loudly", head: null, deprel: "_" },
  ];
  const edits = [{ word: 1, from: { head: 3, deprel: "dep" } }];
  const drawn: DrawnSentence = {
    words,
    edits,
    multiwords: [{ ...multiword, form: "both" }],
  };
  const plain: string = drawSvg(drawn);
  assert.match(plain, /^<svg.*Dogs.*both/);
  const changes: DrawOptions[] = [
    { width: 100 },
    { show: "before" },
    { show: "after" },
    { theme: "dark" },
    { confidence: false },
    { pinned: [1] },
  ];
  for (const options of changes)
    assert.notEqual(drawSvg(drawn, options), plain);
  assert.equal(
    drawSvg(drawn, { show: "both", theme: "light", confidence: true }),
    plain,
  );
  assert.match(drawSvg(mended), /barked/);
  assert.match(drawTikz(drawn), /\\depedge.*\{3\}\{1\}\{dep\}/);
  assert.doesNotMatch(drawTikz(drawn, { show: "after" }), /\{dep\}/);
}

/** Only compiled here: package.test.ts also runs the element, in a browser. */
export function show(sentence: Sentence): DrawnSentence | undefined {
  const element: TreeElement = document.createElement("arcmend-tree");
  element.sentence = undefined;
  element.sentence = sentence;
  return element.sentence;
}

await loading();
for (const worker of [false, true]) {
  const mender = await load("en", { worker });
  await correcting(mender);
  await parsing(mender);
  await commonOptions((options) => mender.correct(TABLE, options));
  await commonOptions((options) => mender.parse("The dog barked", options));
  await fields(mender, await load("fr", { worker }));
  drawing(first(await mender.correct(TABLE)));
}
console.log("passed");
