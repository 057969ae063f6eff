//! One row of `check`.

use crate::correct::record::{Attachment, Candidate};
use crate::sentence::BLANK;
use serde::Serialize;
use std::fmt;

/// How many words are shown on each side.
const CONTEXT_WORDS: usize = 4;

/// A word whose annotation is doubted, or that breaks a rule.
#[derive(Clone, Debug, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Finding {
    /// The probability that the word is annotated rightly.
    pub confidence: f32,
    /// The line of the sentence's first word.
    pub line: usize,
    /// Its `sent_id`, or else its number.
    pub sentence: String,
    pub word: usize,
    pub form: String,
    #[serde(flatten)]
    pub arc: Attachment,
    /// What `correct` would write, if that differs.
    pub suggestion: Option<Attachment>,
    pub runner_up: Option<Candidate>,
    pub reasons: Vec<String>,
    /// A better arc, where the finding is about the arc.
    pub proposal: Option<Attachment>,
    pub rules: Vec<BrokenRule>,
    pub context: String,
    /// The other places with the same pattern, where this row stands for them.
    pub also: Vec<Place>,
    pub file: Option<String>,
    pub sentence_number: usize,
    pub word_line: usize,
    /// The CoNLL-U column that it is about, or `comment` or `line`.
    pub column: &'static str,
    /// What that column holds, and what it should hold instead.
    pub value: String,
    pub expected: Option<String>,
    /// Places in the input that are annotated in the expected way.
    pub precedents: Vec<Precedent>,
    pub key: FindingKey,
    /// The forms of the heads that the row names.
    #[serde(skip)]
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub head_forms: Vec<(usize, String)>,
}

#[derive(Clone, Debug, Serialize)]
pub struct BrokenRule {
    pub rule: &'static str,
    pub message: &'static str,
}

#[derive(Clone, Debug, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Place {
    pub line: usize,
    pub sentence: String,
    pub word: usize,
    pub file: Option<String>,
    pub sentence_number: usize,
    pub word_line: usize,
    pub key: FindingKey,
}

#[derive(Clone, Debug, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Precedent {
    pub sentence: String,
    pub word: usize,
    pub file: Option<String>,
    pub sentence_number: usize,
    pub word_line: usize,
    pub context: String,
}

impl Finding {
    /// A row that says nothing yet but where it is.
    pub fn at(place: Place, confidence: f32) -> Finding {
        Finding {
            confidence,
            line: place.line,
            sentence: place.sentence,
            word: place.word,
            form: BLANK.into(),
            arc: Attachment {
                head: None,
                deprel: BLANK.into(),
            },
            suggestion: None,
            runner_up: None,
            reasons: Vec::new(),
            proposal: None,
            rules: Vec::new(),
            context: String::new(),
            also: Vec::new(),
            file: place.file,
            sentence_number: place.sentence_number,
            word_line: place.word_line,
            column: "",
            value: String::new(),
            expected: None,
            precedents: Vec::new(),
            key: place.key,
            head_forms: Vec::new(),
        }
    }

    /// Takes in another row of the same pattern.
    pub fn absorb(&mut self, other: Finding) {
        self.also.push(Place {
            line: other.line,
            sentence: other.sentence,
            word: other.word,
            file: other.file,
            sentence_number: other.sentence_number,
            word_line: other.word_line,
            key: other.key,
        });
        self.also.extend(other.also);
    }
}

/// Names a finding by its sentence's words and its own annotation, so that edits elsewhere leave it the same.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct FindingKey(u64);

impl FindingKey {
    const PREFIX: &str = "am-";

    pub fn new<'a>(parts: impl Iterator<Item = &'a str>) -> Self {
        use crate::features::{combine, hash};
        let absorb =
            |[high, low]: [u32; 2], part| [combine(high, hash(part)), combine(hash(part), low)];
        let [high, low] = parts.fold([1, 2], absorb);
        FindingKey(u64::from(high) << 32 | u64::from(low))
    }

    /// The keys in an earlier output of `check`, in any of its formats.
    pub fn all_in(text: &str) -> impl Iterator<Item = FindingKey> {
        let digits = text
            .split(Self::PREFIX)
            .skip(1)
            .filter_map(|rest| rest.get(..16));
        digits.filter_map(|digits| u64::from_str_radix(digits, 16).ok().map(FindingKey))
    }
}

impl fmt::Display for FindingKey {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}{:016x}", Self::PREFIX, self.0)
    }
}

impl Serialize for FindingKey {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

/// The forms around word number `word`, which is put in brackets.
pub fn context<'a>(forms: impl Iterator<Item = &'a str>, word: usize) -> String {
    let near = (1..)
        .zip(forms)
        .take(word + CONTEXT_WORDS)
        .skip(word.saturating_sub(CONTEXT_WORDS + 1));
    let shown = near.map(|(id, form)| match id == word {
        true => format!("[{form}]"),
        false => form.into(),
    });
    shown.collect::<Vec<_>>().join(" ")
}
