//! The user's tree and the engine's, with the English pack.

use super::*;
use crate::treebank::revision::Maker;
use crate::{Method, Trust};

/// The article hangs on the verb, and the cat has no tag.
const WRONG: &str = "
    1 The the DET _ _ 3 det _ _
    2 dog dog NOUN _ _ 3 nsubj _ _
    3 chased chase VERB _ _ 0 root _ _
    4 a a DET _ _ 5 det _ _
    5 cat _ _ _ _ 3 obj _ _
    6 . . PUNCT _ _ 3 punct _ _";

fn english() -> Mender {
    Mender::built_in("en").unwrap()
}

fn wrong(maker: Maker) -> Treebank {
    let options = Options::default().trust(Trust::Low);
    let mut treebank = open(&table(WRONG), Some(&english()), &options);
    treebank.set_maker(Some(maker));
    treebank
}

#[test]
fn peoples_work_takes_a_proposal_only_when_it_is_accepted() {
    let mut treebank = wrong(Maker::People);
    let view = treebank.update().originals.remove(0).sentences.remove(0);
    assert_eq!((view.words[0].head, view.edits.len()), (Some(3), 0));
    treebank.perform(0, arc(2, None, Some("obl"))).unwrap();
    assert_eq!(
        news(&table(WRONG), &treebank.shown()),
        ["2 dog dog NOUN _ _ 3 obl _ Pinned=Head,Deprel"]
    );
    let proposal = &view.proposals[0];
    assert_eq!((proposal.word, proposal.to.head), (1, Some(2)));
    treebank.perform(0, arc(1, Some(2), Some("det"))).unwrap();
    assert!(
        treebank
            .shown()
            .starts_with("1\tThe\tthe\tDET\t_\t_\t2\tdet")
    );
}

#[test]
fn a_machines_work_starts_as_the_command_writes_it_and_accepted_only_has_nothing_of_the_engines() {
    let mut treebank = wrong(Maker::Machine);
    let mended = english().correct(
        table(WRONG).as_bytes(),
        &Options::default().trust(Trust::Low),
    );
    assert_eq!(treebank.shown(), mended.unwrap().conllu());
    assert_eq!(treebank.write(Layer::Accepted, None), table(WRONG));
    treebank.perform(0, arc(6, Some(5), Some("punct"))).unwrap();
    assert_eq!(
        news(&table(WRONG), &treebank.write(Layer::Accepted, None)),
        ["6 . . PUNCT _ _ 5 punct _ Pinned=Head,Deprel"]
    );
}

#[test]
fn a_machines_tree_is_solved_around_a_pin_and_refuses_a_contradiction() {
    let mut treebank = wrong(Maker::Machine);
    treebank.perform(0, arc(2, Some(0), None)).unwrap();
    for layer in [Layer::Shown, Layer::Accepted] {
        assert_eq!(treebank.write(layer, None).matches("\t0\troot").count(), 1);
    }
    assert!(
        treebank
            .perform(0, arc(5, Some(0), None))
            .unwrap_err()
            .contains("both pinned")
    );
}

#[test]
fn a_sentence_solved_again_is_what_it_was_in_its_document() {
    let clean = std::fs::read_to_string("tests/inputs/clean.conllu").unwrap();
    let input = clean.repeat(30) + &table(WRONG);
    for method in [Method::Auto, Method::Rerank, Method::Neighborhood] {
        let treebank = open(&input, Some(&english()), &Options::default().method(method));
        for original in &treebank.originals {
            let given = original.content.as_ref().unwrap();
            let again = given.solve(treebank.solver.as_ref().unwrap(), &[]).unwrap();
            assert_eq!(again.records, given.analysis.as_ref().unwrap().records);
        }
    }
}

#[test]
fn the_engine_is_asked_about_one_sentence() {
    let (treebank, place) = (wrong(Maker::Machine), Place::default());
    assert_eq!(
        treebank.arcs_under(place, Method::None).unwrap()[0].head,
        Some(3)
    );
    let trees = treebank.best_trees(place, 3).unwrap();
    assert!(
        trees.len() == 3 && trees[0].arcs[0].head == Some(2) && trees[0].score >= trees[1].score
    );
    assert!(treebank.explain(place, |found| found.is_some()).unwrap());
    assert_eq!(treebank.rows(place).unwrap(), table(WRONG));
    assert_eq!(treebank.write(Layer::Given, Some(&[])), "");
    assert!(treebank.revision("0 The dog chased a cat .").is_none());
}
