//! spaCy's `Doc.to_json()`, whose tokens and sentences are offsets into the text, in code points.

use super::tokens::{self, split_trees};
use super::value::{Object, Value};
use crate::error::Error;
use crate::formats::columns::{FORM, HEAD, ID, MISC, number};
use crate::formats::conllu::set_item;
use crate::formats::raw::RawSentence;
use crate::formats::rows::Row;
use crate::sentence::{BLANK, Span};
use std::ops::Range;

/// Whether the object has a place in a text instead of a form.
pub fn is_token(token: &Object) -> bool {
    token.get("start").is_some() && tokens::row(token).cells[FORM].is_empty()
}

struct Token {
    index: usize,
    value: Value,
    bytes: Range<usize>,
    span: Span,
}

/// A place in the text, in each of its units.
#[derive(Clone, Copy, Default)]
struct Place {
    letters: usize,
    bytes: usize,
    units: usize,
}

impl Place {
    /// The place at this many code points, unless that is behind this one or past the end.
    fn moved_to(mut self, letters: usize, text: &str) -> Option<Place> {
        let mut rest = text[self.bytes..].chars();
        for _ in 0..letters.checked_sub(self.letters)? {
            let letter = rest.next()?;
            self.bytes += letter.len_utf8();
            self.units += letter.len_utf16();
        }
        Some(Place { letters, ..self })
    }
}

/// Checks the whole document at once, but makes its sentences only as they are asked for.
pub fn sentences(
    document: &Object,
    text: &str,
    tokens: &[Value],
) -> Result<impl Iterator<Item = RawSentence> + Send + use<>, Error> {
    let misfit = |line| {
        let message = "the tokens' offsets do not fit the text; export the document again";
        Error::at(line, message)
    };
    let mut starts = document
        .objects("sents")
        .filter_map(|sentence| sentence.number("start"))
        .peekable();
    let (mut groups, mut group, mut done) = (Vec::new(), Vec::new(), Place::default());
    for (index, value) in tokens.iter().enumerate() {
        let token = value.unpacked().ok_or_else(|| misfit(document.line))?;
        let places = || {
            let start = done.moved_to(token.number("start")?, text)?;
            let end = start.moved_to(token.number("end")?, text)?;
            let skips_nothing = text[done.bytes..start.bytes].trim().is_empty();
            (skips_nothing && start.bytes < end.bytes).then_some((start, end))
        };
        let (start, end) = places().ok_or_else(|| misfit(token.line))?;
        done = end;
        while starts.next_if(|&first| first <= start.letters).is_some() {
            groups.push(std::mem::take(&mut group));
        }
        group.push(Token {
            index,
            value: value.clone(),
            bytes: start.bytes..end.bytes,
            span: Span {
                start: start.units,
                end: end.units,
            },
        });
    }
    groups.push(group);
    if !text[done.bytes..].trim().is_empty() {
        return Err(misfit(document.line));
    }
    let text = text.to_owned();
    Ok(groups
        .into_iter()
        .flat_map(move |group| split_trees(group.iter().map(|token| row(token, &text)).collect()))
        .map(raw_sentence))
}

fn row(token: &Token, text: &str) -> Row {
    let mut row = tokens::row(&token.value.unpacked().unwrap_or_default());
    row.cells[FORM] = text[token.bytes.clone()].replace(['\t', '\n', '\r'], " ");
    row.span = Some(token.span);
    if number(&row.cells[ID]).is_none() {
        row.cells[ID] = token.index.to_string();
    }
    if text[token.bytes.end..].starts_with(|letter: char| !letter.is_whitespace()) {
        set_item(&mut row.cells[MISC], "SpaceAfter", Some("No"));
    }
    row
}

fn raw_sentence(mut rows: Vec<Row>) -> RawSentence {
    if rows.iter().all(|row| row.cells[HEAD] == BLANK) {
        for (id, row) in (1usize..).zip(&mut rows) {
            row.cells[ID] = id.to_string();
        }
    }
    RawSentence::spaced(rows)
}
