// The files that teachers and students exchange. Users keep them, so version 1 must open for good.

import * as v from "valibot";

export const MOST_SENTENCES = 200;
/** In bytes. The largest answer that the page can make is far smaller. */
export const LARGEST_FILE = 20_000_000;

const VERSION = 1;
const Place = v.pipe(v.number(), v.integer(), v.minValue(0));
const Text = v.pipe(v.string(), v.maxLength(5000));

const Tree = v.pipe(
  v.object({
    words: v.pipe(
      v.array(v.object({ form: Text, upos: Text, head: Place, deprel: Text })),
      v.minLength(1),
      v.maxLength(1000),
    ),
    multiwords: v.pipe(
      v.array(v.object({ first: Place, last: Place, form: Text })),
      v.maxLength(1000),
    ),
    /** The sentence as it is written. The first files had none. */
    text: v.optional(v.pipe(v.string(), v.maxLength(100_000))),
  }),
  v.check(
    ({ words }) => words.every(({ head }) => head <= words.length),
    "a head is not in its sentence",
  ),
);

const Exercise = v.object({
  arcmend: v.literal("exercise"),
  version: v.literal(VERSION),
  title: Text,
  instructions: Text,
  /** Heads alone, with labels such as `nmod`, or with whole labels such as `nmod:poss`. */
  asks: v.picklist(["heads", "labels", "subtypes"]),
  asksPunctuation: v.boolean(),
  showsTags: v.boolean(),
  allowsCheck: v.boolean(),
  /** The key. */
  trees: v.pipe(v.array(Tree), v.minLength(1), v.maxLength(MOST_SENTENCES)),
});

/** One a word. The label is empty until it is chosen. */
const Arcs = v.array(v.object({ head: v.nullable(Place), deprel: Text }));

const Attempt = v.object({
  arcs: Arcs,
  /** The arcs as they were when the student first saw the key. */
  unaided: v.optional(Arcs),
});

const Answer = v.pipe(
  v.object({
    arcmend: v.literal("answer"),
    version: v.literal(VERSION),
    student: Text,
    exercise: Exercise,
    attempts: v.array(Attempt),
    /** When it was saved as a file, by the student's clock. */
    saved: v.optional(v.pipe(v.string(), v.isoTimestamp())),
  }),
  v.check(
    ({ exercise: { trees }, attempts }) =>
      attempts.length === trees.length &&
      attempts.every(({ arcs, unaided = arcs }, index) =>
        [arcs, unaided].every(
          ({ length }) => length === trees[index]?.words.length,
        ),
      ),
    "the arcs do not match the sentences",
  ),
);

export type Tree = v.InferOutput<typeof Tree>;
export type Exercise = v.InferOutput<typeof Exercise>;
export type Arcs = v.InferOutput<typeof Arcs>;
export type Attempt = v.InferOutput<typeof Attempt>;
export type Answer = v.InferOutput<typeof Answer>;
export type Settings = Omit<Exercise, "arcmend" | "version" | "trees">;

/** Whether a file that starts so is meant to be an exercise or an answer. */
export function isOurs(start: string): boolean {
  return /^\s*\{\s*"arcmend"\s*:\s*"(exercise|answer)"/.test(start);
}

function checked<Schema extends v.GenericSchema>(
  schema: Schema,
  value: unknown,
): v.InferOutput<Schema> {
  const { success, output, issues } = v.safeParse(schema, value, {
    abortEarly: true,
  });
  if (success) return output;
  const [issue] = issues;
  const cause = [v.getDotPath(issue), issue.message.slice(0, 100)]
    .filter(Boolean)
    .join(": ");
  throw new Error(`It is not a whole exercise or answer (${cause}).`);
}

export function readFile(text: string): Exercise | Answer {
  if (!isOurs(text))
    throw new Error("It is neither an exercise nor an answer.");
  let value: { arcmend: string; version?: unknown };
  try {
    value = JSON.parse(text) as typeof value;
  } catch {
    throw new Error("It is damaged or cut short. Ask for it again.");
  }
  if (Number(value.version) > VERSION)
    throw new Error("It was made by a later arcmend. Open it with that.");
  return value.arcmend === "answer"
    ? checked(Answer, value)
    : checked(Exercise, value);
}

/** It keeps only the format's fields of the trees, and in one order, so equal exercises have equal JSON. */
export function exerciseOf(
  settings: Settings,
  trees: readonly Tree[],
): Exercise {
  return checked(Exercise, {
    arcmend: "exercise",
    version: VERSION,
    ...settings,
    trees,
  });
}

/** The words of a tree in its written tokens: one each, or those of a multiword token. */
export function tokensOf({
  words,
  multiwords,
}: Tree): { form: string; words: Tree["words"] }[] {
  const tokens = [];
  for (let at = 0; at < words.length;) {
    const token = multiwords.find(
      ({ first, last }) => first === at + 1 && last > first,
    );
    const own = words.slice(at, token?.last ?? at + 1);
    tokens.push({ form: token?.form ?? own[0]?.form ?? "", words: own });
    at += own.length;
  }
  return tokens;
}

export function textOf(tree: Tree): string {
  return (
    tree.text ??
    tokensOf(tree)
      .map(({ form }) => form)
      .join(" ")
  );
}

/** The root, then its dependents, then theirs. */
export function topDown({ words }: Pick<Tree, "words">): number[] {
  const order = [0];
  for (const head of order)
    words.forEach((word, index) => word.head === head && order.push(index + 1));
  return order.slice(1);
}

export function exerciseIn(file: Exercise | Answer): Exercise {
  return file.arcmend === "answer" ? file.exercise : file;
}

export function blankAnswer(exercise: Exercise): Answer {
  const attempts = exercise.trees.map(({ words }) => ({
    arcs: words.map(() => ({ head: null, deprel: "" })),
  }));
  return {
    arcmend: "answer",
    version: VERSION,
    student: "",
    exercise,
    attempts,
  };
}
