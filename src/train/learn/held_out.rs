//! The trees that are kept from the network for most of its course, and what they say of it.

use super::report::Scores;
use crate::correct::draft::Draft;
use crate::correct::model::{Signs, Tables};
use crate::correct::steps::keep_rules;
use crate::features::{combine, hash};
use crate::network::Network;
use crate::network::math::{argmax, log_softmax};
use crate::network::stored::{StoredLayer, StoredNetwork};
use crate::network::vocabulary::{GivenTags, Keying};
use crate::parse::encoder::{Encoder, Shown};
use crate::sentence::{Sentence, Word, is_blank};
use crate::train::linear::logistic;
use crate::train::network::PRECISION;
use crate::train::sample::{Sample, accuracy};
use crate::train::{auto, sentences_within, word_count};

/// One different tree in so many is held out,
const HELD_OUT_EVERY: usize = 7;
/// but no fewer than these,
const LEAST_HELD_OUT: usize = 3;
/// and no more than have so many words.
const MOST_HELD_OUT_WORDS: usize = 1500;
/// With so many held-out words, their calibration counts as much as the pack's.
const WORDS_OF_EQUAL_SAY: f32 = 300.0;
/// What scores may be multiplied by. A network that has seen few trees many times is too sure.
const COOLINGS: [f32; 8] = [1.0, 0.9, 0.8, 0.7, 0.6, 0.5, 0.42, 0.35];

/// The trees in the order of a hash of their words, with the held-out ones first. So a treebank that grows keeps
/// holding out the same ones, and a tree's copies are on its side.
pub struct Split {
    pub trees: Vec<Sentence>,
    /// Where each stood in the input.
    places: Vec<usize>,
    held_out: usize,
    pub distinct: usize,
}

impl Split {
    /// Keeps no more than `most_words`.
    pub fn new(trees: Vec<Sentence>, most_words: usize) -> Split {
        let key = |tree: &Sentence| {
            tree.words
                .iter()
                .fold(0, |key, word| combine(key, hash(&word.form)))
        };
        let mut keyed: Vec<_> = (0..)
            .zip(trees)
            .map(|(at, tree)| (key(&tree), at, tree))
            .collect();
        keyed.sort_by_key(|&(key, ..)| key);
        keyed.truncate(sentences_within(keyed.iter().map(|one| &one.2), most_words));
        let copies: Vec<_> = keyed.chunk_by(|one, other| one.0 == other.0).collect();
        let wanted = (copies.len() / HELD_OUT_EVERY)
            .min(sentences_within(
                copies.iter().map(|same| &same[0].2),
                MOST_HELD_OUT_WORDS,
            ))
            .max(LEAST_HELD_OUT);
        let held_out = copies.iter().take(wanted).map(|same| same.len()).sum();
        let distinct = copies.len();
        let (places, trees) = keyed.into_iter().map(|(_, at, tree)| (at, tree)).unzip();
        Split {
            trees,
            places,
            held_out,
            distinct,
        }
    }

    pub fn held_out(&self) -> &[Sentence] {
        &self.trees[..self.held_out]
    }

    pub fn seen(&self) -> &[Sentence] {
        &self.trees[self.held_out..]
    }

    /// The places of the trees of one pass, in which the held-out ones have so many turns.
    pub fn turns(&self, held_out_turns: usize) -> Vec<usize> {
        let held_out = std::iter::repeat_n(0..self.held_out, held_out_turns).flatten();
        held_out.chain(self.held_out..self.trees.len()).collect()
    }

    /// As the input had them, which is how their text runs.
    pub fn in_order(&self) -> Vec<Sentence> {
        let mut placed: Vec<_> = self.places.iter().zip(&self.trees).collect();
        placed.sort_by_key(|&(place, _)| place);
        placed.into_iter().map(|(_, tree)| tree.clone()).collect()
    }
}

/// What the scores of arcs and of labels are multiplied by, to be log-odds on new text.
#[derive(Clone, Copy)]
pub struct Temperatures {
    arcs: f32,
    labels: f32,
}

impl Temperatures {
    pub fn apply(self, network: &mut StoredNetwork) {
        let scale = |layer: &mut StoredLayer, factor: f32| {
            (layer.scales.iter_mut().chain(&mut layer.bias)).for_each(|value| *value *= factor)
        };
        scale(&mut network.layers.query, self.arcs);
        scale(&mut network.layers.labels, self.labels);
    }
}

/// The scores of some candidates, and the right one's place.
type Choice = (Vec<f32>, usize);

fn best_cooling(choices: &[Choice]) -> f32 {
    let likelihood = |factor: f32| {
        let of_choice = |(scores, right): &Choice| {
            let mut scores: Vec<f32> = scores.iter().map(|score| score * factor).collect();
            log_softmax(&mut scores);
            scores[*right]
        };
        choices.iter().map(of_choice).sum::<f32>()
    };
    COOLINGS[argmax(&COOLINGS.map(likelihood))]
}

pub struct HeldOut<'a>(pub &'a [Sentence]);

impl<'a> HeldOut<'a> {
    fn samples(&self, encoder: &'a Encoder, shown: Shown) -> Vec<Sample<'a>> {
        Sample::read(encoder, shown, self.0.iter().map(|tree| (tree, None)))
    }

    /// As `parse` would do, and `correct` on tagged words.
    pub fn scores(&self, encoder: &'a Encoder, tables: &Tables) -> Scores {
        let [las, las_given_tags] = [Shown::Forms, Shown::Tags].map(|shown| {
            accuracy(&self.samples(encoder, shown), |sample| {
                let mut draft = Draft::new(&sample.reading, None, tables.factors(None))?;
                keep_rules(&mut draft, tables);
                Some(draft)
            })
        });
        Scores {
            las,
            las_given_tags,
        }
    }

    pub fn temperatures(&self, network: &StoredNetwork, keying: Keying) -> Temperatures {
        let network = Network::new(network.clone(), keying, PRECISION);
        let words: Vec<&[Word]> = self.0.iter().map(|tree| &tree.words[..]).collect();
        let (mut arcs, mut labels) = (Vec::new(), Vec::new());
        for is_tagged in [false, true] {
            let given = |at: usize, id| {
                let Word { upos, feats, .. } = self.0[at].word(id);
                (is_tagged && !is_blank(upos)).then_some(GivenTags { upos, feats })
            };
            for (tree, encoding) in self
                .0
                .iter()
                .zip(network.encode(&words, given, |_, own| own))
            {
                encoding.score_arcs(|id, scores| {
                    let word = tree.word(id);
                    let head = word.head.unwrap_or(0);
                    arcs.push((scores.to_vec(), head));
                    let label = network.labels().binary_search(&word.deprel).ok();
                    labels.extend(label.map(|label| (encoding.score_labels(head, id), label)));
                });
            }
        }
        Temperatures {
            arcs: best_cooling(&arcs),
            labels: best_cooling(&labels),
        }
    }

    /// The pack's calibration, scaled and shifted. So few words could not fit each of its weights.
    pub fn calibration(&self, encoder: &'a Encoder, tables: &Tables) -> Signs {
        let old = tables.tuning.calibration;
        let outcomes = [Shown::Forms, Shown::Tags]
            .map(|shown| auto::outcomes(&self.samples(encoder, shown), tables.factors(None)));
        let as_one_sign = |(signs, is_right): &(Signs, bool)| {
            let odds: f32 = signs
                .iter()
                .zip(old)
                .map(|(sign, weight)| sign * weight)
                .sum();
            ([1.0, odds], *is_right)
        };
        let [shift, scale] = logistic(
            &outcomes
                .iter()
                .flatten()
                .map(as_one_sign)
                .collect::<Vec<_>>(),
        );
        let words = word_count(self.0) as f32;
        let say = words / (words + WORDS_OF_EQUAL_SAY);
        let scale = 1.0 + say * (scale.clamp(0.25, 2.0) - 1.0);
        let mut calibration = old.map(|weight| weight * scale);
        calibration[0] += say * shift;
        calibration
    }
}
