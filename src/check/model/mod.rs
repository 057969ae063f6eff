//! The file's own model: it predicts each column of a word from all the rest of its sentence, and
//! learns that from the file's other sentences.

mod arcs;
mod facts;
mod tags;
mod templates;

pub use arcs::ArcGuesses;
pub use tags::TagGuesses;

use super::sheet::Sheet;
use super::usage::Usage;
use crate::features::{Folds, Key};
use crate::network::math::argmax;
use crate::parallel::map;
use arcs::Arcs;

/// How likely a word's given value is, and its likeliest rival.
#[derive(Clone, Copy)]
pub struct Guess<T> {
    pub given: f32,
    pub rival: Option<(T, f32)>,
}

impl<T> Default for Guess<T> {
    fn default() -> Self {
        Guess {
            given: 1.0,
            rival: None,
        }
    }
}

impl<T: Copy> Guess<T> {
    /// The given value comes first.
    fn new(values: &[T], chances: &[f32]) -> Self {
        let rival = 1 + argmax(&chances[1..]);
        Guess {
            given: chances[0],
            rival: values.get(rival).map(|&value| (value, chances[rival])),
        }
    }

    pub fn value(&self) -> Option<T> {
        self.rival.map(|(value, _)| value)
    }

    pub fn rival_chance(&self) -> f32 {
        self.rival.map_or(0.0, |(_, chance)| chance)
    }

    pub fn is_disputed(&self) -> bool {
        self.rival_chance() > self.given
    }
}

fn offered(given: Key, options: &[Key]) -> Vec<Key> {
    let others = options.iter().copied().filter(|&option| option != given);
    std::iter::once(given).chain(others).collect()
}

pub struct FileModel {
    arcs: Arcs,
    /// For heads, labels and tags, which learn side by side.
    folds: [Folds; 3],
}

impl FileModel {
    /// Has room for what about this many words can teach.
    pub fn new(words: usize, has_pack: bool) -> Self {
        let bits = (words.max(1).ilog2() + 6).clamp(12, 18);
        FileModel {
            arcs: Arcs::new(has_pack),
            folds: [bits + 1, bits, bits].map(Folds::new),
        }
    }

    pub fn learn(&mut self, sheets: &[Sheet], usage: &Usage) {
        let arcs = &self.arcs;
        map(
            self.folds.iter_mut().enumerate().collect(),
            |(topic, folds)| {
                for sheet in sheets {
                    match topic {
                        0 => arcs.learn_heads(sheet, folds),
                        1 => arcs.learn_labels(sheet, usage, folds),
                        _ => tags::learn(sheet, usage, folds),
                    }
                }
            },
        );
    }

    /// By the models that have not seen the word's sentence.
    pub fn guess(&self, sheet: &Sheet, word: usize, usage: &Usage) -> (ArcGuesses, TagGuesses) {
        let [heads, labels, tags] = &self.folds;
        (
            self.arcs.guess(sheet, word, usage, [heads, labels]),
            tags::guess(sheet, word, usage, tags),
        )
    }
}
