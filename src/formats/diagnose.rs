//! Names what the input is when it is not something that can be read.

use super::columns;
use super::source::{Line, MAX_LINE_BYTES};
use super::{MAX_ENTRY_BYTES, MAX_ENTRY_ROWS};
use crate::error::{Error, ErrorKind};

pub fn long_line(number: usize) -> Error {
    let cure = "check that the file has kept its line breaks";
    Error::at(
        number,
        format!("the line is longer than the limit of {MAX_LINE_BYTES} bytes; {cure}"),
    )
}

pub fn long_sentence(number: usize) -> Error {
    let limit = format!("the limit of {MAX_ENTRY_ROWS} lines or {MAX_ENTRY_BYTES} bytes");
    Error::at(
        number,
        format!("this sentence runs past {limit}; split it with blank lines"),
    )
}

/// Says what lines without any row look like. `None` if there are none.
pub fn unknown_format(sample: &[Line]) -> Option<Error> {
    let first = sample.first()?;
    let Some(line) = sample
        .iter()
        .find(|line| !line.text.trim_start().starts_with('#'))
        .or(first.is_cut.then_some(first))
    else {
        return Some(Error::at(
            first.number,
            "the input has comments but no words; check that it is the whole file",
        ));
    };
    let text = line.text.trim();
    let message = if line.is_cut {
        return Some(long_line(line.number));
    } else if text.starts_with('<') && text.contains('>') {
        "this is XML or HTML, not CoNLL-U; download the raw file, or export it as CoNLL-U"
    } else if text.starts_with("version https://git-lfs") {
        "this is a Git LFS pointer, not the file itself; run `git lfs pull`"
    } else if columns::header_without_words(text).is_some() {
        "this header names no column of words; call that column FORM, token or word"
    } else if text.contains('\t') {
        "these columns are not CoNLL-U; give each word a line that starts with its number, or add a header row \
         that names the columns (ID, FORM, HEAD, DEPREL)"
    } else {
        let message = "this looks like plain text, not CoNLL-U or JSON, so it has no trees; use `parse` to make them";
        return Some(Error::new(ErrorKind::PlainText, Some(line.number), message));
    };
    Some(Error::at(line.number, message))
}
