//! Holds the lines of a CoNLL-U file to the format, as the UD validator does at its levels 1 to 3.
//!
//! The readers mend or pass over what they can; this mends nothing. The validator's rules of
//! syntax are in [`crate::rules`].

mod cells;
mod comments;
mod graphs;
mod layout;
mod requirement;
mod table;
#[cfg(test)]
mod tests;

pub use requirement::is_about_scheme;

use super::columns::{DEPREL, FORM, HEAD, number};
use super::conllu::comment_value;
use super::source::Line;
use crate::sentence::nfc::compose;
use crate::sentence::{BLANK, MAX_WORDS};
use requirement::Requirement::{self, *};
use std::sync::Arc;
use table::{Lapse, Lapses, Table};

/// One place where a file is not valid.
#[derive(Clone, Debug)]
pub struct Fault {
    /// The name of the validator's test.
    pub rule: &'static str,
    pub message: &'static str,
    pub line: usize,
    /// The name of a column, or `comment` or `line`.
    pub column: &'static str,
    pub value: String,
    /// The `sent_id`, or else the number.
    pub sentence: String,
    pub sentence_number: usize,
    /// The line of the sentence's first word.
    pub first_line: usize,
    pub forms: Arc<[String]>,
    /// The word on that line or next after it, or else the last. It counts from 1.
    pub word: usize,
    pub head: Option<usize>,
    pub deprel: String,
}

#[derive(Default)]
pub struct Validator {
    faults: Vec<Fault>,
    /// The sentence so far, and what is wrong with its lines.
    lines: Vec<Line>,
    lapses: Lapses,
    has_rows: bool,
    sentences: usize,
    last_line: usize,
    ids: comments::Ids,
    graphs: graphs::Graphs,
    /// Where the faults of the whole file are reported.
    first_sentence: Option<Vec<Line>>,
    has_carriage_returns: bool,
}

impl Validator {
    pub fn take(&mut self, line: &Line) {
        self.last_line = line.number;
        let text = line.text.as_str();
        if line.end.starts_with('\r') && !std::mem::replace(&mut self.has_carriage_returns, true) {
            self.note(NonUnixNewline);
        }
        if text.trim().is_empty() {
            match (text.is_empty(), self.has_rows, self.lines.is_empty()) {
                (false, ..) => self.note(PseudoEmptyLine),
                (_, false, true) => self.note(ExtraEmptyLine),
                (_, false, false) => self.note(EmptySentence),
                _ => {}
            }
            if self.has_rows || !self.lines.is_empty() {
                self.end_sentence();
            }
            return;
        }
        if compose(text).is_some() {
            self.note(UnicodeNormalization);
        }
        match text.as_bytes()[0] {
            b'#' if self.has_rows => return self.note(MisplacedComment),
            b'#' => {}
            b'0'..=b'9' => self.has_rows = true,
            _ => return self.note(InvalidLine),
        }
        self.lines.push(line.clone());
        // A file without empty lines must not be held whole.
        if self.lines.len() > 4 * MAX_WORDS {
            self.note(MissingEmptyLine);
            self.end_sentence();
        }
    }

    /// Notes a fault of the last line, unless the sentence has shown it already.
    fn note(&mut self, requirement: Requirement) {
        if self.lapses.0.iter().all(|it| it.requirement != requirement) {
            self.lapses.of_line(requirement, self.last_line, "line", "");
        }
    }

    /// Checks what only the end of the input shows.
    pub fn finish(&mut self, is_plain_utf8: bool) {
        if !self.lines.is_empty() {
            self.note(MissingEmptyLine);
            self.end_sentence();
        }
        let lapses = std::mem::take(&mut self.lapses);
        self.report(lapses, &Table::new(&[]), self.sentences.max(1));
        let mut lapses = Lapses::default();
        if !is_plain_utf8 {
            lapses.of_line(InvalidUtf, 1, "line", "");
        }
        self.graphs.finish(&mut lapses);
        let first = self.first_sentence.take().unwrap_or_default();
        self.report(lapses, &Table::new(&first), 1);
    }

    /// The faults since the last call.
    pub fn faults(&mut self) -> Vec<Fault> {
        std::mem::take(&mut self.faults)
    }

    fn end_sentence(&mut self) {
        let (lines, mut lapses) = (
            std::mem::take(&mut self.lines),
            std::mem::take(&mut self.lapses),
        );
        let table = Table::new(&lines);
        self.sentences += usize::from(std::mem::take(&mut self.has_rows));
        // Once the rows cannot be told apart, any further complaint would be a guess.
        if layout::check(&table, &mut lapses) && !table.rows.is_empty() {
            table
                .rows
                .iter()
                .for_each(|row| cells::check(row, &mut lapses));
            self.ids.check(&table, &mut lapses);
            self.graphs.check(&table, &mut lapses);
        }
        self.report(lapses, &table, self.sentences.max(1));
        self.first_sentence.get_or_insert(lines);
    }

    fn report(&mut self, mut lapses: Lapses, table: &Table, sentence_number: usize) {
        if lapses.0.is_empty() {
            return;
        }
        let words: Vec<_> = table.words().collect();
        let forms: Arc<[String]> = words.iter().map(|row| row.cells[FORM].into()).collect();
        let mut comments = table.comments.iter().rev();
        let id = comments.find_map(|line| comment_value(&line.text, "sent_id"));
        lapses.0.sort_by_key(|lapse| lapse.line);
        for Lapse {
            requirement,
            line,
            column,
            value,
        } in lapses.0
        {
            let at = words
                .partition_point(|row| row.line < line)
                .min(words.len().saturating_sub(1));
            let cell = |column: usize| words.get(at).map_or(BLANK, |row| row.cells[column]);
            self.faults.push(Fault {
                rule: requirement.name(),
                message: requirement.sentence(),
                line,
                column,
                value,
                sentence: id.map_or(sentence_number.to_string(), String::from),
                sentence_number,
                first_line: table.rows.first().map_or(line, |row| row.line),
                forms: forms.clone(),
                word: at + 1,
                head: number(cell(HEAD)),
                deprel: cell(DEPREL).into(),
            });
        }
    }
}
