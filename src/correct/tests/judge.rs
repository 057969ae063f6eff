//! From the judge's chances to the tree, and from windows to beliefs, with weights set by hand.

use super::toy::{self, belief};
use crate::correct::judge::oddities::{Oddities, shapes};
use crate::correct::judge::source::Evidence;
use crate::correct::judge::source::{Inputs, SourceModel, WINDOW_WORDS};
use crate::correct::judge::{Chances, Comparison};
use crate::parse::lattice::{Lattice, Parse, Width};
use crate::parse::prior::{Bonus, Prior};
use crate::parse::reading::Reading;
use crate::rules::RuleSet;
use crate::sentence::Sentence;

const OURS: &str = "she/PRON/2/nsubj ate/VERB/0/root soup/NOUN/2/obj spoons/NOUN/3/nmod";

fn compare<'a>(reading: &'a Reading, input: &'a Sentence) -> (Lattice<'a>, Comparison<'a>) {
    let mut tuning = toy::tables().tuning;
    tuning.rules = RuleSet::ALL;
    let lattice = Lattice::unfavoured(reading, Some(Prior::uniform(input, 0.0)), Width::NARROW);
    let comparison = Comparison::new(input, reading, &lattice, &tuning, &Oddities::default());
    (lattice, comparison)
}

/// The network gives the input's link for "spoons" 1%, another label there 9%, and another head
/// 90%. Whatever it thinks, the link that the judge finds likeliest must win.
#[test]
fn the_bonus_makes_the_decoder_follow_the_judge() {
    let (grammar, input) = (
        toy::grammar(),
        toy::sentence(&OURS.replace("3/nmod", "2/amod")),
    );
    let doubts = [
        belief(4, 2, "amod", 0.01),
        belief(4, 2, "obl", 0.09),
        belief(4, 3, "nmod", 0.9),
    ];
    let reading = toy::reading(&grammar, toy::sentence(OURS), &doubts);
    let decode = |chances, caution| {
        let (mut lattice, comparison) = compare(&reading, &input);
        let case = &comparison.cases[3];
        let chances = Chances {
            contenders: case.contenders,
            chances,
            ours: case.ours,
            repeats: 1.0,
        };
        let mut by_word = [Bonus::default(); 4];
        by_word[3] = chances.bonus(lattice.links(4), 0.0, caution);
        let prior = Prior {
            input: &input,
            overall: 0.0,
            by_word: &by_word,
        };
        lattice.favour(prior);
        let given = lattice
            .links(4)
            .iter()
            .find(|link| link.label.name == "amod")
            .unwrap();
        let own_tree = Parse::of(&input, &reading, Some(prior)).unwrap();
        assert_eq!(
            own_tree.link(4).score,
            given.score,
            "the input's tree is scored as the lattice scores it"
        );
        let link = *lattice.best().unwrap().link(4);
        (link.label.name, chances.of(&link))
    };
    assert_eq!(decode([0.32, 0.3, 0.3, 0.08], 0.0), ("amod", 0.32));
    assert_eq!(decode([0.3, 0.32, 0.3, 0.08], 0.0), ("obl", 0.32));
    assert_eq!(decode([0.3, 0.3, 0.32, 0.08], 0.0), ("nmod", 0.32));
    assert_eq!(decode([0.3, 0.3, 0.32, 0.08], 0.1), ("amod", 0.3));
}

/// Cleanness is -4 times the sign of the rule breaks alone, which is 0 for one break in 400 words.
#[test]
fn a_treebank_is_believed_from_its_first_window_and_after_a_parsers_output() {
    let only = |at: usize, weight: f32| -> Inputs {
        std::array::from_fn(|input| if input == at { weight } else { 0.0 })
    };
    let model = SourceModel {
        cleanness: only(2, -4.0),
        soundness: only(0, 6.0),
        skill: only(0, -2.0),
    };
    let grammar = toy::grammar();
    let reading = toy::reading(&grammar, toy::sentence(OURS), &[]);
    let inputs = [
        toy::sentence(OURS),
        toy::sentence(&OURS.replace("2/obj", "2/nsubj")),
    ];
    let [(_, clean), (_, broken)] = inputs.each_ref().map(|input| compare(&reading, input));
    let mut evidence = Evidence::default();
    let mut share = |sentence, count| evidence.advance(&vec![sentence; count], &model).share();
    let full = WINDOW_WORDS / 4;
    let first = share(&clean, full);
    assert!(first > 0.99);
    assert_eq!(share(&clean, full), first);
    assert!(share(&broken, full) < 0.15);
    assert!(
        share(&clean, 3) < 0.15,
        "a few last sentences are judged with what came before"
    );
    assert_eq!(share(&clean, full), first);
}

#[test]
fn an_oddity_is_found_on_the_words_that_make_it() {
    let twice = toy::sentence("in/ADP/3/case on/ADP/3/case soup/NOUN/0/root");
    let once = toy::sentence("in/ADP/2/case soup/NOUN/0/root");
    let of = |sentence| {
        let mut found = std::collections::BTreeSet::new();
        shapes(sentence, |_, shape| _ = found.insert(shape));
        found
    };
    let oddities = Oddities {
        shapes: of(&twice).difference(&of(&once)).copied().collect(),
        strengths: vec![25],
    };
    let strengths = |sentence| {
        Vec::from_iter(
            oddities
                .find(sentence)
                .iter()
                .map(|oddity| oddity.map(|oddity| oddity.strength)),
        )
    };
    assert_eq!(strengths(&twice), [Some(2.5), Some(2.5), None]);
    assert_eq!(strengths(&once), [None, None]);
}
