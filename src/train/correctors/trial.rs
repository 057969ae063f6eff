//! A parser's sentence beside its reference.

use crate::correct::revision::neighborhood::Opinion;
use crate::sentence::{Sentence, universal};

/// A word whose reference is less sure than this teaches nothing.
const LEAST_CONFIDENCE: f32 = 0.5;
/// Without dev sentences, one case in so many is held out.
const HELD_OUT_EVERY: usize = 10;

#[derive(Clone)]
pub struct Trial<'a> {
    pub input: &'a Sentence,
    pub reference: &'a Sentence,
    pub opinion: Option<&'a dyn Opinion>,
    /// The words that a corrector would look at, by number.
    pub visited: Vec<bool>,
}

impl<'a> Trial<'a> {
    /// `None` unless both sentences have a tree, over the same number of words.
    pub fn new(
        input: &'a Sentence,
        reference: &'a Sentence,
        opinion: Option<&'a dyn Opinion>,
    ) -> Option<Self> {
        let is_visited =
            |word: usize| word > 0 && opinion.is_none_or(|opinion| opinion.is_doubtful(word));
        let is_usable = input.words.len() == reference.words.len()
            && input.tree().and(reference.tree()).is_some();
        is_usable.then(|| Trial {
            input,
            reference,
            opinion,
            visited: (0..=input.words.len()).map(is_visited).collect(),
        })
    }

    /// The visited words whose reference is sure enough, each with its weight.
    pub fn words(&self) -> impl Iterator<Item = (usize, f32)> {
        let weighed = (1..self.visited.len()).filter(|&word| self.visited[word]);
        let weighed = weighed.map(move |word| {
            (
                word,
                crate::train::sample::weight(self.reference.word(word)),
            )
        });
        weighed.filter(|&(_, weight)| weight >= LEAST_CONFIDENCE)
    }

    pub fn right_head(&self, word: usize) -> usize {
        self.reference.word(word).head.unwrap_or(0)
    }

    /// Whether an attachment is the reference's, subtypes aside.
    pub fn is_right(&self, word: usize, head: usize, deprel: &str) -> bool {
        let label = universal(&self.reference.word(word).deprel);
        head == self.right_head(word) && universal(deprel).eq_ignore_ascii_case(label)
    }
}

/// The cases to learn from and those to tune on.
pub fn split<'a>(train: Vec<Trial<'a>>, dev: Vec<Trial<'a>>) -> (Vec<Trial<'a>>, Vec<Trial<'a>>) {
    if !dev.is_empty() {
        return (train, dev);
    }
    let mut seen = 0;
    train.into_iter().partition(|_| {
        seen += 1;
        seen % HELD_OUT_EVERY != 0
    })
}
