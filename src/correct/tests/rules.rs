//! The rules as a step. The network gives "soup" the label nsubj with 60% and obj with 40%, beside a
//! "she" that is surely the subject, so its best tree has two subjects.

use super::toy::{self, Belief, belief};
use crate::correct::draft::Draft;
use crate::correct::methods::{Method, Plan};
use crate::correct::record::Record;
use crate::parse::prior::Prior;
use crate::rules::{Rule, RuleSet};
use crate::sentence::{Pin, Sentence};

const TWO_SUBJECTS: &str = "she/PRON/2/nsubj ate/VERB/0/root soup/NOUN/2/nsubj";

fn correct(
    method: Method,
    rules: RuleSet,
    ours: Sentence,
    doubts: &[Belief],
    input: &str,
    retag: bool,
) -> Vec<Record> {
    let Plan::Reparse(steps) = method.plan() else {
        panic!("{method:?} does not reparse")
    };
    let (grammar, mut tables, input) = (toy::grammar(), toy::tables(), toy::sentence(input));
    tables.tuning.rules = rules;
    let reading = toy::reading(&grammar, ours, doubts);
    let mut draft = Draft::new(
        &reading,
        Some(Prior::uniform(&input, 0.0)),
        tables.factors(None),
    )
    .unwrap();
    (draft.words, draft.retag) = (&input, retag);
    steps.iter().for_each(|step| step(&mut draft, &tables));
    draft.finish(&tables.tuning).records
}

/// The network's frames never have two subjects, so only `rerank` shows the rule at work alone.
fn labels(rules: RuleSet, pinned: &[usize]) -> Vec<String> {
    let pins = pinned.iter().map(|&word| Pin {
        word,
        head: Some(2),
        deprel: Some("nsubj".into()),
        upos: None,
    });
    let ours = Sentence {
        pins: pins.collect(),
        ..toy::sentence(TWO_SUBJECTS)
    };
    let doubts = [
        belief(3, 2, "nsubj", 0.6),
        belief(3, 2, "obj", 0.4),
        belief(1, 2, "nsubj", 0.9),
        belief(1, 2, "obl", 0.1),
    ];
    let records = correct(Method::Rerank, rules, ours, &doubts, TWO_SUBJECTS, false);
    records.into_iter().map(|record| record.deprel).collect()
}

#[test]
fn the_cheapest_arc_gives_way_unless_it_is_pinned() {
    assert_eq!(labels(RuleSet::NONE, &[]), ["nsubj", "root", "nsubj"]);
    assert_eq!(labels(RuleSet::ALL, &[]), ["nsubj", "root", "obj"]);
    assert_eq!(labels(RuleSet::ALL, &[3]), ["obl", "root", "nsubj"]);
    assert_eq!(labels(RuleSet::ALL, &[1, 3]), ["nsubj", "root", "nsubj"]);
}

#[test]
fn every_method_that_reparses_gives_the_rule_as_its_reason() {
    let text = "ate/VERB/0/root soup/NOUN/1/obj !/PUNCT/1/det";
    for method in [Method::Auto, Method::Patch, Method::Rerank] {
        let doubts = [belief(3, 1, "det", 0.9), belief(3, 1, "punct", 0.1)];
        let mark = correct(
            method,
            RuleSet::ALL,
            toy::sentence(text),
            &doubts,
            text,
            false,
        )
        .remove(2);
        assert_eq!(
            (mark.deprel.as_str(), mark.step),
            ("punct", "rule"),
            "{method:?}"
        );
        assert_eq!(mark.reasons[0], Rule::DetTag.sentence());
    }
}

/// The toy's second tag for any word is DET, 2 behind; another label for "that" is 14 behind.
#[test]
fn a_doubtful_tag_gives_way_before_a_sure_arc_and_changes_only_if_it_may() {
    let text = "that/SCONJ/2/det soup/NOUN/0/root";
    let that = |retag| {
        correct(
            Method::Auto,
            RuleSet::ALL,
            toy::sentence(text),
            &[],
            text,
            retag,
        )
        .remove(0)
    };
    let (fixed, free) = (that(false), that(true));
    assert_eq!((fixed.deprel.as_str(), fixed.retagged), ("det", None));
    assert_eq!(
        (free.deprel.as_str(), free.retagged.unwrap().upos.as_str()),
        ("det", "DET")
    );
}
