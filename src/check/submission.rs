//! A sentence that is handed in to be checked, and where it stands.

use crate::correct::record::{Analysis, Attachment, Record};
use crate::formats::conllu;
use crate::sentence::{Sentence, universal};
use std::sync::Arc;

/// Where a sentence is in the input.
#[derive(Clone, Debug, Default)]
pub struct Origin {
    /// `None` for an input without a name.
    pub file: Option<Arc<str>>,
    /// Its place in that input, counting from 1.
    pub number: usize,
    /// The line of its first word.
    pub line: usize,
    /// Whether each word has a line of its own.
    pub has_rows: bool,
}

impl Origin {
    /// Goes on to the input's next sentence, and gives its origin.
    pub fn next(&mut self, line: usize) -> Origin {
        (self.number, self.line) = (self.number + 1, line);
        self.clone()
    }
}

pub struct Submission {
    /// As the user has it. Its pins say which columns are decided.
    pub sentence: Sentence,
    pub origin: Origin,
    /// What `correct` makes of each word. Empty without a pack.
    pub records: Vec<Record>,
}

impl Submission {
    /// The input of a correction, with the correction beside it.
    pub fn corrected(analysis: Analysis, origin: Origin) -> Self {
        let Analysis {
            mut sentence,
            records,
            ..
        } = analysis;
        for (word, record) in sentence.words.iter_mut().zip(&records) {
            if let Some(Attachment { head, deprel }) = record.replaced.clone() {
                (word.head, word.deprel) = (head, deprel);
            }
        }
        Submission {
            sentence,
            origin,
            records,
        }
    }

    /// Its `sent_id`, or else its number.
    pub(super) fn name(&self) -> String {
        conllu::metadata(&self.sentence, "sent_id")
            .map_or_else(|| self.origin.number.to_string(), String::from)
    }

    pub(super) fn line_of(&self, word: usize) -> usize {
        let (tokens, nodes) = (&self.sentence.multiwords, &self.sentence.empty_nodes);
        let rows_before = word - 1
            + tokens.partition_point(|token| token.first <= word)
            + nodes.partition_point(|node| node.after < word);
        self.origin.line + usize::from(self.origin.has_rows) * rows_before
    }

    /// What `correct` would write, if that differs.
    pub(super) fn suggestion(&self, word: usize) -> Option<Attachment> {
        let record = self.records.get(word - 1)?;
        record.replaced.as_ref().map(|_| Attachment {
            head: Some(record.head),
            deprel: record.deprel.clone(),
        })
    }

    /// The suggestion, or else the network's own arc if that differs.
    pub(super) fn packs_arc(&self, word: usize) -> Option<Attachment> {
        let dispute = || Some(self.records.get(word - 1)?.dispute.as_ref()?.ours.clone());
        self.suggestion(word).or_else(dispute)
    }

    /// The probability that the given head and universal label are right, where `correct` would change the arc.
    pub(super) fn packs_confidence(&self, word: usize) -> f32 {
        let record = &self.records[word - 1];
        let is_lost = |given: &&Attachment| {
            given.head != Some(record.head) || universal(&given.deprel) != universal(&record.deprel)
        };
        let Some(given) = record.replaced.as_ref().filter(is_lost) else {
            return record.confidence;
        };
        if let Some(dispute) = &record.dispute {
            return dispute.given_confidence;
        }
        // Unjudged, an arc that lost is no likelier than the winner, than all the others together, or than the runner-up.
        let rival = record
            .runner_up()
            .filter(|_| given.head != Some(record.head));
        let rival = rival.map_or(1.0, |rival| rival.probability);
        record.confidence.min(1.0 - record.confidence).min(rival)
    }
}
