//! Bytes to sentences and back. See `docs/formats.md`.
//!
//! [`source`] turns bytes into lines, [`table`] and [`json`] turn lines into rows of ten columns,
//! and [`rows`] checks those and makes a sentence.

mod accents;
mod codepage;
mod columns;
pub mod conllu;
pub mod convert;
mod diagnose;
mod gzip;
mod json;
mod lint;
mod notices;
mod rows;
mod source;
mod table;
pub mod text;
mod wide;

pub use accents::compose;
pub use notices::Notices;
pub use source::{Encoding, Source};

use crate::error::Error;
use crate::sentence::Sentence;

/// The most bytes that the lines of one sentence, or one JSON document, may hold.
const MAX_ENTRY_BYTES: usize = 32 << 20;
/// The most rows that are gathered in search of a sentence's end.
const MAX_ENTRY_ROWS: usize = 100_000;

/// One sentence of the input.
#[derive(Debug)]
pub struct Entry {
    /// The line of its first word.
    pub line: usize,
    pub content: Result<Sentence, Unreadable>,
}

/// A sentence that could not be read.
#[derive(Clone, Debug)]
pub struct Unreadable {
    pub error: Error,
    /// Its lines as they came, each with a line feed.
    pub source: String,
}

/// Reads any supported format, a sentence at a time.
pub struct Reader<'r> {
    pub source: Source<'r>,
    format: Format,
}

enum Format {
    Table(Box<table::TableReader>),
    Json(json::JsonReader),
    Empty,
}

impl<'r> Reader<'r> {
    /// Finds the format from the first lines.
    pub fn new(mut source: Source<'r>) -> Result<Self, Error> {
        let sample = source.sample()?;
        let format = if let Some(title_lines) = json::start(&sample) {
            Format::Json(json::JsonReader::new(title_lines))
        } else if let Some(table) = table::TableReader::sniff(&sample) {
            Format::Table(Box::new(table))
        } else {
            diagnose::unknown_format(&sample).map_or(Ok(Format::Empty), Err)?
        };
        Ok(Reader { source, format })
    }

    /// The next sentence. An error means that nothing further can be read.
    pub fn next_entry(&mut self) -> Result<Option<Entry>, Error> {
        match &mut self.format {
            Format::Table(table) => table.next_entry(&mut self.source),
            Format::Json(json) => json.next_entry(&mut self.source),
            Format::Empty => Ok(None),
        }
    }

    /// Every remaining sentence, or the first fault.
    pub fn read_all(&mut self) -> Result<Vec<Sentence>, Error> {
        let mut sentences = Vec::new();
        while let Some(entry) = self.next_entry()? {
            sentences.push(entry.content.map_err(|unreadable| unreadable.error)?);
        }
        sentences.retain(|sentence| !sentence.words.is_empty());
        Ok(sentences)
    }
}

/// Whether the input is plainly annotation rather than running text.
pub fn is_annotated(source: &mut Source) -> Result<bool, Error> {
    let sample = source.sample()?;
    Ok(json::holds_words(&sample) || table::holds_trees(&sample))
}
