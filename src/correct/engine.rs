//! Runs a method over a stream of sentences.

use super::model::Model;
use super::options::Settings;
use super::report::{Refusal, Report};
use crate::sentence::Sentence;

/// A window ends with the sentence that brings it to this many words. Trust is judged a window at
/// a time, so every host must cut them alike to give the same bytes.
pub const WINDOW_WORDS: usize = 4096;

/// One run over one document. With the `threads` feature, a window is spread over rayon's pool.
pub struct Engine<'a> {
    model: &'a Model,
    settings: Settings,
}

impl<'a> Engine<'a> {
    pub fn new(model: &'a Model, settings: Settings) -> Self {
        Engine { model, settings }
    }

    /// Mends HEAD and DEPREL in the next window of the document, whatever state its trees are in.
    pub fn correct(&mut self, _window: &mut [Sentence]) -> Vec<Result<Report, Refusal>> {
        todo!()
    }

    /// Predicts columns 3 to 8 anew, keeping to the pins.
    pub fn parse(&self, _window: &mut [Sentence]) -> Vec<Result<Report, Refusal>> {
        todo!()
    }

    /// Up to `count` parses of the words with their scores, best first.
    pub fn nbest(&self, _sentence: &Sentence, _count: usize) -> Result<Vec<(f32, Sentence, Report)>, Refusal> {
        todo!()
    }

    /// Picks the best of several trees over the same words, each with its parser's score if known.
    /// The report's edits lead from the first tree to the chosen one.
    pub fn rank(&self, _trees: &[(Sentence, Option<f32>)]) -> Result<(Sentence, Report), Refusal> {
        todo!()
    }
}
