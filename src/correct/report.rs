//! What a correction did to a sentence, why, and what it still doubts.

use serde::Serialize;

/// A word's head and label.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Attachment {
    /// `None` where the input had no head.
    pub head: Option<usize>,
    pub deprel: String,
}

/// One changed arc.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Edit {
    pub word: usize,
    pub from: Attachment,
    pub to: Attachment,
    pub confidence: f32,
    /// The step that decided it: `network`, `patch`, `neighborhood`, `maxent`, `rerank`,
    /// `labeller`, `repair` or `pin`.
    pub method: &'static str,
    pub reasons: Vec<String>,
}

/// A head that a word could have.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Candidate {
    pub head: usize,
    pub probability: f32,
}

/// How sure the output is about one word.
#[derive(Clone, Debug, PartialEq)]
pub struct Assessment {
    /// The probability that both head and label are right.
    pub confidence: f32,
    /// The likeliest head after the chosen one.
    pub runner_up: Option<Candidate>,
}

/// A frame or a word pair that the ILP weighed.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct WeighedPatch {
    pub description: String,
    pub head: usize,
    pub dependents: Vec<usize>,
    pub weight: f32,
    pub chosen: bool,
}

/// The options that one word had.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct WordExplanation {
    /// The heads within tree distance 3 of the word.
    pub neighborhood: Vec<usize>,
    /// Likeliest first.
    pub candidates: Vec<Candidate>,
}

/// What was weighed for a sentence.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Explanation {
    /// One entry a word, in order.
    pub words: Vec<WordExplanation>,
    pub patches: Vec<WeighedPatch>,
}

/// The outcome for one sentence.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Report {
    pub edits: Vec<Edit>,
    /// One entry a word, in order.
    pub assessments: Vec<Assessment>,
    /// What had to be repaired or filled in, such as a cycle or missing tags.
    pub repairs: Vec<String>,
    pub explanation: Option<Explanation>,
}

/// A method's verdict on one word.
#[derive(Clone, Debug, PartialEq)]
pub struct Decision {
    pub head: usize,
    pub deprel: String,
    /// The probability that both are right.
    pub confidence: f32,
    /// The heads that were weighed, likeliest first.
    pub candidates: Vec<Candidate>,
    /// See [`Edit::method`].
    pub method: &'static str,
    /// Empty where the input's arc stands.
    pub reasons: Vec<String>,
}

/// Why a sentence was left as it came.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Refusal {
    #[error("{0}")]
    Pins(String),
    #[error("the sentence has {0} words, over the limit of {max}; split it", max = crate::sentence::MAX_WORDS)]
    TooLong(usize),
    #[error("the pack's scores make no tree of this sentence; download or train the pack again")]
    NoTree,
}
