//! The JSON output. Its fields are public: see `docs/formats.md`.

use super::document::{Document, Item};
use crate::correct::report::{Candidate, Edit, Explanation, Report};
use crate::error::Notice;
use crate::formats::conllu;
use crate::sentence::Sentence;
use serde::Serialize;

/// Writes one JSON document from the parts of a stream, with a line for each sentence.
#[derive(Default)]
pub struct Writer {
    started: bool,
    notices: Vec<Notice>,
}

const OPENING: &str = "{\"sentences\":[";

impl Writer {
    pub fn sentences(&mut self, part: &Document) -> String {
        let mut out = String::new();
        for item in &part.items {
            let lead = if std::mem::replace(&mut self.started, true) {
                ","
            } else {
                OPENING
            };
            out.extend([lead, "\n", &to_string(&SentenceView::of(item))]);
        }
        self.notices.extend_from_slice(&part.notices);
        out
    }

    pub fn finish(self) -> String {
        format!(
            "{}\n],\"notices\":{}}}\n",
            if self.started { "" } else { OPENING },
            to_string(&self.notices)
        )
    }
}

pub fn to_string(value: &impl Serialize) -> String {
    // Only maps with keys other than strings can fail, and there are none.
    serde_json::to_string(value).unwrap_or_default()
}

#[derive(Default, Serialize)]
#[serde(rename_all = "camelCase")]
struct SentenceView<'a> {
    line: usize,
    text: String,
    comments: &'a [String],
    words: Vec<WordView<'a>>,
    multiwords: Vec<MultiwordView<'a>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    empty_nodes: Vec<&'a str>,
    edits: &'a [Edit],
    #[serde(skip_serializing_if = "Option::is_none")]
    explanation: Option<&'a Explanation>,
    #[serde(skip_serializing_if = "Option::is_none")]
    error: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    source: Option<&'a str>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct WordView<'a> {
    id: usize,
    form: &'a str,
    lemma: &'a str,
    upos: &'a str,
    xpos: &'a str,
    feats: &'a str,
    head: Option<usize>,
    deprel: &'a str,
    deps: &'a str,
    misc: &'a str,
    confidence: Option<f32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    runner_up: Option<&'a Candidate>,
    #[serde(skip_serializing_if = "Option::is_none")]
    start: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    end: Option<usize>,
}

#[derive(Serialize)]
struct MultiwordView<'a> {
    first: usize,
    last: usize,
    form: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    feats: Option<&'a str>,
    misc: &'a str,
}

impl<'a> SentenceView<'a> {
    fn of(item: &'a Item) -> Self {
        let view = match &item.outcome {
            Ok((sentence, report)) => SentenceView::of_mended(sentence, report),
            Err(unreadable) => SentenceView {
                error: Some(unreadable.error.to_string()),
                source: Some(&unreadable.source),
                ..SentenceView::default()
            },
        };
        SentenceView {
            line: item.line,
            ..view
        }
    }

    fn of_mended(sentence: &'a Sentence, report: &'a Report) -> Self {
        let words = sentence
            .words
            .iter()
            .enumerate()
            .map(|(index, word)| WordView {
                id: index + 1,
                form: &word.form,
                lemma: &word.lemma,
                upos: &word.upos,
                xpos: &word.xpos,
                feats: &word.feats,
                head: word.head,
                deprel: &word.deprel,
                deps: &word.deps,
                misc: &word.misc,
                confidence: report
                    .assessments
                    .get(index)
                    .map(|assessment| assessment.confidence),
                runner_up: report
                    .assessments
                    .get(index)
                    .and_then(|assessment| assessment.runner_up.as_ref()),
                start: word.span.map(|span| span.start),
                end: word.span.map(|span| span.end),
            });
        let multiwords = sentence.multiwords.iter().map(|token| MultiwordView {
            first: token.first,
            last: token.last,
            form: &token.form,
            feats: token
                .middle
                .split('\t')
                .nth(3)
                .filter(|&feats| feats != crate::sentence::BLANK),
            misc: &token.misc,
        });
        SentenceView {
            text: conllu::text(sentence),
            comments: &sentence.comments,
            words: words.collect(),
            multiwords: multiwords.collect(),
            empty_nodes: sentence
                .empty_nodes
                .iter()
                .map(|node| node.line.as_str())
                .collect(),
            edits: &report.edits,
            explanation: report.explanation.as_ref(),
            ..SentenceView::default()
        }
    }
}
