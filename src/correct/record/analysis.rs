//! The records of a sentence, and how they are written into it.

use super::breaks::{self, RuleBreak};
use super::word::{Attachment, Record};
use crate::pack::PackError;
use crate::rules::{Break, RuleSet};
use crate::sentence::Sentence;
use crate::sentence::tree::Tree;
use serde::Serialize;

/// The tree distance within which an explanation lists a word's neighbours.
const RADIUS: usize = 3;

/// A frame or a word pair that the ILP weighed.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct WeighedPatch {
    pub description: String,
    pub head: usize,
    pub dependents: Vec<usize>,
    pub weight: f32,
    pub chosen: bool,
}

/// Why a sentence was left as it came.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Refusal {
    #[error("{0}")]
    Pins(String),
    #[error(transparent)]
    Pack(#[from] PackError),
    #[error("the pack's scores make no tree of this sentence; download or train the pack again")]
    NoTree,
    #[error("the sentence is not in the pack's language, so its broken tree cannot be repaired")]
    Foreign,
}

/// A sentence as it goes out.
#[derive(Clone, Debug, Default)]
pub struct Analysis {
    /// Empty until the records are written into it.
    pub sentence: Sentence,
    /// Word `n` is `records[n - 1]`.
    pub records: Vec<Record>,
    pub breaks: Vec<RuleBreak>,
    /// `Some` where an explanation is wanted.
    pub patches: Option<Vec<WeighedPatch>>,
}

impl Analysis {
    pub fn new(records: Vec<Record>, patches: Option<Vec<WeighedPatch>>) -> Self {
        Analysis {
            records,
            patches,
            ..Analysis::default()
        }
    }

    /// A tree on which the pack has no opinion, as it came.
    pub fn unchanged(input: Sentence) -> Self {
        let records = input.words.iter().map(|word| Record {
            head: word.head.unwrap_or(0),
            deprel: word.deprel.clone(),
            confidence: 1.0,
            ..Record::default()
        });
        Analysis {
            records: records.collect(),
            sentence: input,
            ..Analysis::default()
        }
    }

    /// Takes in a sentence that came with arcs, and notes the ones that the records replace.
    pub fn correcting(mut self, input: Sentence) -> Self {
        for (word, record) in (1..).zip(&mut self.records) {
            note_edit(&input, word, record);
        }
        let input_tree = self.patches.as_ref().and_then(|_| input.tree());
        self.take_in(input, input_tree)
    }

    /// Takes in a sentence whose arcs, if any, are of no account.
    pub fn annotating(self, words: Sentence) -> Self {
        self.take_in(words, None)
    }

    /// Lists the input's breaks and the sentence's own. A mended one is a reason for its edits.
    pub fn note_breaks(&mut self, before: &[Break], rules: RuleSet) {
        self.breaks = breaks::compare(before, &rules.check_sentence(&self.sentence));
        for found in self.breaks.iter().filter(|found| found.is_mended) {
            for &word in &found.arcs {
                let (record, reason) = (&mut self.records[word - 1], found.rule.sentence());
                if record.replaced.is_some()
                    && record.step != "pin"
                    && record.reasons.iter().all(|other| other != reason)
                {
                    record.reasons.push(reason.into());
                }
            }
        }
    }

    pub fn write_arcs(&self, sentence: &mut Sentence) {
        for (word, record) in sentence.words.iter_mut().zip(&self.records) {
            word.head = Some(record.head);
            word.deprel.clone_from(&record.deprel);
        }
    }

    fn take_in(mut self, mut sentence: Sentence, input_tree: Option<Tree>) -> Self {
        self.write_arcs(&mut sentence);
        if self.patches.is_some()
            && let Some(tree) = input_tree.or_else(|| sentence.tree())
        {
            let mut found = Vec::new();
            for (word, record) in (1..).zip(&mut self.records) {
                tree.neighborhood(word, RADIUS, &mut found);
                record.neighborhood = found.iter().map(|neighbor| neighbor.word).collect();
            }
        }
        Analysis { sentence, ..self }
    }
}

/// A pin or a broken input explains an edit better than any step can.
fn note_edit(input: &Sentence, word: usize, record: &mut Record) {
    let old = input.word(word);
    let (has_moved, is_relabelled) = (old.head != Some(record.head), old.deprel != record.deprel);
    if !has_moved && !is_relabelled {
        return;
    }
    record.replaced = Some(Attachment {
        head: old.head,
        deprel: old.deprel.clone(),
    });
    let mut pins = input.pins.iter().filter(|pin| pin.word == word);
    if pins.any(|pin| has_moved && pin.head.is_some() || is_relabelled && pin.deprel.is_some()) {
        record.step = "pin";
        record.reasons = vec!["The arc is pinned.".into()];
    } else if old
        .head
        .is_none_or(|head| head == word || head > input.words.len())
    {
        record.step = "repair";
        record
            .reasons
            .insert(0, "The input gave the word no usable head.".into());
    } else if record.reasons.is_empty() {
        record
            .reasons
            .push("The old arc did not fit in a well-formed tree.".into());
    }
}
