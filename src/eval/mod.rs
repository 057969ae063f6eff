//! Scores trees against gold ones. `docs/command.md` defines the measures.

mod align;
mod change;
mod outcomes;
mod scores;
mod table;

use crate::error::{Error, ErrorKind, Notice};
use crate::formats::{Reader, Source};
use crate::sentence::Sentence;
use align::Corpus;
use change::Change;
use outcomes::outcomes;
use scores::Scores;
use serde::Serialize;
use std::io::Read;

/// A system's scores, and how they differ from a baseline's. It displays as tables.
#[derive(Clone, Debug, Serialize)]
pub struct Evaluation {
    #[serde(flatten)]
    pub(crate) system: Scores,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) baseline: Option<Scores>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) change: Option<Change>,
    pub(crate) notices: Vec<Notice>,
}

impl Evaluation {
    /// The percentage of words with the right head, punctuation included.
    pub fn uas(&self) -> f64 {
        self.system.uas
    }

    /// The percentage of words with the right head and universal label, punctuation included.
    pub fn las(&self) -> f64 {
        self.system.las
    }

    /// What was guessed in reading the files.
    pub fn notices(&self) -> &[Notice] {
        &self.notices
    }

    /// Every figure, as JSON.
    pub fn json(&self) -> String {
        // Only maps with keys other than strings and numbers can fail, and there are none.
        serde_json::to_string(self).unwrap_or_default() + "\n"
    }
}

/// Scores `system` against `gold`, and beside `baseline` if there is one.
///
/// The files must hold the same text, but may split it otherwise into sentences and words.
pub fn evaluate(gold: &[u8], system: &[u8], baseline: Option<&[u8]>) -> Result<Evaluation, Error> {
    let mut notices = Vec::new();
    let (gold, system) = (
        read(gold, "gold", &mut notices)?,
        read(system, "system", &mut notices)?,
    );
    let baseline = baseline
        .map(|bytes| read(bytes, "baseline", &mut notices))
        .transpose()?;
    Ok(Evaluation {
        notices,
        ..score(&gold, &system, baseline.as_deref())?
    })
}

/// Reads a whole file. Its errors and notices start with its name.
pub(crate) fn read(
    input: impl Read + Send,
    name: &str,
    notices: &mut Vec<Notice>,
) -> Result<Vec<Sentence>, Error> {
    let named = |error: Error| Error::new(error.kind(), None, format!("{name}: {error}"));
    let mut reader = Source::open(input, "", None)
        .and_then(Reader::new)
        .map_err(named)?;
    let sentences = reader.read_all().map_err(named)?;
    notices.extend(
        reader
            .source
            .notices
            .take()
            .iter()
            .map(|notice| Notice::new(None, format!("{name}: {notice}"))),
    );
    Ok(sentences)
}

/// Like [`evaluate`], on sentences that are read already.
pub(crate) fn score(
    gold: &[Sentence],
    system: &[Sentence],
    baseline: Option<&[Sentence]>,
) -> Result<Evaluation, Error> {
    let gold = Corpus::new(gold);
    if gold.words.iter().all(|placed| placed.head.is_none()) {
        return Err(Error::new(
            ErrorKind::Input,
            None,
            "the gold file has no trees; give one whose HEAD column is filled",
        ));
    }
    let facts = outcomes::facts(&gold);
    let assess = |sentences, name| {
        let corpus = Corpus::new(sentences);
        let outcomes = outcomes(&gold, &corpus, name)?;
        Ok::<_, Error>((
            Scores::new(&gold, &facts, &outcomes, corpus.words.len()),
            outcomes,
        ))
    };
    let (system, after) = assess(system, "the system")?;
    let baseline = baseline
        .map(|sentences| assess(sentences, "the baseline"))
        .transpose()?;
    let change = baseline
        .as_ref()
        .map(|(scores, before)| Change::new(&facts, [before, &after], [scores, &system]));
    Ok(Evaluation {
        system,
        baseline: baseline.map(|(scores, _)| scores),
        change,
        notices: Vec::new(),
    })
}
