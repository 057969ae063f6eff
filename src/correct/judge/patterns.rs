//! How often each kind of dispute recurs in a window. One that does is a convention, not a slip.

use super::comparison::{Comparison, GIVEN, Standing};
use crate::features::{Key, combine};
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

/// A count that has faded to this is dropped, which bounds the memory.
const FORGOTTEN: f32 = 0.05;

#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Patterns {
    counts: FxHashMap<Key, f32>,
}

fn label(case: &Standing, place: usize) -> u32 {
    case.contenders[place].map_or(0, |contender| contender.link.label.atom)
}

/// What the network makes of the word.
fn reading(case: &Standing) -> Key {
    combine(label(case, case.ours), case.tag)
}

fn dispute(case: &Standing) -> Key {
    combine(reading(case), label(case, GIVEN))
}

impl Patterns {
    /// Counts a window, on top of this share of the earlier counts.
    pub fn advance(&mut self, window: &[&Comparison], kept: f32) {
        self.counts.retain(|_, count| {
            *count *= kept;
            *count > FORGOTTEN
        });
        for case in window
            .iter()
            .flat_map(|sentence| &sentence.cases)
            .filter(|case| case.is_evidence)
        {
            let keys = [
                Some(reading(case)),
                case.is_disputed().then(|| dispute(case)),
                case.oddity.map(|oddity| oddity.shape),
            ];
            keys.into_iter()
                .flatten()
                .for_each(|key| *self.counts.entry(key).or_default() += 1.0);
        }
    }

    /// At least 1, for the word that asks.
    pub fn count(&self, key: Key) -> f32 {
        self.counts.get(&key).map_or(1.0, |count| count.max(1.0))
    }

    /// How many words have the same dispute as this one, itself included.
    pub fn like_disputes(&self, case: &Standing) -> f32 {
        if case.is_disputed() {
            self.count(dispute(case))
        } else {
            1.0
        }
    }

    /// The share of the words that the network reads alike which have the same dispute.
    pub fn recurrence(&self, case: &Standing) -> f32 {
        if case.is_disputed() {
            (self.like_disputes(case) - 1.0) / (self.count(reading(case)) + 3.0)
        } else {
            0.0
        }
    }
}
