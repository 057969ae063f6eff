//! How often each kind of dispute recurs in a window. One that does is a convention, not a slip.

use super::standing::{Comparison, GIVEN, Standing};
use crate::features::{Key, combine};
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

/// A count that has faded to this is dropped, which bounds the memory.
const FORGOTTEN: f32 = 0.05;

#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Patterns {
    counts: FxHashMap<Key, f32>,
    /// How many words they were counted in.
    pub words: f32,
}

/// What words must share to be alike, beside the label that the network gives them.
#[derive(Clone, Copy)]
pub enum Likeness {
    Tag,
    Form,
}

fn reading(word: &Standing, likeness: Likeness) -> Key {
    let shared = match likeness {
        Likeness::Tag => word.tag,
        Likeness::Form => word.form,
    };
    combine(word.label(word.ours), shared)
}

fn dispute(word: &Standing, likeness: Likeness) -> Option<Key> {
    (word.is_disputed()).then(|| combine(reading(word, likeness), word.label(GIVEN)))
}

fn tag_dispute(word: &Standing) -> Option<Key> {
    (word.tag_gap > 0.0).then(|| combine(word.tag, word.given_tag))
}

fn fault(word: &Standing) -> Option<Key> {
    let rule = word
        .broken_rule
        .map(|rule| combine(rule, word.label(GIVEN)));
    rule.or(word.oddity.map(|oddity| oddity.shape))
}

impl Patterns {
    /// Counts a window, on top of this share of the earlier counts.
    pub fn advance(&mut self, window: &[&Comparison], kept: f32) {
        self.words *= kept;
        self.counts.retain(|_, count| {
            *count *= kept;
            *count > FORGOTTEN
        });
        let words = window.iter().flat_map(|sentence| &sentence.standings);
        for word in words.filter(|word| word.is_evidence()) {
            let keys = [
                Some(reading(word, Likeness::Tag)),
                Some(reading(word, Likeness::Form)),
                dispute(word, Likeness::Tag),
                dispute(word, Likeness::Form),
                tag_dispute(word),
                fault(word),
                word.telltale.map(|telltale| telltale.shape),
            ];
            self.words += 1.0;
            for key in keys.into_iter().flatten() {
                *self.counts.entry(key).or_default() += 1.0;
            }
        }
    }

    /// At least 1, for the word that asks.
    fn count(&self, key: Option<Key>) -> f32 {
        let count = key.and_then(|key| self.counts.get(&key));
        count.map_or(1.0, |count| count.max(1.0))
    }

    /// How many like words have the same dispute as this one, itself included.
    pub fn like_disputes(&self, word: &Standing, likeness: Likeness) -> f32 {
        self.count(dispute(word, likeness))
    }

    /// How many like words do not have this one's dispute. 0 if it has none.
    pub fn counterexamples(&self, word: &Standing, likeness: Likeness) -> f32 {
        let alike = word.is_disputed().then(|| reading(word, likeness));
        (self.count(alike) - self.like_disputes(word, likeness)).max(0.0)
    }

    /// How many words have the same two tags in dispute, itself included.
    pub fn like_tag_disputes(&self, word: &Standing) -> f32 {
        self.count(tag_dispute(word))
    }

    /// How many words tell the same tale, itself included.
    pub fn like_telltales(&self, word: &Standing) -> f32 {
        self.count(word.telltale.map(|telltale| telltale.shape))
    }

    /// How many words break the same rule or have the same odd shape, itself included.
    pub fn like_faults(&self, word: &Standing) -> f32 {
        self.count(fault(word))
    }
}
