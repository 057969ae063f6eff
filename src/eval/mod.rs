//! Scores trees against gold ones. `docs/command.md` defines the measures.

mod align;
mod change;
#[cfg(any(feature = "cli", target_arch = "wasm32"))]
pub(crate) mod diff;
mod outcomes;
mod scores;
mod stretches;
mod table;

use crate::error::{Error, ErrorKind, Notice};
use crate::formats::{Reader, Source};
use crate::sentence::Sentence;
use crate::sentence::scheme::Scheme;
use change::{Change, ChangeTally};
use outcomes::outcomes;
use scores::{Scores, Tally};
use serde::Serialize;
use std::io::Read;
use stretches::{Excerpt, Sentences};

/// How many gold words show which word heads a prepositional phrase.
const SCHEME_WORDS: usize = 20_000;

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
    let files = [("gold", gold), ("system", system)]
        .into_iter()
        .chain(baseline.map(|bytes| ("baseline", bytes)));
    evaluate_files(
        files
            .map(|(name, bytes)| File::open(bytes, name))
            .collect::<Result<_, _>>()?,
    )
}

/// An input whose errors and notices start with its name.
pub(crate) struct File<'r> {
    name: String,
    reader: Reader<'r>,
}

fn named(name: &str, error: &Error) -> Error {
    Error::new(error.kind(), None, format!("{name}: {error}"))
}

impl<'r> File<'r> {
    pub fn open(input: impl Read + Send + 'r, name: &str) -> Result<Self, Error> {
        let reader = Source::open(input, "", None)
            .and_then(Reader::new)
            .and_then(Reader::of_dependencies);
        Ok(File {
            name: name.into(),
            reader: reader.map_err(|error| named(name, &error))?,
        })
    }

    fn notices(&mut self) -> Vec<Notice> {
        let notices = self.reader.source.notices.take().into_iter();
        notices.map(|notice| notice.in_file(&self.name)).collect()
    }
}

impl Iterator for File<'_> {
    type Item = Result<Sentence, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        let sentence = self.reader.next_sentence();
        sentence
            .map_err(|error| named(&self.name, &error))
            .transpose()
    }
}

/// Like [`evaluate`], in constant memory, on the gold file, the system's and perhaps a baseline.
pub(crate) fn evaluate_files(mut files: Vec<File>) -> Result<Evaluation, Error> {
    let mut evaluation = compare(files.iter_mut().map(|file| Box::new(file) as _).collect())?;
    evaluation.notices = files.iter_mut().flat_map(File::notices).collect();
    Ok(evaluation)
}

/// Like [`evaluate`], on sentences that are read already.
#[cfg(feature = "train")]
pub(crate) fn score(
    gold: &[Sentence],
    system: &[Sentence],
    baseline: Option<&[Sentence]>,
) -> Result<Evaluation, Error> {
    let files = [gold, system].into_iter().chain(baseline);
    compare(
        files
            .map(|file| Box::new(file.iter().cloned().map(Ok)) as _)
            .collect(),
    )
}

/// The scheme of the file's start, and the whole file again.
fn with_scheme(mut file: Sentences) -> Result<(Scheme, Sentences), Error> {
    let (mut start, mut words) = (Vec::new(), 0);
    while words < SCHEME_WORDS
        && let Some(sentence) = file.next().transpose()?
    {
        words += sentence.words.len();
        start.push(sentence);
    }
    let scheme = Scheme::detect(&start).unwrap_or(Scheme::ContentHead);
    Ok((scheme, Box::new(start.into_iter().map(Ok).chain(file))))
}

fn compare(mut files: Vec<Sentences>) -> Result<Evaluation, Error> {
    let (scheme, gold) = with_scheme(files.remove(0))?;
    files.insert(0, gold);
    let mut parts: Vec<Excerpt> = files.iter().map(|_| Excerpt::default()).collect();
    let (mut system, mut baseline) = (Tally::default(), Tally::default());
    let (mut change, mut has_trees) = (ChangeTally::default(), false);
    while stretches::advance(&mut files, &mut parts)? {
        let gold = parts[0].corpus();
        has_trees |= gold.words.iter().any(|placed| placed.head.is_some());
        let constructions = outcomes::constructions(&gold, scheme);
        let assess = |part, name, tally: &mut Tally| {
            let found = Excerpt::corpus(part);
            outcomes(&gold, &found, name)
                .inspect(|outcomes| tally.add(&gold, &constructions, outcomes, found.words.len()))
        };
        let after = assess(&parts[1], "the system", &mut system)?;
        if let Some(part) = parts.get(2) {
            change.add(
                &constructions,
                &assess(part, "the baseline", &mut baseline)?,
                &after,
            );
        }
    }
    if !has_trees {
        return Err(Error::new(
            ErrorKind::Input,
            None,
            "the gold file has no trees; give one whose HEAD column is filled",
        ));
    }
    let (system, baseline) = (system.scores(), parts.get(2).map(|_| baseline.scores()));
    Ok(Evaluation {
        change: baseline
            .as_ref()
            .map(|before| change.change(before, &system)),
        system,
        baseline,
        notices: Vec::new(),
    })
}
