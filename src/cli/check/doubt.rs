//! One row of `check`: an arc of the input, and what there is against it.

use crate::formats::conllu::comment_value;
use crate::sentence::{BLANK, universal};
use crate::view::{Attachment, Candidate, Edit, Sentence, Word};
use serde::Serialize;

/// How many words are shown on each side.
const CONTEXT_WORDS: usize = 4;
/// Of the arcs and tags of a break, one at least is wrong.
const BREAKING_CONFIDENCE: f32 = 0.5;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Doubt {
    pub confidence: f32,
    pub line: usize,
    pub sentence: String,
    pub word: usize,
    pub form: String,
    #[serde(flatten)]
    pub arc: Attachment,
    /// What `correct` would write, if that differs.
    suggestion: Option<Attachment>,
    runner_up: Option<Candidate>,
    reasons: Vec<String>,
    /// The suggestion, or else the network's own arc if that differs.
    pub proposal: Option<Attachment>,
    pub rules: Vec<BrokenRule>,
    pub context: String,
    /// The other places with the same pattern, where this row stands for them.
    pub also: Vec<Place>,
    #[serde(skip)]
    pub upos: String,
    #[serde(skip)]
    pub spelled: Spelled,
}

#[derive(Serialize)]
pub struct BrokenRule {
    pub rule: String,
    pub message: String,
}

#[derive(Serialize)]
pub struct Place {
    pub line: usize,
    pub sentence: String,
    pub word: usize,
}

/// With the heads' forms, as the table has them.
pub struct Spelled {
    pub arc: String,
    pub suggestion: String,
    pub runner_up: String,
    pub proposal: String,
}

fn edit<'s>(sentence: &'s Sentence, word: &Word) -> Option<&'s Edit<'s>> {
    sentence.edits.iter().find(|edit| edit.word == word.id)
}

/// The word's label as it came.
pub fn given_label<'s>(sentence: &'s Sentence, word: &Word<'s>) -> &'s str {
    edit(sentence, word).map_or(word.deprel, |edit| &edit.from.deprel)
}

/// The probability that the input's head and universal label are right.
fn given_confidence(sentence: &Sentence, word: &Word) -> f32 {
    let is_replaced = |edit: &&Edit| {
        edit.from.head != edit.to.head || universal(&edit.from.deprel) != universal(&edit.to.deprel)
    };
    let Some(edit) = edit(sentence, word).filter(is_replaced) else {
        return word.confidence;
    };
    // Unjudged, an arc that lost is no likelier than the winner, than all the others together, or than the runner-up.
    word.dispute
        .map(|dispute| dispute.given_confidence)
        .unwrap_or_else(|| {
            let rival = word
                .runner_up
                .filter(|_| edit.from.head != edit.to.head)
                .map_or(1.0, |rival| rival.probability);
            word.confidence.min(1.0 - word.confidence).min(rival)
        })
}

/// The arcs of a sentence that are under `below`, break a rule, or are disputed by the network.
pub fn of_sentence(sentence: &Sentence, number: usize, below: f32) -> Vec<Doubt> {
    let id = sentence
        .comments
        .iter()
        .rev()
        .find_map(|comment| comment_value(comment, "sent_id"));
    let confidences: Vec<f32> = sentence
        .words
        .iter()
        .map(|word| given_confidence(sentence, word))
        .collect();
    let weakest = |arcs: &[usize]| {
        arcs.iter()
            .copied()
            .min_by(|one, other| confidences[one - 1].total_cmp(&confidences[other - 1]))
    };
    let doubt = |(word, &confidence): (&Word, &f32)| {
        let breaks = sentence
            .rule_breaks
            .iter()
            .filter(|found| found.is_inputs && weakest(found.arcs) == Some(word.id));
        let rules: Vec<_> = breaks
            .map(|found| BrokenRule {
                rule: found.rule.into(),
                message: found.message.into(),
            })
            .collect();
        if confidence >= below && rules.is_empty() && word.dispute.is_none() {
            return None;
        }
        let edit = edit(sentence, word);
        let arc = edit.map_or(
            Attachment {
                head: Some(word.head),
                deprel: word.deprel.into(),
            },
            |edit| edit.from.clone(),
        );
        let suggestion = edit.map(|edit| edit.to.clone());
        let proposal = suggestion
            .clone()
            .or_else(|| word.dispute.map(|dispute| dispute.ours.clone()));
        Some(Doubt {
            spelled: Spelled {
                arc: spell(sentence, Some(&arc)),
                suggestion: spell(sentence, suggestion.as_ref()),
                runner_up: word.runner_up.map_or(BLANK.into(), |rival| {
                    format!("{} ({:.2})", name(sentence, rival.head), rival.probability)
                }),
                proposal: spell(sentence, proposal.as_ref()),
            },
            confidence: if rules.is_empty() {
                confidence
            } else {
                confidence.min(BREAKING_CONFIDENCE)
            },
            line: sentence.line,
            sentence: id.map_or(number.to_string(), String::from),
            word: word.id,
            form: word.form.into(),
            arc,
            suggestion,
            runner_up: word.runner_up,
            reasons: edit.map(|edit| edit.reasons.to_vec()).unwrap_or_default(),
            proposal,
            rules,
            context: context(sentence, word),
            also: Vec::new(),
            upos: word.upos.into(),
        })
    };
    sentence
        .words
        .iter()
        .zip(&confidences)
        .filter_map(doubt)
        .collect()
}

fn name(sentence: &Sentence, head: usize) -> String {
    sentence
        .words
        .get(head.wrapping_sub(1))
        .map_or(head.to_string(), |word| format!("{head} {}", word.form))
}

fn spell(sentence: &Sentence, arc: Option<&Attachment>) -> String {
    arc.map_or(BLANK.into(), |arc| {
        format!(
            "{} of {}",
            arc.deprel,
            arc.head.map_or(BLANK.into(), |head| name(sentence, head))
        )
    })
}

fn context(sentence: &Sentence, word: &Word) -> String {
    let near = sentence
        .words
        .iter()
        .take(word.id + CONTEXT_WORDS)
        .skip((word.id - 1).saturating_sub(CONTEXT_WORDS));
    let shown = near.map(|near| {
        if near.id == word.id {
            format!("[{}]", near.form)
        } else {
            near.form.into()
        }
    });
    shown.collect::<Vec<_>>().join(" ")
}
