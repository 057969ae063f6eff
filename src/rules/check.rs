//! Finds the rules that a tree breaks.

use super::breaks::{Break, Excuse, Ground};
use super::nodes::{Node, Nodes};
use super::punctuation;
use super::relation::{Relation::*, Relations};
use super::rule::{Rule, RuleSet};
use crate::sentence::Sentence;
use crate::sentence::tree::is_tree;

impl RuleSet {
    /// The breaks of these rules in a tree, given word by word from word 1, in the order of the blamed words.
    ///
    /// A word whose tag is not one of UD's breaks no rule by its tag.
    pub fn check<'a>(self, words: impl IntoIterator<Item = Node<'a>>) -> Vec<Break> {
        let mut breaks = Vec::new();
        if self.is_empty() {
            return breaks;
        }
        let Some(tree) = &Nodes::new(words) else {
            return breaks;
        };
        for word in tree.words() {
            let mut note = |found: Option<Break>| {
                if let Some(found) = found.filter(|found| self.contains(found.rule)) {
                    breaks.push(found);
                }
            };
            let tag = tree[word].node.outward_tag();
            note(tag_against_label(tree, word, tag));
            note(punctuation_label(tree, word, tag));
            note(fixed_name(tree, word, tag));
            note(order(tree, word));
            note(leaf(tree, word));
            note(oblique(tree, word));
            note(second_argument(tree, word, Rule::OneSubject));
            note(second_argument(tree, word, Rule::OneObject));
            if tree[word].below.has(Goeswith) {
                note(gap_in_word(tree, word));
                note(unsplit_word(tree, word));
            }
            if tree[word].relation == Punct && punctuation::is_crossed(tree, word) {
                note(punctuation::crosses(tree, word, self));
                note(punctuation::splits(tree, word, self));
            }
        }
        breaks
    }

    /// The breaks in a sentence's own tree. There are none if its heads do not make one.
    pub fn check_sentence(self, sentence: &Sentence) -> Vec<Break> {
        let heads = sentence.words.iter();
        let heads = heads.map(|word| word.head.unwrap_or(usize::MAX));
        let heads: Vec<usize> = std::iter::once(0).chain(heads).collect();
        if !is_tree(&heads) {
            return Vec::new();
        }
        let words = sentence.words.iter().zip(&heads[1..]);
        self.check(words.map(|(word, &head)| Node::new(word, head, &word.deprel)))
    }
}

const TAGS: [&str; 17] = [
    "ADJ", "ADP", "ADV", "AUX", "CCONJ", "DET", "INTJ", "NOUN", "NUM", "PART", "PRON", "PROPN",
    "PUNCT", "SCONJ", "SYM", "VERB", "X",
];

fn tag_against_label(tree: &Nodes, word: usize, tag: &str) -> Option<Break> {
    // Punctuation under these labels is left to `Rule::PunctLabel`.
    let may_connect = || {
        matches!(
            tag,
            "ADP" | "ADV" | "CCONJ" | "PART" | "SCONJ" | "SYM" | "X" | "PUNCT"
        )
    };
    let (rule, fits) = match tree[word].relation {
        Advmod => (
            Rule::AdvmodTag,
            matches!(tag, "ADV" | "ADJ" | "CCONJ" | "DET" | "PART" | "SYM")
                || tree[word].below.has(Goeswith),
        ),
        Aux => (Rule::AuxTag, tag == "AUX"),
        Case => (
            Rule::CaseTag,
            may_connect() || matches!(tag, "NOUN" | "VERB" | "INTJ"),
        ),
        Cc => (Rule::CcTag, may_connect()),
        Cop => (Rule::CopTag, matches!(tag, "AUX" | "PRON" | "DET" | "SYM")),
        Det => (Rule::DetTag, matches!(tag, "DET" | "PRON")),
        Expl => (Rule::ExplTag, matches!(tag, "PRON" | "DET" | "PART")),
        Mark => (Rule::MarkTag, may_connect() || tag == "VERB"),
        Nummod => (Rule::NummodTag, matches!(tag, "NUM" | "NOUN" | "SYM")),
        Punct => (Rule::PunctTag, tag == "PUNCT"),

        _ => return None,
    };
    (!fits && TAGS.contains(&tag)).then(|| Break {
        tags: vec![word],
        excuse: (rule == Rule::AdvmodTag).then_some(Excuse {
            word: None,
            head: word,
            labels: Relations::of(&[Goeswith]),
        }),
        ..Break::new(rule, word, [Ground::label(word, rule.relations())])
    })
}

/// Whether `word` is a name, and any word of a fixed expression.
fn fixed_name(tree: &Nodes, word: usize, tag: &str) -> Option<Break> {
    let (rule, labels) = (Rule::FixedTag, Rule::FixedTag.relations());
    let ground = match &tree[word] {
        _ if tag != "PROPN" => return None,
        entry if entry.relation == Fixed => Ground::label(word, labels),
        entry if entry.below.has(Fixed) => {
            Ground::arc(tree.children(word, labels).next()?, word, labels)
        }
        _ => return None,
    };
    Some(Break {
        tags: vec![word],
        ..Break::new(rule, word, [ground])
    })
}

fn punctuation_label(tree: &Nodes, word: usize, tag: &str) -> Option<Break> {
    const WRONG: Relations = Relations::ANY.without(Relations::of(&[Punct, Root]));
    (tag == "PUNCT" && WRONG.has(tree[word].relation)).then(|| Break {
        tags: vec![word],
        ..Break::new(Rule::PunctLabel, word, [Ground::label(word, WRONG)])
    })
}

fn order(tree: &Nodes, word: usize) -> Option<Break> {
    let rule = match tree[word].relation {
        Appos => Rule::ApposOrder,
        Conj => Rule::ConjOrder,
        Fixed => Rule::FixedOrder,
        Flat => Rule::FlatOrder,
        Goeswith => Rule::GoeswithOrder,
        _ => return None,
    };
    let head = tree.head(word);
    (head > word).then(|| Break::new(rule, word, [Ground::arc(word, head, rule.relations())]))
}

/// Whether `word` hangs from a function word that cannot have it.
fn leaf(tree: &Nodes, word: usize) -> Option<Break> {
    const REPAIRED: Relations = Relations::of(&[Goeswith, Reparandum, Conj, Punct]);
    const COORDINATED: Relations = REPAIRED.with(Fixed).with(Cc);
    const MODIFIED: Relations = COORDINATED.with(Advmod).with(Obl);
    const DETERMINER: Relations = Relations::of(&[
        Advmod, Case, Cc, Clf, Compound, Conj, Det, Discourse, Fixed, Flat, Goeswith, Obl,
        Parataxis, Punct, Reparandum,
    ]);
    let head = tree.head(word);
    let (rule, allowed) = match tree[head].relation {
        Aux | Cop => (Rule::AuxCopLeaf, COORDINATED),
        Mark | Case => (Rule::MarkCaseLeaf, MODIFIED),
        Cc => (Rule::CcLeaf, REPAIRED.with(Fixed)),
        Det => (Rule::DetLeaf, DETERMINER),
        Clf => (Rule::ClfLeaf, MODIFIED),
        Fixed => (Rule::FixedLeaf, REPAIRED),
        Goeswith if tree[word].relation == Punct => return punctuation::under_part(tree, word),
        Goeswith => (Rule::GoeswithLeaf, Relations::of(&[Punct])),
        Punct => (Rule::PunctLeaf, Relations::of(&[Punct])),
        _ => return None,
    };
    let (node, relation) = (&tree[word].node, tree[word].relation);
    if allowed.has(relation) {
        return None;
    }
    // A possessive stands for a noun, and any function word can be negated: there the tags decide.
    let (by_tag, tagged, is_excused) = match rule {
        Rule::DetLeaf => (
            Relations::of(&[Acl, Appos, Nmod]),
            head,
            tree[head].node.has_feature("Poss", "Yes"),
        ),
        Rule::PunctLeaf => (Relations::NONE, word, false),
        _ => (
            Relations::of(&[Advmod]),
            word,
            matches!(node.upos, "PART" | "ADV") && node.has_feature("Polarity", "Neg"),
        ),
    };
    let wrong = Relations::ANY.without(allowed);
    let (wrong, tags) = match by_tag.has(relation) {
        true if is_excused => return None,
        true => (wrong, vec![tagged]),
        false => (wrong.without(by_tag), Vec::new()),
    };
    let grounds = [
        Ground::arc(word, head, wrong),
        Ground::label(head, rule.relations()),
    ];
    Some(Break {
        tags,
        ..Break::new(rule, word, grounds)
    })
}

/// Whether `word` is an `obl` of a noun that is plainly no predicate.
fn oblique(tree: &Nodes, word: usize) -> Option<Break> {
    const NOMINAL: Relations = Relations::of(&[
        Nsubj, OuterNsubj, Obj, Iobj, Obl, Vocative, Expl, Dislocated, Nmod,
    ]);
    const OF_PREDICATE: Relations = Relations::of(&[Cop, Nsubj, Csubj, OuterNsubj, OuterCsubj]);
    if tree[word].relation != Obl {
        return None;
    }
    let (rule, head) = (Rule::OblOfNominal, tree.head(word));
    let noun = &tree[head];
    let is_broken = matches!(noun.node.upos, "NOUN" | "PROPN" | "PRON")
        && NOMINAL.has(noun.relation)
        && !noun.below.meets(OF_PREDICATE);
    let grounds = [
        Ground::arc(word, head, rule.relations()),
        Ground::label(head, NOMINAL),
    ];
    is_broken.then(|| Break {
        tags: vec![head],
        excuse: Some(Excuse {
            word: None,
            head,
            labels: OF_PREDICATE,
        }),
        ..Break::new(rule, word, grounds)
    })
}

/// Whether `head` has two dependents of the kind that `rule` is about.
fn second_argument(tree: &Nodes, head: usize, rule: Rule) -> Option<Break> {
    let labels = rule.relations();
    if !tree[head].below.meets(labels) {
        return None;
    }
    let is_outer =
        |word: usize| rule == Rule::OneSubject && tree[word].node.has_misc("Subject", "Outer");
    let mut arguments = tree.children(head, labels).filter(|&word| !is_outer(word));
    let pair = [arguments.next()?, arguments.next()?];
    let grounds = pair.map(|word| Ground::arc(word, head, labels));
    Some(Break::new(rule, head, grounds))
}

/// Whether the parts that go with `head` fail to follow it one after another.
fn gap_in_word(tree: &Nodes, head: usize) -> Option<Break> {
    let labels = Rule::GoeswithGap.relations();
    let mut parts = tree.children(head, labels).zip(head + 1..);
    let (part, _) = parts.find(|&(part, place)| part != place)?;
    let missing = Excuse {
        word: Some(part - 1),
        head,
        labels,
    };
    Some(Break {
        excuse: (part > head).then_some(missing),
        ..Break::new(Rule::GoeswithGap, head, [Ground::arc(part, head, labels)])
    })
}

/// Whether `head` or a part that goes with it has no space after it, and is not the last of them.
fn unsplit_word(tree: &Nodes, head: usize) -> Option<Break> {
    let (rule, labels) = (Rule::GoeswithSpace, Rule::GoeswithSpace.relations());
    let mut parts: Vec<usize> = tree.children(head, labels).collect();
    parts.insert(parts.partition_point(|&part| part < head), head);
    let mut pairs = parts.windows(2);
    let pair = pairs.find(|pair| tree[pair[0]].node.has_misc("SpaceAfter", "No"))?;
    let parts = pair.iter().filter(|&&part| part != head);
    let grounds = parts.map(|&part| Ground::arc(part, head, labels));
    Some(Break::new(rule, head, Vec::from_iter(grounds)))
}
