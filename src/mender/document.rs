//! The result of a call.

use super::{json, view};
use crate::correct::record::Analysis;
use crate::error::Notice;
use crate::formats::{Unreadable, conllu};

/// One sentence of the output.
#[derive(Clone, Debug)]
pub(super) struct Item {
    /// The input line of its first word.
    pub line: usize,
    pub outcome: Result<Analysis, Unreadable>,
}

/// Sentences with their edits, and the notices about them.
#[derive(Clone, Debug, Default)]
pub struct Document {
    pub(super) items: Vec<Item>,
    pub(super) notices: Vec<Notice>,
    pub(super) judgement: Option<view::Judgement>,
}

impl Document {
    /// Each sentence with its words, edits and confidences, unreadable ones included.
    pub fn sentences(&self) -> impl ExactSizeIterator<Item = view::Sentence<'_>> {
        self.items
            .iter()
            .map(|Item { line, outcome }| match outcome {
                Ok(analysis) => view::Sentence::of(*line, analysis),
                Err(unreadable) => view::Sentence::of_unreadable(*line, unreadable),
            })
    }

    /// The sentences as CoNLL-U. Those that could not be read are there as they came.
    pub fn conllu(&self) -> String {
        let mut out = String::new();
        for item in &self.items {
            match &item.outcome {
                Ok(analysis) => conllu::write(&analysis.sentence, &mut out),
                Err(unreadable) => out.push_str(&unreadable.conllu()),
            }
        }
        out
    }

    /// The sentences, edits, confidences and notices as JSON, which is also accepted as input.
    pub fn json(&self) -> String {
        let mut writer = json::Writer::default();
        self.json_part(&mut writer) + &writer.finish()
    }

    pub(crate) fn json_part(&self, writer: &mut json::Writer) -> String {
        writer.judgement.clone_from(&self.judgement);
        writer.part(self.sentences(), &self.notices)
    }

    /// How far the input was believed, and why; in a part of a stream, up to the end of that part.
    /// `None` where no arc was judged, as in a parse.
    pub fn judgement(&self) -> Option<&view::Judgement> {
        self.judgement.as_ref()
    }

    /// What was guessed, repaired or passed over.
    pub fn notices(&self) -> &[Notice] {
        &self.notices
    }

    /// How many sentences there are, unreadable ones included.
    pub fn len(&self) -> usize {
        self.items.len()
    }

    /// Whether there is no sentence.
    pub fn is_empty(&self) -> bool {
        self.items.is_empty()
    }

    /// How many words were corrected or parsed.
    pub fn word_count(&self) -> usize {
        self.analyses().map(|analysis| analysis.records.len()).sum()
    }

    /// How many words got another head or label.
    pub fn edit_count(&self) -> usize {
        let records = self.analyses().flat_map(|analysis| &analysis.records);
        records.filter(|record| record.replaced.is_some()).count()
    }

    /// Adds the next part of a [`Stream`](super::Stream).
    pub fn append(&mut self, mut part: Document) {
        self.items.append(&mut part.items);
        self.notices.append(&mut part.notices);
        self.judgement = part.judgement.or(self.judgement.take());
    }

    /// How many sentences were readable.
    #[cfg(feature = "cli")]
    pub(crate) fn tree_count(&self) -> usize {
        self.analyses().count()
    }

    fn analyses(&self) -> impl Iterator<Item = &Analysis> {
        self.items
            .iter()
            .filter_map(|item| item.outcome.as_ref().ok())
    }
}

impl FromIterator<Document> for Document {
    fn from_iter<Parts: IntoIterator<Item = Document>>(parts: Parts) -> Self {
        let mut whole = Document::default();
        parts.into_iter().for_each(|part| whole.append(part));
        whole
    }
}
