//! What a caller may choose.

use crate::annotate::Cutting;
use crate::correct::Request;
use crate::correct::methods::Method;
use crate::correct::options::{Factorization, Trust};
use crate::error::{Error, ErrorKind};
use serde::Deserialize;

/// The most trees that are given, or ranked, for one sentence.
pub const MAX_NBEST: usize = 1000;

/// What `parse` is given.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Input {
    /// Running text
    Text,
    /// Sentences of words, in CoNLL-U or any other format that can be corrected
    Conllu,
    /// Text with one sentence on each line
    Lines,
    /// Text with one sentence on each line, and spaces between all its words
    Tokenized,
}

/// What must stand of a word: any of its head, its label and its part of speech.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Pin {
    #[serde(default)]
    pub(crate) sentence: usize,
    pub(crate) word: usize,
    pub(crate) head: Option<usize>,
    pub(crate) deprel: Option<String>,
    pub(crate) upos: Option<String>,
}

impl Pin {
    /// A pin on a word (counted from 1) of a sentence (counted from 0). Give it a head, a label or a tag.
    pub fn new(sentence: usize, word: usize) -> Self {
        Pin {
            sentence,
            word,
            head: None,
            deprel: None,
            upos: None,
        }
    }

    /// Fixes the word's head; 0 is the root.
    #[must_use]
    pub fn head(self, head: usize) -> Self {
        Pin {
            head: Some(head),
            ..self
        }
    }

    /// Fixes the word's part of speech (UPOS).
    #[must_use]
    pub fn upos(self, upos: impl Into<String>) -> Self {
        Pin {
            upos: Some(upos.into()),
            ..self
        }
    }

    /// Fixes the word's label.
    #[must_use]
    pub fn deprel(self, deprel: impl Into<String>) -> Self {
        Pin {
            deprel: Some(deprel.into()),
            ..self
        }
    }
}

/// The choices for one call. Start from [`Options::default`], or deserialise them from camelCase keys.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, rename_all = "camelCase", deny_unknown_fields)]
#[must_use]
pub struct Options {
    pub(crate) method: Method,
    pub(crate) trust: Trust,
    pub(crate) retag: bool,
    pub(crate) confidence: bool,
    pub(crate) strict: bool,
    pub(crate) force: bool,
    pub(crate) explain: bool,
    pub(crate) factorization: Option<Factorization>,
    pub(crate) encoding: Option<String>,
    pub(crate) pins: Vec<Pin>,
    pub(crate) input: Option<Input>,
    pub(crate) abbreviations: Vec<String>,
    pub(crate) nbest: Option<usize>,
    pub(crate) from_nbest: bool,
}

impl Options {
    /// How trees are corrected.
    pub fn method(self, method: Method) -> Self {
        Options { method, ..self }
    }

    /// Adds an abbreviation for `parse`, such as `approx.`, which keeps its stop and ends no sentence.
    pub fn abbreviation(mut self, written: impl Into<String>) -> Self {
        self.abbreviations.push(written.into());
        self
    }

    /// How far the input's arcs are believed.
    pub fn trust(self, trust: Trust) -> Self {
        Options { trust, ..self }
    }

    /// Lets a correction change LEMMA, UPOS, XPOS and FEATS too.
    pub fn retag(self, retag: bool) -> Self {
        Options { retag, ..self }
    }

    /// Adds `Conf=0.93` to MISC: the probability that the word's head and label are right.
    pub fn confidence(self, confidence: bool) -> Self {
        Options { confidence, ..self }
    }

    /// Fails at the first unreadable sentence, instead of passing it through.
    pub fn strict(self, strict: bool) -> Self {
        Options { strict, ..self }
    }

    /// Goes on, with a warning, when the input is plainly in another language or scheme than the pack.
    pub fn force(self, force: bool) -> Self {
        Options { force, ..self }
    }

    /// Adds to the JSON the heads and the patches that were weighed.
    pub fn explain(self, explain: bool) -> Self {
        Options { explain, ..self }
    }

    /// Which groups of arcs the parser scores together, instead of the pack's own choice.
    pub fn factorization(self, factorization: Factorization) -> Self {
        Options {
            factorization: Some(factorization),
            ..self
        }
    }

    /// Names the input's encoding, such as `windows-1250`, instead of leaving it to be guessed.
    pub fn encoding(self, encoding: impl Into<String>) -> Self {
        Options {
            encoding: Some(encoding.into()),
            ..self
        }
    }

    /// Adds an arc that must stand. The rest of its tree is solved around it.
    pub fn pin(mut self, pin: Pin) -> Self {
        self.pins.push(pin);
        self
    }

    /// Says what `parse` is given. Otherwise it is text, unless it is plainly CoNLL-U or JSON.
    pub fn input(self, input: Input) -> Self {
        Options {
            input: Some(input),
            ..self
        }
    }

    /// Makes `parse` give up to this many trees for each sentence, best first.
    pub fn nbest(self, count: usize) -> Self {
        Options {
            nbest: Some(count),
            ..self
        }
    }

    /// Makes `correct` take consecutive trees over the same words as one list, and keep the best.
    pub fn from_nbest(self, from_nbest: bool) -> Self {
        Options { from_nbest, ..self }
    }

    pub(crate) fn request(&self) -> Request {
        let Options {
            method,
            trust,
            retag,
            explain,
            factorization,
            ..
        } = *self;
        Request {
            method,
            trust,
            retag,
            explain,
            factorization,
        }
    }

    pub(crate) fn cutting(&self) -> Cutting {
        match self.input {
            Some(Input::Lines) => Cutting::Lines,
            Some(Input::Tokenized) => Cutting::Words,
            _ => Cutting::Prose,
        }
    }

    pub(crate) fn check(&self) -> Result<(), Error> {
        if self
            .nbest
            .is_some_and(|count| !(1..=MAX_NBEST).contains(&count))
        {
            return Err(Error::new(
                ErrorKind::Options,
                None,
                format!("nbest must be from 1 to {MAX_NBEST}"),
            ));
        }
        let is_label = |label: &str| {
            !label.is_empty()
                && !label.contains(|mark: char| mark.is_whitespace() || mark.is_control())
        };
        for Pin {
            word,
            head,
            deprel,
            upos,
            ..
        } in &self.pins
        {
            let fault = match deprel {
                None if head.is_none() && upos.is_none() => {
                    "has no head, label or tag; give it one"
                }
                _ if upos
                    .as_deref()
                    .is_some_and(|tag| !is_label(tag) || tag == "_") =>
                {
                    "has an empty tag, or one with a space; write it as in CoNLL-U"
                }
                Some(label) if !is_label(label) => {
                    "has an empty label, or one with a space; write it as in CoNLL-U"
                }
                _ => continue,
            };
            return Err(Error::new(
                ErrorKind::Pins,
                None,
                format!("the pin on word {word} {fault}"),
            ));
        }
        Ok(())
    }
}
