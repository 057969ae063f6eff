//! The tree that came in, and how much it is favoured.

use super::labels::ROOT;
use crate::sentence::{Sentence, is_blank, universal};

/// The log-odds that are added to one of the input's arcs, and to its label.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Bonus {
    pub head: f32,
    pub label: f32,
}

#[derive(Clone, Copy)]
pub struct Prior<'a> {
    pub input: &'a Sentence,
    /// The bonus of the input as a whole.
    pub overall: f32,
    /// Each word's own bonus, from the first. Empty where all have the overall one.
    pub by_word: &'a [Bonus],
}

impl<'a> Prior<'a> {
    pub fn uniform(input: &'a Sentence, overall: f32) -> Self {
        Prior {
            input,
            overall,
            by_word: &[],
        }
    }

    pub fn bonus(&self, word: usize) -> Bonus {
        self.by_word.get(word - 1).copied().unwrap_or(Bonus {
            head: self.overall,
            label: self.overall,
        })
    }

    /// The input's head of `word`, if it could be one.
    pub fn head(&self, word: usize) -> Option<usize> {
        self.input
            .word(word)
            .head
            .filter(|&head| head != word && head <= self.input.words.len())
    }

    /// The input's label of `word`, if it suits an arc from `head`.
    pub fn label(&self, head: usize, word: usize) -> Option<&'a str> {
        let label = self.input.word(word).deprel.as_str();
        let suits = !is_blank(label) && (universal(label) == ROOT) == (head == 0);
        (suits && self.head(word) == Some(head)).then_some(label)
    }
}
