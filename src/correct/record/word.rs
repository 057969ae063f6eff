//! The record of one word.

use crate::sentence::Word;
use serde::Serialize;

/// A word's head and label.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Attachment {
    /// 0 is the root, and `None` stands where the input had no head.
    pub head: Option<usize>,
    /// The label, with its subtype.
    pub deprel: String,
}

/// A head that a word could have.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Candidate {
    /// 0 is the root.
    pub head: usize,
    /// The probability that it is the word's head.
    pub probability: f32,
}

/// A word whose input arc is not the network's own choice.
#[derive(Clone, Debug, PartialEq)]
pub struct Dispute {
    /// The probability that the input's arc is right.
    pub given_confidence: f32,
    pub ours: Attachment,
}

/// All that is known of one word's arc.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Record {
    pub head: usize,
    pub deprel: String,
    /// The probability that both are right.
    pub confidence: f32,
    /// The heads that were weighed, likeliest first.
    pub candidates: Vec<Candidate>,
    /// The last step that changed the arc, by the name that an edit gives it.
    pub step: &'static str,
    /// Empty where the input's arc stands.
    pub reasons: Vec<String>,
    /// The input's arc, where this one takes its place.
    pub replaced: Option<Attachment>,
    pub dispute: Option<Box<Dispute>>,
    /// The word under other tags than the network's first choice, where a rule needs them.
    pub retagged: Option<Box<Word>>,
    /// The heads near the input's. Only where an explanation is wanted.
    pub neighborhood: Vec<usize>,
}

impl Record {
    /// The likeliest head after the chosen one.
    pub fn runner_up(&self) -> Option<Candidate> {
        self.candidates
            .iter()
            .find(|candidate| candidate.head != self.head)
            .copied()
    }
}
