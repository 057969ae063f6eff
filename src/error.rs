//! What goes wrong, and what is only worth a remark.

use serde::Serialize;
use std::fmt;

/// What an [`Error`] is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input cannot be read.
    Input,
    /// Trees were wanted, and the input is running text.
    PlainText,
    /// The input is in another language or annotation scheme than the pack.
    Misfit,
    /// The pins contradict each other or name something that is not there.
    Pins,
    /// The options are out of range or do not go together.
    Options,
    /// The pack cannot be loaded.
    Pack,
    /// The operating system could not deliver the input.
    Io,
}

impl ErrorKind {
    /// A stable name, such as `plain-text`.
    pub fn name(self) -> &'static str {
        match self {
            ErrorKind::Input => "input",
            ErrorKind::PlainText => "plain-text",
            ErrorKind::Misfit => "misfit",
            ErrorKind::Pins => "pins",
            ErrorKind::Options => "options",
            ErrorKind::Pack => "pack",
            ErrorKind::Io => "io",
        }
    }
}

/// Why a call failed. It displays as the place, the cause and the cure.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    kind: ErrorKind,
    line: Option<usize>,
    message: String,
}

impl Error {
    pub(crate) fn new(kind: ErrorKind, line: Option<usize>, message: impl Into<String>) -> Self {
        Error {
            kind,
            line,
            message: printable(&message.into()),
        }
    }

    /// A fault on one line of the input.
    pub(crate) fn at(line: usize, message: impl Into<String>) -> Self {
        Error::new(ErrorKind::Input, Some(line), message)
    }

    /// What the error is about.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The line of the input, counting from 1.
    pub fn line(&self) -> Option<usize> {
        self.line
    }

    /// The cause and the cure, without the line.
    pub fn message(&self) -> &str {
        &self.message
    }
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_at(self.line, &self.message, out)
    }
}

impl std::error::Error for Error {}

/// What a [`Notice`] is about. `docs/formats.md` lists them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Topic {
    Encoding,
    Format,
    Converted,
    Repaired,
    Invalid,
    TextMismatch,
    Unreadable,
    OtherLanguage,
    OtherScheme,
    PinReleased,
    Nbest,
    Empty,
    Unlisted,
    Unchecked,
    Hint,
}

impl Topic {
    /// These never change.
    fn code(self) -> &'static str {
        match self {
            Topic::Encoding => "encoding",
            Topic::Format => "format",
            Topic::Converted => "converted",
            Topic::Repaired => "repaired",
            Topic::Invalid => "invalid",
            Topic::TextMismatch => "text-mismatch",
            Topic::Unreadable => "unreadable",
            Topic::OtherLanguage => "other-language",
            Topic::OtherScheme => "other-scheme",
            Topic::PinReleased => "pin-released",
            Topic::Nbest => "nbest",
            Topic::Empty => "empty",
            Topic::Unlisted => "unlisted",
            Topic::Unchecked => "unchecked",
            Topic::Hint => "hint",
        }
    }
}

/// A guess, a repair or a warning that did not stop the work.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Notice {
    #[serde(skip_serializing_if = "Option::is_none")]
    line: Option<usize>,
    message: String,
    code: &'static str,
}

impl Notice {
    pub(crate) fn new(topic: Topic, line: Option<usize>, message: impl Into<String>) -> Self {
        Notice {
            line,
            message: printable(&message.into()),
            code: topic.code(),
        }
    }

    /// The same, as a notice about one of several files.
    pub(crate) fn in_file(&self, name: &str) -> Self {
        Notice {
            line: None,
            message: printable(&format!("{name}: {self}")),
            code: self.code,
        }
    }

    /// A stable name for its kind, such as `other-language`. The message's wording may change.
    pub fn code(&self) -> &'static str {
        self.code
    }

    /// The line of the input, counting from 1.
    pub fn line(&self) -> Option<usize> {
        self.line
    }

    /// What happened, without the line.
    pub fn message(&self) -> &str {
        &self.message
    }
}

impl fmt::Display for Notice {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_at(self.line, &self.message, out)
    }
}

fn write_at(line: Option<usize>, message: &str, out: &mut fmt::Formatter<'_>) -> fmt::Result {
    if let Some(line) = line {
        write!(out, "line {line}: ")?;
    }
    out.write_str(message)
}

/// Spells out the characters that would steer a terminal or reorder its line.
pub(crate) fn printable(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for letter in text.chars() {
        if letter.is_control()
            || matches!(letter, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
        {
            shown.extend(letter.escape_default());
        } else {
            shown.push(letter);
        }
    }
    shown
}

/// The start of a user's text, in quotes, for a message.
pub(crate) fn quoted(text: &str) -> String {
    match text.char_indices().nth(40) {
        Some((end, _)) => format!("\"{}...\"", &text[..end]),
        None => format!("\"{text}\""),
    }
}

/// `1 word` or `2 words`.
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
