//! Trains the models that judge heads: the first pass, the rankers and maxent.

use super::settings::{LogLinearRecipe, RankerRecipe};
use super::trial::Trial;
use super::{log_linear, templates};
use crate::correct::revision::atoms::{Path, ViewAtom};
use crate::correct::revision::context::Context;
use crate::correct::revision::maxent::Maxent;
use crate::correct::revision::moves;
use crate::correct::revision::neighborhood::{Choice, NeighborhoodRanker, Specialty};
use crate::correct::revision::reviser::Screen;
use crate::correct::revision::scorer::Scorer;
use crate::correct::revision::view::View;
use crate::features::Templates;
use crate::sentence::scheme::Scheme;
use crate::train::linear::{self, Examples, Selection};

/// A word whose right head is out of reach teaches, with this weight, to stay: one wrong head for
/// another costs no accuracy, but it is an edit that someone has to read.
const OUT_OF_REACH_WEIGHT: f32 = 0.15;
/// However few errors were held out, the first pass lets through a word with these log-odds of being wrong.
const MAX_THRESHOLD: f32 = -2.0;

pub fn screen(
    train: &[Trial],
    dev: &[Trial],
    scheme: Scheme,
    settings: &LogLinearRecipe,
    recall: f32,
) -> Screen {
    let templates = templates::named(&["screen"]);
    let each_word = |cases: &[Trial], visit: &mut dyn FnMut(&View, bool, f32)| {
        for case in cases {
            let context = Context::new(case.input, scheme);
            for (word, weight) in case.words() {
                let is_wrong = !case.is_right(word, context.tree.head(word), context.label(word));
                visit(&View::present(&context, word), is_wrong, weight);
            }
        }
    };
    let [train_examples, dev_examples] = [train, dev].map(|cases| {
        let mut examples = Examples::default();
        each_word(cases, &mut |view, is_wrong, weight| {
            examples.add_candidate([], 0.0);
            examples.add_candidate(templates.keys(&view.values), 0.0);
            examples.end_choice(is_wrong.into(), weight, 0);
        });
        examples
    });
    let scorer = Scorer {
        table: log_linear(train_examples, &dev_examples, settings),
        templates,
    };
    let mut doubts = Vec::new();
    each_word(dev, &mut |view, is_wrong, _| {
        doubts.extend(is_wrong.then(|| scorer.score(view)))
    });
    doubts.sort_by(f32::total_cmp);
    let missed = (doubts.len() as f32 * (1.0 - recall)) as usize;
    Screen {
        scorer,
        threshold: doubts
            .get(missed)
            .map_or(f32::MIN, |doubt| doubt.min(MAX_THRESHOLD)),
    }
}

pub fn rankers(
    train: &[Trial],
    dev: &[Trial],
    scheme: Scheme,
    settings: &RankerRecipe,
) -> NeighborhoodRanker {
    let opinion = if train.iter().any(|case| case.opinion.is_some()) {
        &["opinion"][..]
    } else {
        &[]
    };
    let lists: [&[&str]; 4] = [
        &["arc", "ranker", "generic"],
        &["arc", "ranker", "preposition"],
        &["arc", "ranker", "coordination"],
        &["punctuation"],
    ];
    let templates = lists.map(|names| templates::named(&[names, opinion].concat()));
    let [examples, held_out] = [train, dev].map(|cases| ranker_examples(cases, scheme, &templates));
    let RankerRecipe {
        epochs,
        aggressiveness,
        margin,
        min_count,
        reduce_below,
        max_bytes,
    } = *settings;
    let subsets = &templates.each_ref().map(templates::subsets);
    let selected = examples.select(&Selection {
        min_count,
        reduce_below,
        subsets,
    });
    let weights = linear::rank(&selected, epochs, aggressiveness, margin);
    NeighborhoodRanker {
        scheme,
        templates,
        table: linear::tempered_table(weights, max_bytes, &held_out),
    }
}

fn ranker_examples(
    cases: &[Trial],
    scheme: Scheme,
    templates: &[Templates<ViewAtom>; 4],
) -> Examples {
    let mut examples = Examples::default();
    for case in cases {
        let context = Context::new(case.input, scheme);
        for (word, weight) in case.words() {
            let Some(choice) = Choice::new(&context, word, case.opinion) else {
                continue;
            };
            let is_inverted =
                context.tree.head(word) != 0 && case.right_head(context.tree.head(word)) == word;
            let is_right = |to: &moves::Move| match to.path {
                Path::Swap => is_inverted,
                _ => to.head == case.right_head(word),
            };
            // A swap comes last, and mends more than the plain move to the same head.
            let right = choice.moves.iter().rposition(is_right);
            let (right, weight) =
                right.map_or((0, weight * OUT_OF_REACH_WEIGHT), |right| (right, weight));
            let layout = Specialty::of(&context, word) as usize;
            let mut view = View::new(&context, word, context.tree.head(word));
            for &to in &choice.moves {
                let base = choice.show(&mut view, to);
                examples.add_candidate(templates[layout].keys(&view.values), base);
            }
            examples.end_choice(right, weight, layout);
        }
    }
    examples
}

pub fn maxent(
    train: &[Trial],
    dev: &[Trial],
    scheme: Scheme,
    settings: &LogLinearRecipe,
) -> Maxent {
    let templates = [["arc", "maxent"], ["punctuation", "maxent-punctuation"]]
        .map(|names| templates::named(&names));
    let [examples, held_out] = [train, dev].map(|cases| {
        let mut examples = Examples::default();
        for case in cases {
            let context = Context::new(case.input, scheme);
            for (word, weight) in case.words() {
                let moves = moves::unconstrained(&context, word);
                let Some(right) = moves.iter().position(|to| to.head == case.right_head(word))
                else {
                    continue;
                };
                let layout = usize::from(context.is_punctuation(word));
                let mut view = View::new(&context, word, context.tree.head(word));
                for to in moves {
                    view.attach(to);
                    examples.add_candidate(templates[layout].keys(&view.values), 0.0);
                }
                examples.end_choice(right, weight, layout);
            }
        }
        examples
    });
    Maxent {
        templates,
        table: log_linear(examples, &held_out, settings),
    }
}
