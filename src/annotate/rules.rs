//! A decision list over word endings: the longest ending that has a rule decides.

use crate::features::combine;
use serde::{Deserialize, Serialize};

/// The most bytes of an ending that a rule can name, short of the whole word.
pub const LONGEST_ENDING: usize = 9;

/// The length that stands for the whole word.
pub const WHOLE: usize = LONGEST_ENDING + 1;

const BUCKET_BITS: u32 = 13;

/// The hashes of a word's endings, by length in bytes, and of the whole word.
pub struct Endings {
    hashes: [u32; WHOLE + 1],
    /// Bit `n` is set if the word has an ending of length `n` that starts at a character.
    lengths: u16,
}

impl Endings {
    pub fn of(word: &str) -> Self {
        let mut endings = Endings {
            hashes: [0; WHOLE + 1],
            lengths: 1 | 1 << WHOLE,
        };
        let mut hash = 0;
        for (length, byte) in (1..).zip(word.bytes().rev()) {
            hash = combine(hash, u32::from(byte) + 1);
            if length <= LONGEST_ENDING && word.is_char_boundary(word.len() - length) {
                endings.hashes[length] = hash;
                endings.lengths |= 1 << length;
            }
        }
        endings.hashes[WHOLE] = combine(hash, 0x100 + 1);
        endings
    }

    pub fn whole(&self) -> u32 {
        self.hashes[WHOLE]
    }

    pub fn at(&self, length: usize) -> Option<u32> {
        (self.lengths >> length & 1 == 1).then(|| self.hashes[length])
    }
}

/// Small numbers, each under the combined hash of a context and an ending.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(from = "Stored", into = "Stored")]
pub struct Rules {
    keys: Vec<u32>,
    values: Vec<u16>,
    /// Where each range of keys starts.
    buckets: Vec<u32>,
}

/// Sorted keys as differences, which pack into fewer bytes.
#[derive(Serialize, Deserialize)]
struct Stored {
    steps: Vec<u32>,
    values: Vec<u16>,
}

impl From<Stored> for Rules {
    fn from(stored: Stored) -> Self {
        let keys = stored.steps.iter().scan(0u32, |key, &step| {
            *key = key.saturating_add(step);
            Some(*key)
        });
        Rules::from_sorted(keys.zip(stored.values))
    }
}

impl From<Rules> for Stored {
    fn from(rules: Rules) -> Self {
        let before = std::iter::once(&0).chain(&rules.keys);
        Stored {
            steps: rules
                .keys
                .iter()
                .zip(before)
                .map(|(key, before)| key - before)
                .collect(),
            values: rules.values,
        }
    }
}

impl Rules {
    pub fn from_sorted(entries: impl IntoIterator<Item = (u32, u16)>) -> Self {
        let (keys, values): (Vec<u32>, Vec<u16>) = entries.into_iter().unzip();
        let start = |bucket| keys.partition_point(|key| key >> (32 - BUCKET_BITS) < bucket) as u32;
        let buckets = (0..=1 << BUCKET_BITS).map(start).collect();
        Rules {
            keys,
            values,
            buckets,
        }
    }

    /// These rules and `others`, which win under the same key.
    #[cfg(feature = "train")]
    pub fn with(&self, others: impl IntoIterator<Item = (u32, u16)>) -> Self {
        let mut all = std::collections::BTreeMap::from_iter(self.iter());
        all.extend(others);
        Rules::from_sorted(all)
    }

    #[cfg(feature = "train")]
    pub fn iter(&self) -> impl Iterator<Item = (u32, u16)> {
        self.keys.iter().copied().zip(self.values.iter().copied())
    }

    pub fn get(&self, context: u32, ending: u32) -> Option<u16> {
        let key = combine(context, ending);
        let bucket = (key >> (32 - BUCKET_BITS)) as usize;
        let (start, end) = (
            self.buckets[bucket] as usize,
            self.buckets[bucket + 1] as usize,
        );
        self.keys[start..end]
            .binary_search(&key)
            .ok()
            .map(|at| self.values[start + at])
    }

    /// The first rule that names the whole word.
    pub fn exception(&self, contexts: &[u32], endings: &Endings) -> Option<u16> {
        (contexts.iter()).find_map(|&context| self.get(context, endings.whole()))
    }

    /// The rules that match, best first: longer endings before shorter, then `contexts` in their order.
    pub fn matches(&self, contexts: &[u32], endings: &Endings) -> impl Iterator<Item = u16> {
        let endings = (0..=WHOLE).rev().filter_map(|length| endings.at(length));
        endings.flat_map(move |ending| {
            contexts
                .iter()
                .filter_map(move |&context| self.get(context, ending))
        })
    }
}
