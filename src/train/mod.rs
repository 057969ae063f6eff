//! Makes packs from treebanks: see `docs/training.md` and `docs/learning.md`. It takes sentences and bytes, and gives
//! bytes. Files, the cache's folder and progress bars belong to whoever calls it.

mod auto;
pub mod cache;
mod classes;
pub mod corpus;
mod correctors;
pub mod data;
mod decision_list;
mod everyday;
mod factors;
mod jackknife;
#[cfg(feature = "cli")]
pub mod judge;
pub mod learn;
pub mod lemmatizer;
mod lexicon;
mod linear;
pub mod lists;
mod network;
mod pairings;
pub mod pipeline;
mod pooled;
pub mod recipe;
mod report;
mod sample;
#[cfg(feature = "cli")]
pub mod spelling;
mod tokenizer;
mod watcher;
#[cfg(feature = "cli")]
pub mod words;

use crate::sentence::Sentence;
use watcher::Meter;
pub use watcher::Watcher;

/// Shuffles alike on every machine: `Rng::shuffle` depends on the width of a pointer.
fn shuffle<T>(items: &mut [T], random: &mut fastrand::Rng) {
    (1..items.len()).for_each(|last| items.swap(last, random.u64(..=last as u64) as usize));
}

fn word_count<'a>(sentences: impl IntoIterator<Item = &'a Sentence>) -> usize {
    sentences.into_iter().map(|one| one.words.len()).sum()
}

/// How many of the first sentences have no more than `words` together.
fn sentences_within<'a>(sentences: impl IntoIterator<Item = &'a Sentence>, words: usize) -> usize {
    let mut total = 0;
    let fits = |sentence: &&Sentence| {
        total += sentence.words.len();
        total <= words
    };
    sentences.into_iter().take_while(fits).count()
}
