//! Bytes to sentences and back. See `docs/formats.md`.
//!
//! [`source`] turns bytes into lines, [`table`], [`json`], [`corenlp`] and [`tools`] turn lines into
//! rows of ten columns, and [`rows`] checks those and makes a sentence. [`brackets`] reads constituency trees.

pub mod brackets;
mod codepage;
mod columns;
pub mod conllu;
pub mod convert;
mod corenlp;
mod diagnose;
mod encoding;
pub mod gzip;
mod json;
mod lint;
mod notices;
mod penn;
mod raw;
mod rows;
mod sample;
mod signatures;
mod source;
mod table;
pub mod text;
mod tools;
pub mod validity;
mod wide;

pub use encoding::Encoding;
pub use notices::Notices;
pub use source::{Line, Source};

use crate::error::Error;
use crate::sentence::Sentence;

/// The most bytes that the lines of one sentence, or one JSON document, may hold.
const MAX_ENTRY_BYTES: usize = 32 << 20;
/// The most rows that are gathered in search of a sentence's end.
const MAX_ENTRY_ROWS: usize = 100_000;

/// Starts each line of an unreadable sentence from a format that is no table.
const QUOTING: &str = "# unreadable = ";

/// One sentence of the input.
#[derive(Debug)]
pub struct Entry {
    /// The line of its first word.
    pub line: usize,
    pub content: Result<Sentence, Unreadable>,
}

impl Entry {
    /// An unreadable sentence whose lines cannot stand in CoNLL-U as they are, and so become comments.
    fn quoting(error: Error, original: &str) -> Entry {
        let lines = original.lines().filter(|line| !line.trim().is_empty());
        Entry {
            line: error.line().unwrap_or(1),
            content: Err(Unreadable {
                source: lines.flat_map(|line| [QUOTING, line, "\n"]).collect(),
                error,
            }),
        }
    }
}

/// A sentence that could not be read.
#[derive(Clone, Debug)]
pub struct Unreadable {
    pub error: Error,
    /// Its lines as they came, each with a line feed.
    pub source: String,
}

impl Unreadable {
    /// Its lines as they stand among other sentences.
    pub fn conllu(&self) -> String {
        let lines = self.source.split_inclusive('\n');
        lines
            .filter(|line| !line.trim().is_empty())
            .chain(["\n"])
            .collect()
    }
}

/// Reads any supported format, a sentence at a time.
pub struct Reader<'r> {
    pub source: Source<'r>,
    format: Format,
}

enum Format {
    Table(Box<table::TableReader>),
    Json(Box<json::JsonReader>),
    CoreNlp,
    Tool(tools::ToolReader),
    Brackets(brackets::BracketReader),
    Empty,
}

impl<'r> Reader<'r> {
    /// Finds the format from the first lines.
    pub fn new(mut source: Source<'r>) -> Result<Self, Error> {
        let sample = sample::sample(&mut source)?;
        // A short table with padded cells can be as full of controls as a binary file.
        if source.looks_binary && !table::holds_trees(&sample) {
            return Err(signatures::binary());
        }
        let format = if corenlp::is_found(&sample) {
            Format::CoreNlp
        } else if let Some(reader) = tool_reader(&sample) {
            Format::Tool(reader?)
        } else if let Some(first_line) = json::start(&sample) {
            Format::Json(Box::new(json::JsonReader::new(first_line)))
        } else if brackets::is_found(&sample) && !table::holds_trees(&sample) {
            Format::Brackets(brackets::BracketReader::new(&sample, &mut source))
        } else if let Some(table) = table::TableReader::sniff(&sample) {
            Format::Table(Box::new(table))
        } else {
            diagnose::unknown_format(&sample).map_or(Ok(Format::Empty), Err)?
        };
        Ok(Reader { source, format })
    }

    /// Whether parsers write this format, and annotators do not. JSON may be our own export of a treebank.
    pub fn is_parsers_format(&self) -> bool {
        matches!(self.format, Format::CoreNlp)
    }

    /// Whether the sentences are constituency trees, which only a pack can turn into dependencies.
    pub fn is_bracketed(&self) -> bool {
        matches!(self.format, Format::Brackets(_))
    }

    /// Holds the lines that follow to CoNLL-U, if the input is any kind of table. Says whether it is.
    pub fn validate(&mut self) -> bool {
        let is_table = matches!(self.format, Format::Table(_) | Format::Empty);
        self.source.validator = is_table.then(Box::default);
        is_table
    }

    /// Refuses constituency trees, for those who have no pack to convert them with.
    pub fn of_dependencies(self) -> Result<Self, Error> {
        if self.is_bracketed() {
            let cure = "convert them first, with `arcmend correct --method none`";
            return Err(Error::at(
                1,
                format!("these are constituency trees, not dependencies; {cure}"),
            ));
        }
        Ok(self)
    }

    /// The next sentence. An error means that nothing further can be read.
    pub fn next_entry(&mut self) -> Result<Option<Entry>, Error> {
        match &mut self.format {
            Format::Table(table) => table.next_entry(&mut self.source),
            Format::Json(json) => json.next_entry(&mut self.source),
            Format::CoreNlp => corenlp::next_entry(&mut self.source),
            Format::Tool(tool) => tool.next_entry(&mut self.source),
            Format::Brackets(brackets) => brackets.next_entry(&mut self.source),
            Format::Empty => Ok(None),
        }
    }

    /// The next sentence that has words. One that cannot be read is an error.
    pub fn next_sentence(&mut self) -> Result<Option<Sentence>, Error> {
        while let Some(entry) = self.next_entry()? {
            let sentence = entry.content.map_err(|unreadable| unreadable.error)?;
            if !sentence.words.is_empty() {
                return Ok(Some(sentence));
            }
        }
        Ok(None)
    }

    /// Every remaining sentence, or the first fault.
    #[cfg(feature = "train")]
    pub fn read_all(&mut self) -> Result<Vec<Sentence>, Error> {
        std::iter::from_fn(|| self.next_sentence().transpose()).collect()
    }
}

/// A table of trees may quote another format in its comments and titles.
fn tool_reader(sample: &[source::Line]) -> Option<Result<tools::ToolReader, Error>> {
    tools::ToolReader::sniff(sample).filter(|_| {
        let is_numbered = |line: &source::Line| line.text.starts_with("1\t") && table::is_row(line);
        !sample.iter().any(is_numbered)
    })
}

/// Whether the input is plainly annotation rather than running text.
pub fn is_annotated(source: &mut Source) -> Result<bool, Error> {
    let sample = sample::sample(source)?;
    Ok(corenlp::is_found(&sample)
        || tool_reader(&sample).is_some()
        || brackets::is_found(&sample)
        || json::holds_words(&sample)
        || table::holds_trees(&sample))
}
