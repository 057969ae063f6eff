//! Finds the errors in a treebank, by learning from the treebank itself. See `docs/checking.md`.
//!
//! A [`block`] of sentences teaches the file's own [`model`], which then guesses each word's columns
//! without having seen its sentence. Those guesses, the counts of [`usage`], the rules and a pack's
//! [`advice`] give a word's [`signs`], and fitted [`weights`] make a [`doubt`] of them.

mod advice;
mod block;
mod doubt;
mod evidence;
mod finding;
mod lemmas;
mod model;
mod precedents;
mod ranking;
mod recurrence;
mod sheet;
mod signs;
mod submission;
mod usage;
mod weights;
mod wording;

pub use finding::{Finding, FindingKey};
pub use ranking::Selection;
pub use submission::{Origin, Submission};

use crate::correct::judge::Judge;
use crate::correct::judge::oddities::Oddities;
use crate::correct::model::Model;
use crate::error::{Error, Notice, Topic, counted};
use crate::formats::convert::UNIVERSAL_LABELS;
use crate::formats::validity::{self, Fault};
use crate::rules::RuleSet;
use crate::sentence::{is_blank, universal};
use block::{Block, Tools};
use model::FileModel;
use ranking::{Ranking, Totals};
use std::collections::VecDeque;
use std::sync::Arc;
use weights::Weights;

/// How many words are held at a time, which bounds the memory. What the model learned is kept.
const BLOCK_WORDS: usize = 50_000;
/// The last block takes in up to this many more, rather than leave so few to themselves.
const TAIL_WORDS: usize = 20_000;
/// How often the model goes through its first block. It meets each later one once.
const PASSES: u32 = 3;
/// With fewer words than this, the input teaches next to nothing.
const FEW_WORDS: usize = 1000;

/// Receives a word's line and its signs, for fitting the weights.
pub type SignSink = Box<dyn FnMut(usize, &[(&'static str, f32)]) + Send>;

/// One check of one treebank, which may come in several files.
pub struct Checker {
    pack: Option<Arc<Model>>,
    pub weights: Weights,
    pub sign_sink: Option<SignSink>,
    oddities: Oddities,
    waiting: VecDeque<Submission>,
    waiting_words: usize,
    block: Option<Block>,
    block_words: usize,
    model: Option<FileModel>,
    ranking: Ranking,
    words: usize,
    labels: usize,
    foreign_labels: usize,
    treeless: usize,
}

#[cfg_attr(not(feature = "cli"), allow(dead_code))]
pub struct Report {
    /// Worst first.
    pub findings: Vec<Finding>,
    pub totals: Totals,
    pub words: usize,
    pub notices: Vec<Notice>,
}

impl Checker {
    pub fn new(pack: Option<Arc<Model>>, selection: Selection) -> Self {
        let oddities = pack.as_ref().map(|pack| pack.judge.oddities.clone());
        Checker {
            pack,
            weights: Weights::shipped(),
            sign_sink: None,
            oddities: oddities.unwrap_or_else(|| Judge::shipped().oddities),
            waiting: VecDeque::new(),
            waiting_words: 0,
            block: None,
            block_words: 0,
            model: None,
            ranking: Ranking::new(selection),
            words: 0,
            labels: 0,
            foreign_labels: 0,
            treeless: 0,
        }
    }

    /// The sentence has a word, and at most [`MAX_WORDS`](crate::sentence::MAX_WORDS).
    pub fn add(&mut self, submission: Submission) {
        let words = &submission.sentence.words;
        for word in words.iter().filter(|word| !is_blank(&word.deprel)) {
            let label = universal(&word.deprel);
            self.labels += 1;
            self.foreign_labels += usize::from(
                !UNIVERSAL_LABELS
                    .iter()
                    .any(|known| known.eq_ignore_ascii_case(label)),
            );
        }
        self.treeless +=
            usize::from(submission.records.is_empty() && submission.sentence.tree().is_none());
        self.words += words.len();
        self.waiting_words += words.len();
        self.waiting.push_back(submission);
    }

    pub fn add_fault(&mut self, fault: Fault, file: Option<&str>) {
        self.ranking.add_fault(fault, file);
    }

    /// A few misspelt labels do not make another scheme.
    fn is_universal(&self) -> bool {
        self.foreign_labels < 3 || self.foreign_labels * 5 <= self.labels
    }

    /// Does a little of the work, and says whether any was left. Until `is_whole` says that every
    /// sentence has been added, some are kept waiting.
    pub fn step(&mut self, is_whole: bool) -> Result<bool, Error> {
        let (Some(block), Some(model)) = (&mut self.block, &mut self.model) else {
            return Ok(self.begin_block(is_whole));
        };
        let tools = Tools {
            encoder: self.pack.as_ref().map(|pack| pack.encoder()).transpose()?,
            model,
            oddities: &self.oddities,
        };
        if !block.step(tools) {
            self.ranking.add_block(block, &self.weights);
            if let Some(sink) = &mut self.sign_sink {
                block.each_word(|member, suspect| {
                    let mut signs = Vec::new();
                    suspect.signs(|name, value| signs.push((name, value)));
                    sink(member.submission.line_of(suspect.word), &signs);
                });
            }
            (self.block, self.block_words) = (None, 0);
        }
        Ok(true)
    }

    fn begin_block(&mut self, is_whole: bool) -> bool {
        let wanted = match self.waiting_words > BLOCK_WORDS + TAIL_WORDS {
            true => BLOCK_WORDS,
            false => usize::from(is_whole) * self.waiting_words,
        };
        let mut submissions = Vec::new();
        while self.block_words < wanted
            && let Some(next) = self.waiting.pop_front()
        {
            self.block_words += next.sentence.words.len();
            submissions.push(next);
        }
        if submissions.is_empty() {
            return false;
        }
        self.waiting_words -= self.block_words;
        let rules = if self.is_universal() {
            RuleSet::ALL
        } else {
            RuleSet::NONE
        };
        let passes = if self.model.is_none() { PASSES } else { 1 };
        self.model
            .get_or_insert_with(|| FileModel::new(self.block_words, self.pack.is_some()));
        self.block = Some(Block::new(submissions, rules, passes));
        true
    }

    /// How many words have been worked through, and how many have been added.
    pub fn progress(&self) -> (usize, usize) {
        let undone = self
            .block
            .as_ref()
            .map_or(0.0, |block| 1.0 - block.progress());
        let left = self.waiting_words + (undone * self.block_words as f32) as usize;
        (self.words - left, self.words)
    }

    /// Does all the work that is left.
    pub fn finish(mut self) -> Result<Report, Error> {
        while self.step(true)? {}
        let is_universal = self.is_universal();
        let treeless = format!(
            "no tree could be checked in {}, whose heads are missing or make no tree",
            counted(self.treeless, "sentence")
        );
        let remarks = [
            (
                !is_universal,
                Topic::OtherScheme,
                "the labels are not those of Universal Dependencies, so its rules on labels and tags were not applied",
            ),
            (
                self.pack.is_none() && (1..FEW_WORDS).contains(&self.words),
                Topic::Hint,
                "there are too few words to learn much from; check more of the treebank at once, or use a pack",
            ),
            (self.treeless > 0, Topic::Unchecked, &treeless),
        ];
        let notices = remarks
            .into_iter()
            .filter(|remark| remark.0)
            .map(|(_, topic, message)| Notice::new(topic, None, message));
        let (findings, totals) = self
            .ranking
            .finish(|rule| !is_universal && validity::is_about_scheme(rule));
        Ok(Report {
            findings,
            totals,
            words: self.words,
            notices: notices.collect(),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::sentence::{Sentence, Word};
    use std::sync::mpsc::channel;

    #[test]
    fn the_weights_were_fitted_on_todays_signs() {
        let (mut checker, (send, receive)) = (Checker::new(None, Selection::default()), channel());
        checker.sign_sink = Some(Box::new(move |_, signs| send.send(signs.to_vec()).unwrap()));
        let words = vec![Word {
            head: Some(0),
            ..Word::new("Hello")
        }];
        checker.add(Submission {
            sentence: Sentence {
                words,
                ..Sentence::default()
            },
            origin: Origin::default(),
            records: Vec::new(),
        });
        checker.finish().unwrap();
        let (names, values): (Vec<_>, Vec<f32>) = receive.recv().unwrap().into_iter().unzip();
        assert_eq!(Weights::shipped().signs, names, "run models/fit-check");
        assert!(values.iter().all(|value| value.is_finite()));
    }
}
