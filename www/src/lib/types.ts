import type { Deprel, Upos } from "./ud.js";

export type { Language } from "./languages.js";

/** How a tree is corrected. */
export type Method =
  "auto" | "neighborhood" | "maxent" | "rerank" | "patch" | "none";

/** How far the input's arcs are believed. */
export type Trust = "auto" | "low" | "medium" | "high";

/** One syntactic word. Text columns hold what CoNLL-U would, so `_` when they are empty. */
export interface Word {
  /** Counts from 1. */
  id: number;
  form: string;
  lemma: string;
  upos: string;
  xpos: string;
  feats: string;
  /** 0 is the root. */
  head: number;
  deprel: string;
  deps: string;
  misc: string;
  /** The probability that both head and label are right. */
  confidence: number;
  /** The likeliest head after the chosen one. */
  runnerUp?: Candidate;
  /** Where the word starts in the parsed text, in UTF-16 units. */
  start?: number;
  /** Where it ends, exclusive. */
  end?: number;
}

/** A token that stands for several words, such as French `du`. */
export interface Multiword {
  first: number;
  last: number;
  form: string;
}

/** A word's head and label. The head is null where the input had none. */
export interface Attachment {
  head: number | null;
  deprel: string;
}

/** One changed arc. */
export interface Edit {
  word: number;
  from: Attachment;
  to: Attachment;
  confidence: number;
  /** The step that decided it. */
  method: string;
  reasons: string[];
}

/** A head that a word could have. */
export interface Candidate {
  head: number;
  probability: number;
}

/** A frame or a word pair that the ILP weighed. */
export interface Patch {
  description: string;
  head: number;
  dependents: number[];
  weight: number;
  chosen: boolean;
}

/** What was weighed for a sentence. */
export interface Explanation {
  /** One entry a word: the heads within tree distance 3, and the candidates, likeliest first. */
  words: { neighborhood: number[]; candidates: Candidate[] }[];
  patches: Patch[];
}

/** One place where a tree breaks a rule of Universal Dependencies. */
export interface RuleBreak {
  /** The word that the UD validator blames. */
  word: number;
  /** The validator's name for the rule, such as `too-many-subjects`. */
  rule: string;
  message: string;
  /** Whether the output keeps the rule here. */
  mended: boolean;
}

/** How far the input's arcs were believed. */
export interface Judgement {
  /** The chance that the input is right where it differs from arcmend's own parse. */
  belief: number;
  /** The same in a few plain words, with what was done about it. */
  message: string;
  /** What made the input. */
  source?: "people" | "parser" | "mixed" | "unsure";
  /** The counts behind it, in a sentence or two. */
  details?: string;
}

export interface Sentence {
  /** The input line of its first word. */
  line: number;
  text: string;
  comments: string[];
  words: Word[];
  multiwords: Multiword[];
  /** The constituency tree that it came with, on one line. */
  brackets?: string;
  /** Only where it is not in the language of the pack: a code such as `de`, or `und` for one without a pack. */
  language?: string;
  edits: Edit[];
  /** The rules that the input broke, or that the output breaks. Absent where there is none. */
  ruleBreaks?: RuleBreak[];
  /** Present with the `explain` option. */
  explanation?: Explanation;
  /** The lines of its empty nodes. */
  emptyNodes?: string[];
  /** Why the sentence was left as it came. It then has no words. */
  error?: string;
  /** The text of a sentence that has an `error`. */
  source?: string;
}

/** Something that was guessed, repaired or skipped. */
export interface Notice {
  line?: number;
  message: string;
  /** A stable name for its kind, such as `other-language`. The wording of the message may change. */
  code?: string;
}

/** Each field is built when it is first read. */
export interface Result {
  readonly conllu: string;
  readonly sentences: Sentence[];
  readonly notices: Notice[];
  /** In a part, it covers the input up to the part's end. Undefined where no arc was judged. */
  readonly judgement?: Judgement;
}

// These three stand beside `Word`, `Sentence` and `Result`, and each can be assigned to the other. Literal types in
// those would change what TypeScript infers for an object that `satisfies` them.

/** A word whose tag and label an editor can complete. */
export interface UdWord extends Word {
  upos: Upos;
  deprel: Deprel;
}

export interface UdSentence extends Sentence {
  words: UdWord[];
}

export interface UdResult extends Result {
  readonly sentences: UdSentence[];
}

/** A word as any parser gives it. */
export interface Token {
  id?: number;
  form: string;
  lemma?: string;
  upos?: string;
  xpos?: string;
  feats?: string;
  /** Counts from 1; 0 is the root. */
  head?: number | null;
  deprel?: string;
}

/** A file's text or bytes, one sentence's tokens, several sentences' tokens, or spaCy's or Stanza's JSON. */
export type Input =
  | string
  | Uint8Array
  | ArrayBuffer
  | readonly Token[]
  | readonly (readonly Token[])[]
  | object;

/** What must be kept of a word: any of its head, its label and its part of speech. */
export interface Pin {
  /** Counts from 0, which is the default. */
  sentence?: number;
  word: number;
  head?: number;
  deprel?: string;
  upos?: string;
}

export interface CommonOptions {
  pins?: readonly Pin[];
  /** Adds `Conf=` to MISC in `conllu`. Words have `confidence` either way. */
  confidence?: boolean;
  /** Adds `explanation` to each sentence. */
  explain?: boolean;
  /** Rejects at the first bad sentence, instead of passing it through. */
  strict?: boolean;
  /** Goes on, with a warning, when the input is plainly in another language or scheme than the pack. */
  force?: boolean;
  /** The input's encoding, where the guess is wrong. */
  encoding?: string;
  /** Which groups of arcs the parser scores together. */
  factorization?: "edge" | "sibling" | "grandparent" | "grand-sibling";
  /** Stops the work after the current part, and rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Called for each finished part of about 4,000 words, with the share of the input that is done. */
  onProgress?: (fraction: number, part: Result) => void;
}

export interface CorrectOptions extends CommonOptions {
  method?: Method;
  trust?: Trust;
  /** Lets LEMMA, UPOS, XPOS and FEATS change too. */
  retag?: boolean;
  /** Takes consecutive trees over the same words as one n-best list, and keeps the best. */
  fromNbest?: boolean;
}

export interface ParseOptions extends CommonOptions {
  /** `conllu` keeps the input's sentences and words. */
  input?: "text" | "conllu" | "lines" | "tokenized";
  /** Gives this many trees a sentence, best first. */
  nbest?: number;
  /** Further abbreviations, such as `"approx."`. Each keeps its stop, and ends no sentence. */
  abbreviations?: readonly string[];
}

/** What a call rejects with when its input, options or pack are at fault. */
export interface InputError extends Error {
  kind: "input" | "plain-text" | "misfit" | "pins" | "options" | "pack";
  /** The line of the input, counting from 1. */
  line?: number;
}

/** What a pack says about itself. */
export interface PackInfo {
  language: string;
  /** Every label that the pack can give. */
  labels: string[];
  /** The licences of the training data, and who made it. */
  credits: string;
}

/** One loaded language. */
export interface Mender {
  readonly info: PackInfo;
  /** Mends HEAD and DEPREL in a parser's output. */
  correct(input: Input, options?: CorrectOptions): Promise<UdResult>;
  /** Tokenizes, tags and parses text. */
  parse(
    text: string | Uint8Array | ArrayBuffer,
    options?: ParseOptions,
  ): Promise<UdResult>;
  /** Frees the memory and stops the worker, if any. Later calls reject. */
  dispose(): void;
}
