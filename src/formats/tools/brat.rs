//! brat's standoff files, which point into a text that is kept elsewhere.

use super::block::content;
use crate::error::Error;
use crate::formats::columns::number;
use crate::formats::source::Line;

/// Whether the line is a span such as `T1 NOUN 4 9 baker`, or a relation such as `R1 det Arg1:T2 Arg2:T1`.
fn is_annotation(line: &Line) -> bool {
    let cells = content(line).split(['\t', ' ', ',', ';', '"']);
    let cells: Vec<&str> = cells.filter(|cell| !cell.is_empty()).take(4).collect();
    let is_id = |cell: &str, kind| cell.strip_prefix(kind).and_then(number).is_some();
    match cells[..] {
        [id, _, start, end] if is_id(id, 'T') => number(start).zip(number(end)).is_some(),
        [id, _, from, to] if is_id(id, 'R') => from.contains(":T") && to.contains(":T"),
        _ => false,
    }
}

pub fn refusal(sample: &[Line]) -> Option<Error> {
    let first = sample.iter().take(12).find(|line| is_annotation(line))?;
    let message = "this is a brat standoff file, which has neither the whole text nor its sentences; convert it \
        and its .txt file to CoNLL-U, or give the .txt file to `parse`";
    let count = sample.iter().filter(|line| is_annotation(line)).count();
    // Attributes and notes may outnumber the spans.
    (count * 8 >= sample.len()).then(|| Error::at(first.number, message))
}
