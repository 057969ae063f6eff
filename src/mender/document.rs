//! The result of a call.

use super::json;
use crate::correct::report::Report;
use crate::error::Notice;
use crate::formats::{Unreadable, conllu};
use crate::sentence::Sentence;

/// One sentence of the output.
#[derive(Clone, Debug)]
pub(crate) struct Item {
    /// The input line of its first word.
    pub line: usize,
    pub outcome: Result<(Sentence, Report), Unreadable>,
}

/// Sentences with their edits, and the notices about them.
#[derive(Clone, Debug, Default)]
pub struct Document {
    pub(crate) items: Vec<Item>,
    pub(crate) notices: Vec<Notice>,
}

impl Document {
    /// The sentences as CoNLL-U. Those that could not be read are there as they came.
    pub fn conllu(&self) -> String {
        let mut out = String::new();
        for item in &self.items {
            match &item.outcome {
                Ok((sentence, _)) => conllu::write(sentence, &mut out),
                Err(unreadable) => {
                    out.extend(
                        unreadable
                            .source
                            .split_inclusive('\n')
                            .filter(|line| !line.trim().is_empty()),
                    );
                    out.push('\n');
                }
            }
        }
        out
    }

    /// The sentences, edits, confidences and notices as JSON, which is also accepted as input.
    pub fn json(&self) -> String {
        let mut writer = json::Writer::default();
        writer.sentences(self) + &writer.finish()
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
        self.mended()
            .map(|(_, sentence, _)| sentence.words.len())
            .sum()
    }

    /// How many words got another head or label.
    pub fn edit_count(&self) -> usize {
        self.mended().map(|(_, _, report)| report.edits.len()).sum()
    }

    /// Adds the next part of a [`Stream`](super::Stream).
    pub fn append(&mut self, mut part: Document) {
        self.items.append(&mut part.items);
        self.notices.append(&mut part.notices);
    }

    /// The readable sentences, each with its line and its report.
    pub(crate) fn mended(&self) -> impl Iterator<Item = (usize, &Sentence, &Report)> {
        self.items.iter().filter_map(|item| {
            item.outcome
                .as_ref()
                .ok()
                .map(|(sentence, report)| (item.line, sentence, report))
        })
    }
}

impl FromIterator<Document> for Document {
    fn from_iter<Parts: IntoIterator<Item = Document>>(parts: Parts) -> Self {
        let mut whole = Document::default();
        parts.into_iter().for_each(|part| whole.append(part));
        whole
    }
}
