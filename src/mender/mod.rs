//! The library's face: bytes and options in, a document out. The command and the wasm module share it.

#[cfg(any(all(test, feature = "cli"), target_arch = "wasm32"))]
pub(crate) mod again;
mod bracketed;
pub(crate) mod decisions;
mod document;
mod feed;
pub(crate) mod fit;
#[cfg(any(feature = "cli", target_arch = "wasm32"))]
mod intake;
pub(crate) mod json;
#[cfg(feature = "packs")]
pub(crate) mod languages;
mod lists;
mod options;
mod proofread;
#[cfg(any(test, target_arch = "wasm32"))]
pub(crate) mod share;
mod stream;
mod task;
#[cfg(all(test, feature = "train"))]
mod tests;
pub mod view;

pub use document::Document;
#[cfg(any(feature = "cli", target_arch = "wasm32"))]
pub(crate) use intake::Intake;

#[cfg(feature = "cli")]
pub(crate) use options::MAX_NBEST;
pub use options::{Input, Options, Pin};
pub use stream::Stream;

use crate::correct::model::Model;
use crate::error::Error;
use crate::formats::{self, Source};
use std::io::Read;
use std::sync::Arc;
use task::Task;

/// Corrects and parses one language. Clones share the loaded pack.
#[derive(Clone)]
pub struct Mender {
    model: Arc<Model>,
}

impl Mender {
    /// Loads a pack.
    pub fn from_bytes(pack: &[u8]) -> Result<Mender, Error> {
        Ok(Mender::of(Model::from_bytes(pack)?))
    }

    pub(crate) fn of(model: Model) -> Mender {
        Mender {
            model: Arc::new(model),
        }
    }

    pub(crate) fn model(&self) -> Arc<Model> {
        self.model.clone()
    }

    /// Loads the built-in pack for a language code such as `en`.
    #[cfg(feature = "packs")]
    pub fn built_in(language: &str) -> Result<Mender, Error> {
        Mender::from_bytes(languages::pack(language)?)
    }

    /// The pack's language code, or `und` if it was trained without one.
    pub fn language(&self) -> &str {
        &self.model.info.language
    }

    /// Who made the pack's training data, and under which licences.
    pub fn credits(&self) -> &str {
        &self.model.info.credits
    }

    /// The labels of the pack's training trees.
    pub fn labels(&self) -> &[String] {
        &self.model.info.labels
    }

    /// Corrects a parser's output: CoNLL-U, a relative of it, or JSON.
    pub fn correct(&self, input: &[u8], options: &Options) -> Result<Document, Error> {
        self.correct_stream(input, options)?.collect()
    }

    /// Parses running text, or the words of an annotated file anew.
    pub fn parse(&self, input: &[u8], options: &Options) -> Result<Document, Error> {
        self.parse_stream(input, options)?.collect()
    }

    /// Like [`correct`](Self::correct), in constant memory.
    pub fn correct_stream<'r>(
        &self,
        input: impl Read + Send + 'r,
        options: &Options,
    ) -> Result<Stream<'r>, Error> {
        Stream::new(
            self.model.clone(),
            input,
            options,
            if options.from_nbest {
                Task::Rank
            } else {
                Task::Correct
            },
        )
    }

    /// Like [`parse`](Self::parse), in constant memory.
    pub fn parse_stream<'r>(
        &self,
        input: impl Read + Send + 'r,
        options: &Options,
    ) -> Result<Stream<'r>, Error> {
        Stream::new(
            self.model.clone(),
            input,
            options,
            options.nbest.map_or(Task::Parse, Task::Nbest),
        )
    }
}

impl std::fmt::Debug for Mender {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.debug_struct("Mender")
            .field("language", &self.language())
            .finish_non_exhaustive()
    }
}

/// Whether the input is plainly annotation, for [`Mender::correct`], rather than text for [`Mender::parse`].
pub fn is_annotated(input: &[u8]) -> bool {
    Source::open(input, "", None)
        .and_then(|mut source| formats::is_annotated(&mut source))
        .unwrap_or(false)
}
