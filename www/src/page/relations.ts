// The relations of Universal Dependencies, in a few words each, for readers who are learning them.

const RELATIONS = new Map(
  Object.entries({
    acl: "clause modifying a noun",
    advcl: "adverbial clause",
    advmod: "adverbial modifier",
    amod: "adjectival modifier",
    appos: "apposition",
    aux: "auxiliary",
    case: "preposition or case marker",
    cc: "coordinating conjunction",
    ccomp: "clausal complement",
    clf: "classifier",
    compound: "part of a compound",
    conj: "conjunct",
    cop: "copula",
    csubj: "clausal subject",
    dep: "unspecified",
    det: "determiner",
    discourse: "discourse element",
    dislocated: "dislocated element",
    expl: "expletive",
    fixed: "part of a fixed expression",
    flat: "part of a name or the like",
    goeswith: "part of a split word",
    iobj: "indirect object",
    list: "list item",
    mark: "subordinating word",
    nmod: "nominal modifying a noun",
    nsubj: "nominal subject",
    nummod: "numeral",
    obj: "object",
    obl: "oblique nominal",
    orphan: "remnant of ellipsis",
    parataxis: "side-by-side clause",
    punct: "punctuation",
    reparandum: "corrected slip of speech",
    root: "head of the sentence",
    vocative: "vocative",
    xcomp: "complement with a shared subject",
  }),
);

/** What a label means, its subtype aside. Nothing for a label of another scheme. */
export function meaningOf(deprel: string): string | undefined {
  return RELATIONS.get(deprel.replace(/:.*/, ""));
}
