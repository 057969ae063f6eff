//! A sentence from a format that is not a table, before its rows are checked.

use super::columns::{FORM, MISC};
use super::conllu::set_item;
use super::rows::{Guesses, Row, assemble};
use super::{Entry, Notices, Unreadable};
use crate::error::Topic;
use crate::sentence::item_value;

pub struct RawSentence {
    pub comments: Vec<String>,
    pub rows: Vec<Row>,
}

impl RawSentence {
    pub fn bare(rows: Vec<Row>) -> RawSentence {
        RawSentence {
            comments: Vec::new(),
            rows,
        }
    }

    /// With the `# text` that the words and their `SpaceAfter` spell.
    pub fn spaced(rows: Vec<Row>) -> RawSentence {
        let space = |row: &Row| match item_value(&row.cells[MISC], "SpaceAfter") {
            Some("No") => "",
            _ => " ",
        };
        let text: String = rows
            .iter()
            .flat_map(|row| [&row.cells[FORM], space(row)])
            .collect();
        RawSentence {
            comments: vec![text_comment(&text)],
            rows,
        }
    }

    /// With the spacing that the words' offsets show.
    pub fn placed(mut rows: Vec<Row>) -> RawSentence {
        for next in 1..rows.len() {
            let spans = rows[next - 1].span.zip(rows[next].span);
            if spans.is_some_and(|(one, other)| one.end == other.start) {
                set_item(&mut rows[next - 1].cells[MISC], "SpaceAfter", Some("No"));
            }
        }
        RawSentence::spaced(rows)
    }

    pub fn entry(self, notices: &mut Notices) -> Entry {
        let RawSentence { comments, rows } = self;
        let (line, mut guesses) = (rows.first().map_or(1, |row| row.line), Guesses::new());
        let content = assemble(comments.clone(), rows.clone(), &mut guesses).map_err(|error| {
            let lines = comments
                .into_iter()
                .chain(rows.iter().map(|row| row.cells.join("\t")));
            Unreadable {
                error,
                source: lines.map(|line| line + "\n").collect(),
            }
        });
        if content.is_ok() {
            for (line, message) in guesses {
                notices.once(Topic::Format, line, message);
            }
        }
        Entry { line, content }
    }
}

pub fn text_comment(text: &str) -> String {
    let words: Vec<&str> = text.split_whitespace().collect();
    format!("# text = {}", words.join(" "))
}
