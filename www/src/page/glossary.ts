// The relations and tags of Universal Dependencies, for readers who are learning them.

export interface Term {
  /** In a few words. */
  name: string;
  explanation: string;
  /** The address of its guideline. */
  guideline: string;
}

/** The starred word of an example is the one that has the label or tag. */
const RELATIONS: Record<string, [name: string, explanation: string]> = {
  acl: [
    "clause on a noun",
    "a clause that tells more about a noun: the book I *read*",
  ],
  advcl: [
    "adverbial clause",
    "a clause that says when, why or how: call if you *can*",
  ],
  advmod: [
    "adverb modifier",
    "an adverb that says how, when or how much: run *fast*",
  ],
  amod: [
    "adjective modifier",
    "an adjective that describes a noun: a *red* door",
  ],
  appos: ["apposition", "a second name for the same thing: Ada, my *sister*"],
  aux: ["auxiliary", "a helping verb for tense or mood: she *has* left"],
  case: [
    "preposition",
    "a preposition or the like, which hangs on its noun: *in* town",
  ],
  cc: ["coordinator", "the word that joins equal parts: tea *and* cake"],
  ccomp: [
    "object clause",
    "a clause that is said, thought or known: I know he *left*",
  ],
  clf: [
    "classifier",
    "a counting word that goes with a kind of noun, as in Chinese",
  ],
  compound: [
    "part of a compound",
    "a word that makes one idea with its head: *bus* stop",
  ],
  conj: [
    "conjunct",
    "a later member of a list, which hangs on the first: tea and *cake*",
  ],
  cop: ["copula", "the verb that links a subject to what it is: she *is* tall"],
  csubj: [
    "subject clause",
    "a whole clause as the subject: what you *said* helps",
  ],
  dep: ["unspecified", "a link that no other label fits"],
  det: ["determiner", "a word that says which one: *the* dog"],
  discourse: ["discourse word", "an interjection or filler: *well*, I agree"],
  dislocated: [
    "dislocated phrase",
    "a phrase set apart and then repeated: my *car*, it broke",
  ],
  expl: [
    "dummy word",
    "a pronoun that fills a place and means nothing: *it* rains",
  ],
  fixed: [
    "fixed expression",
    "a later word of a frozen grammatical phrase: as *well*",
  ],
  flat: [
    "part of a name",
    "a later word of a name or the like: Ada *Lovelace*",
  ],
  goeswith: [
    "part of a split word",
    "the rest of a word that was written apart: with *out*",
  ],
  iobj: ["indirect object", "the one who receives: give *her* a pen"],
  list: [
    "list item",
    "an item of a list that is no sentence, such as an address",
  ],
  mark: [
    "subordinator",
    "the word that opens a dependent clause: *because* it rained",
  ],
  nmod: [
    "noun on a noun",
    "a noun that tells more about another: the top of the *hill*",
  ],
  nsubj: ["subject", "who or what the clause is about: *owls* hunt"],
  nummod: ["number", "a number that counts a noun: *three* cats"],
  obj: ["object", "who or what the action is done to: owls hunt *mice*"],
  obl: [
    "oblique",
    "a noun that adds where, when or with what: sleep in a *tent*",
  ],
  orphan: [
    "orphan",
    "a word whose verb is left out: I had tea, and Ada *milk*",
  ],
  parataxis: [
    "side-by-side clause",
    "a clause with no word to link it: it rained; we *left*",
  ],
  punct: ["punctuation", "a mark, which hangs on the phrase that it sets off"],
  reparandum: [
    "slip of speech",
    "a word that the speaker then corrects: go *left*, no, right",
  ],
  root: ["root", "the main word, on which all others depend: owls *hunt* mice"],
  vocative: ["addressee", "the one who is spoken to: *Ada*, come in"],
  xcomp: [
    "open complement",
    "a complement that borrows its subject: I want to *go*",
  ],
};

const TAGS: typeof RELATIONS = {
  ADJ: ["adjective", "describes a noun: a *green* hat"],
  ADP: ["adposition", "a preposition or postposition: *under* the bed"],
  ADV: ["adverb", "says how, when, where or how much: come *soon*"],
  AUX: ["auxiliary", "a helping or linking verb: she *will* come"],
  CCONJ: ["coordinating conjunction", "joins equal parts: this *or* that"],
  DET: ["determiner", "says which or how many: *every* day"],
  INTJ: ["interjection", "an exclamation: *oh*, no"],
  NOUN: ["noun", "names a kind of thing, being or idea: the *river*"],
  NUM: ["numeral", "a number, in words or figures: *seven* days"],
  PART: ["particle", "a small word of no other class: do *not* go"],
  PRON: ["pronoun", "stands for a noun: *they* left"],
  PROPN: ["proper noun", "the name of one person, place or thing: in *Prague*"],
  PUNCT: ["punctuation", "a full stop, a comma or the like"],
  SCONJ: [
    "subordinating conjunction",
    "opens a dependent clause: *if* it rains",
  ],
  SYM: ["symbol", "a sign that is read as a word: 5 *%*"],
  VERB: ["verb", "names an action or a state: birds *sing*"],
  X: ["other", "a word of no class, such as a scrap of another language"],
};

const SUBTYPES: typeof RELATIONS = {
  "acl:relcl": [
    "relative clause",
    "a clause in which the noun itself has a role: the owl that *flew*",
  ],
  "advcl:relcl": [
    "relative clause on a clause",
    "a comment on a whole clause: it rained, which *helped*",
  ],
  "advmod:emph": [
    "emphasis",
    "a word that singles out a phrase: *even* the owl",
  ],
  "aux:pass": [
    "passive auxiliary",
    "the helping verb of a passive: it *was* seen",
  ],
  "aux:tense": [
    "tense auxiliary",
    "the helping verb of a compound tense: elle *a* vu",
  ],
  "cc:preconj": [
    "first conjunction",
    "the first half of a paired conjunction: *both* owls and bats",
  ],
  "compound:prt": [
    "verb particle",
    "the small word that belongs to a verb: give *up*",
  ],
  "csubj:pass": [
    "clause as passive subject",
    "a clause that is the subject of a passive: that it *flew* was noted",
  ],
  "det:poss": [
    "possessive determiner",
    "a determiner that says whose: il *mio* libro",
  ],
  "det:predet": ["predeterminer", "a word before the article: *all* the owls"],
  "expl:impers": [
    "impersonal marker",
    "a pronoun that leaves the doer unnamed: *se* vive bien",
  ],
  "expl:pass": [
    "reflexive passive",
    "a reflexive pronoun that makes a passive: *se* venden casas",
  ],
  "expl:pv": [
    "reflexive of the verb",
    "a reflexive pronoun that the verb always has: il *se* souvient",
  ],
  "flat:foreign": [
    "foreign phrase",
    "a later word of a phrase from another language: ad *hoc*",
  ],
  "flat:name": ["part of a name", "a later word of a name: Ada *Lovelace*"],
  "nmod:poss": ["possessor", "says whose it is: the *owl*’s nest"],
  "nmod:tmod": [
    "time on a noun",
    "a bare noun that says when: the match *tonight*",
  ],
  "nmod:unmarked": [
    "bare noun modifier",
    "a noun on a noun, with no preposition: twice a *day*",
  ],
  "nsubj:outer": [
    "outer subject",
    "the subject of a clause whose predicate is a clause: the *trouble* is that it rains",
  ],
  "nsubj:pass": [
    "passive subject",
    "who or what something is done to: the *mouse* was caught",
  ],
  "nummod:gov": [
    "governing number",
    "a number that decides its noun’s case: *pět* sov",
  ],
  "obl:agent": ["agent", "who does it, in a passive: caught by an *owl*"],
  "obl:arg": [
    "oblique argument",
    "a phrase that the verb calls for: rely on *luck*",
  ],
  "obl:mod": [
    "oblique modifier",
    "a phrase that the verb can do without: il dort dans le *jardin*",
  ],
  "obl:tmod": ["time", "a noun that says when: it left last *night*"],
  "obl:unmarked": [
    "bare oblique",
    "an oblique with no preposition: it flew three *miles*",
  ],
};

export const RELATION_NAMES = new Map(
  Object.entries(RELATIONS).map(([code, [name]]) => [code, name]),
);
export const UNIVERSAL_LABELS = [...RELATION_NAMES.keys()];
export const UNIVERSAL_TAGS = Object.keys(TAGS);

function termIn(
  table: typeof RELATIONS,
  folder: string,
  code: string,
): Term | undefined {
  const entry = Object.hasOwn(table, code) ? table[code] : undefined;
  if (!entry) return undefined;
  const [name, explanation] = entry;
  // Windows has no file named aux, so the guidelines' site adds a mark.
  const page = code.replace(/^aux$/i, "$&_");
  return {
    name,
    explanation,
    guideline: `https://universaldependencies.org/u/${folder}/${page}.html`,
  };
}

/** A label without its subtype. */
export function universal(deprel: string): string {
  return deprel.replace(/:.*/, "");
}

/** Nothing for a label of another scheme. A subtype that is not listed is explained by its relation. */
export function relationTerm(deprel: string): Term | undefined {
  const term = termIn(RELATIONS, "dep", universal(deprel));
  const own = termIn(SUBTYPES, "dep", deprel);
  if (!term || deprel === universal(deprel)) return term;
  // Not every subtype has a guideline that holds for all languages.
  return own
    ? { ...own, guideline: term.guideline }
    : { ...term, name: `a kind of ${term.name}` };
}

export function tagTerm(upos: string): Term | undefined {
  return termIn(TAGS, "pos", upos);
}
