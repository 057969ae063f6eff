//! Tags and arcs together. In "that soup cools", the network takes "that" for a NOUN, with DET 2 behind, and
//! gives it 90% as a subject of "cools" and 10% as the determiner of "soup".

use super::toy::{self, belief};
use crate::correct::draft::Draft;
use crate::correct::steps::keep_rules;
use crate::parse::pairings::Pairings;
use crate::sentence::{Pin, Sentence};

/// The tag, head and label of "that". `noun_as_subject` is that pair's lift, in tenths.
fn that(noun_as_subject: i8, upos: Option<&str>, deprel: Option<&str>) -> String {
    let grammar = toy::grammar_with(Pairings {
        classes: vec!["DET".into(), "NOUN".into()],
        labels: vec!["det".into(), "nsubj".into()],
        lifts: [
            vec![vec![20, -30], vec![-30, noun_as_subject]],
            vec![vec![0; 2]; 2],
        ],
    });
    let pin = Pin {
        word: 1,
        head: deprel.map(|_| 2),
        deprel: deprel.map(String::from),
        upos: upos.map(String::from),
    };
    let words = Sentence {
        pins: vec![pin],
        ..toy::sentence("that/NOUN/3/nsubj soup/NOUN/3/obl cools/VERB/0/root")
    };
    let doubts = [belief(1, 3, "nsubj", 0.9), belief(1, 2, "det", 0.1)];
    let (reading, tables) = (toy::reading(&grammar, words, &doubts), toy::tables());
    let mut draft = Draft::new(&reading, None, tables.factors(None)).unwrap();
    keep_rules(&mut draft, &tables);
    let link = draft.parse.link(1);
    format!("{} {} {}", draft.tags(1).upos, link.head, link.label.name)
}

/// A lift of -3 is no clash. One of -8 costs 4.5, which is more than the subject's lead of ln 9 = 2.2.
#[test]
fn only_a_pair_that_clashes_loses_its_arc() {
    assert_eq!(that(10, None, None), "NOUN 3 nsubj");
    assert_eq!(that(-30, None, None), "NOUN 3 nsubj");
    assert_eq!(that(-80, None, None), "NOUN 2 det");
}

/// Beside what the network expected, DET makes `det` 2.1 likelier in log-odds, and `nsubj` 3.9 less likely.
#[test]
fn a_pinned_tag_moves_the_tree() {
    assert_eq!(that(10, Some("DET"), None), "DET 2 det");
}

/// Under `det`, DET has -2 + 2 and NOUN has 0 - 3.
#[test]
fn a_pinned_arc_changes_the_tag_unless_that_is_pinned_too() {
    assert_eq!(that(10, None, Some("det")), "DET 2 det");
    assert_eq!(that(10, Some("NOUN"), Some("det")), "NOUN 2 det");
}
