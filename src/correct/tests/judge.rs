//! From the judge's chances to the tree, and from windows to beliefs, with weights set by hand.

use super::toy::{self, belief};
use crate::correct::judge::comparison::compare;
use crate::correct::judge::oddities::{Oddities, shapes};
use crate::correct::judge::perceptron::{HIDDEN, Perceptron, ROW};
use crate::correct::judge::signs::WordSigns;
use crate::correct::judge::tally::{SourceSigns, WINDOW_WORDS};
use crate::correct::judge::weights::Weighing;
use crate::correct::judge::{Chances, Comparison, Evidence, Judge, patterns::Patterns};
use crate::parse::lattice::{Lattice, Parse, Width};
use crate::parse::prior::{Bonus, Prior};
use crate::parse::reading::Reading;
use crate::rules::RuleSet;
use crate::sentence::Sentence;

const OURS: &str = "she/PRON/2/nsubj ate/VERB/0/root soup/NOUN/2/obj spoons/NOUN/3/nmod";

fn contest<'a>(reading: &'a Reading, input: &'a Sentence) -> (Lattice<'a>, Comparison) {
    let mut tuning = toy::tables().tuning;
    tuning.rules = RuleSet::ALL;
    let lattice = Lattice::unfavoured(reading, Some(Prior::uniform(input, 0.0)), Width::NARROW);
    let comparison = compare(
        input,
        reading,
        &lattice,
        &tuning,
        &Oddities::default(),
        &Default::default(),
    );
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
    let judge = Judge::shipped();
    let decode = |worths, is_guarded| {
        let (mut lattice, comparison) = contest(&reading, &input);
        let belief = judge.believe(&SourceSigns::default(), false);
        let weighed =
            Chances::of_words(&comparison, &lattice, &judge, &belief, &Patterns::default());
        let chances = Chances {
            weighing: Weighing {
                chances: worths,
                worths,
            },
            ..weighed.into_iter().flatten().last().unwrap()
        };
        let mut by_word = [Bonus::default(); 4];
        by_word[3] = chances.bonus(lattice.links(4), 0.0, is_guarded);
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
    for is_guarded in [false, true] {
        assert_eq!(decode([0.32, 0.3, 0.3, 0.08], is_guarded), ("amod", 0.32));
        assert_eq!(decode([0.3, 0.32, 0.3, 0.08], is_guarded), ("obl", 0.32));
        assert_eq!(decode([0.3, 0.3, 0.32, 0.08], is_guarded), ("nmod", 0.32));
    }
}

#[test]
#[cfg(feature = "train")]
fn the_shipped_weights_have_a_row_for_each_sign() {
    use crate::correct::judge::perceptron::Question;
    use crate::correct::judge::signs::{Contest, Suspect};
    use crate::correct::judge::tally::LoneSigns;

    let judge = Judge::shipped();
    let perceptrons = [
        judge.suspicion,
        judge.source,
        judge.lone_source,
        judge.in_peoples_work,
        judge.in_parsers_output,
    ];
    assert_eq!(
        perceptrons.map(|perceptron| perceptron.inputs.len()),
        [
            Suspect::ROWS,
            SourceSigns::ROWS,
            LoneSigns::ROWS,
            Contest::ROWS,
            Contest::ROWS
        ]
    );
}

/// It has no hidden unit, and gives its second outcome `bias` and `weight` times one sign.
fn linear(like: &Perceptron, row: usize, weight: f32, bias: f32) -> Perceptron {
    let mut perceptron = Perceptron {
        inputs: vec![[0.0; ROW]; like.inputs.len()],
        ..Perceptron::default()
    };
    perceptron.inputs[row][HIDDEN + 1] = weight;
    perceptron.biases[HIDDEN + 1] = bias;
    perceptron.biases[HIDDEN + 2] = -20.0;
    perceptron
}

/// A sentence is suspicious if it breaks a rule, and a run is a parser's if it breaks many.
#[test]
fn each_run_is_judged_apart_and_may_go_on_in_the_next_window() {
    let row = |values: &[f32]| values.iter().position(|&value| value != 0.0).unwrap();
    let breaks = WordSigns {
        breaks_shape_rule: 1.0,
        ..WordSigns::default()
    };
    let suspicion = SourceSigns {
        breaks: 1.0,
        ..SourceSigns::default()
    };
    let shipped = Judge::shipped();
    let judge = Judge {
        suspicion: linear(&shipped.suspicion, row(&breaks.values()), 4.0, -1.0),
        source: linear(&shipped.source, row(&suspicion.values()), 2.0, -4.0),
        ..shipped
    };
    let grammar = toy::grammar();
    let reading = toy::reading(&grammar, toy::sentence(OURS), &[]);
    let inputs = [OURS, &OURS.replace("2/obj", "2/nsubj")].map(toy::sentence);
    let [(_, clean), (_, broken)] = inputs.each_ref().map(|input| contest(&reading, input));
    let mut evidence = Evidence::default();
    let mut guarded = |window: &[&Comparison]| {
        Vec::from_iter(
            evidence
                .advance(window, &judge)
                .iter()
                .map(|belief| belief.is_guarded),
        )
    };
    let is_clean: Vec<bool> = (0..WINDOW_WORDS / 4).map(|at| at / 50 % 2 == 0).collect();
    let blocks = is_clean
        .iter()
        .map(|&is_clean| if is_clean { &clean } else { &broken });
    assert_eq!(guarded(&blocks.collect::<Vec<_>>()), is_clean);
    assert_eq!(guarded(&[&broken; 100]), [false; 100]);
    assert_eq!(
        guarded(&[&Comparison::default()]),
        [false],
        "a sentence that shows nothing joins the run before it"
    );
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
