//! Splits a line into cells.

use crate::sentence::split::split_bytes;
use std::borrow::Cow;

pub type Cells<'a> = Vec<Cow<'a, str>>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Separator {
    Tab,
    Semicolon,
    Comma,
    /// A Markdown table.
    Bar,
    Spaces,
}

impl Separator {
    /// In order of preference.
    pub const ALL: [Separator; 5] = [
        Separator::Tab,
        Separator::Semicolon,
        Separator::Comma,
        Separator::Bar,
        Separator::Spaces,
    ];

    pub fn mark(self) -> char {
        match self {
            Separator::Tab => '\t',
            Separator::Semicolon => ';',
            Separator::Comma => ',',
            Separator::Bar => '|',
            Separator::Spaces => ' ',
        }
    }

    pub fn notice(self) -> Option<&'static str> {
        match self {
            Separator::Tab => None,
            Separator::Semicolon => Some("the columns are separated by semicolons, not tabs"),
            Separator::Comma => Some("the columns are separated by commas, not tabs"),
            Separator::Bar => Some("the columns are those of a Markdown table"),
            Separator::Spaces => Some("the columns are separated by spaces, not tabs"),
        }
    }

    /// The cells, without the empty ones at the end. Between tabs, quotes count only if `quoted`.
    pub fn split(self, line: &str, quoted: bool) -> Cells<'_> {
        let mut cells: Cells = match self {
            Separator::Tab if !quoted => split_bytes(line, b'\t').map(Cow::from).collect(),
            Separator::Tab | Separator::Semicolon | Separator::Comma => {
                split_quoted(line, self.mark())
            }
            Separator::Bar => {
                let cells = line.trim().trim_matches('|').split(" | ");
                cells
                    .map(|cell| cell.trim().replace("\\|", "|").replace("\\_", "_").into())
                    .collect()
            }
            Separator::Spaces => line.split_whitespace().map(Cow::from).collect(),
        };
        while cells
            .last()
            .is_some_and(|cell| cell.trim_ascii().is_empty())
        {
            cells.pop();
        }
        cells
    }
}

/// Splits as spreadsheets quote. A quote that does not enclose a whole cell is text.
pub fn split_quoted(mut line: &str, mark: char) -> Cells<'_> {
    let mut cells = Vec::new();
    loop {
        let (cell, rest) = take_quoted(line.trim_start_matches(' '), mark).unwrap_or_else(|| {
            let (cell, rest) = line.split_at(line.find(mark).unwrap_or(line.len()));
            (cell.into(), rest)
        });
        cells.push(cell);
        match rest.strip_prefix(mark) {
            Some(rest) => line = rest,
            None => return cells,
        }
    }
}

/// The quoted cell that starts the text, and what follows it.
pub fn take_quoted(text: &str, mark: char) -> Option<(Cow<'_, str>, &str)> {
    let inside = text.strip_prefix('"')?;
    let mut end = inside.find('"')?;
    while inside[end + 1..].starts_with('"') {
        end += 2 + inside[end + 2..].find('"')?;
    }
    let (cell, rest) = (&inside[..end], inside[end + 1..].trim_start_matches(' '));
    let is_whole = (rest.is_empty() || rest.starts_with(mark)) && !cell.contains('\t');
    is_whole.then(|| (cell.replace("\"\"", "\"").into(), rest))
}

/// Whether the tab-separated lines of a sentence were quoted by a spreadsheet.
///
/// CoNLL-U itself has no quoting, so a cell that a comment shows in the text is the word itself.
pub fn are_quoted<'a>(lines: impl Iterator<Item = &'a str> + Clone) -> bool {
    let text = lines
        .clone()
        .find(|line| line.starts_with("# text"))
        .unwrap_or_default();
    let is_quoted_comment = |line: &str| line.starts_with("\"# ");
    let mut evidence = lines.clone().any(is_quoted_comment);
    let rows = lines
        .filter(|line| line.contains('"') && !line.starts_with('#') && !is_quoted_comment(line));
    for (column, cell) in rows
        .flat_map(|line| line.split('\t').enumerate())
        .filter(|(_, cell)| cell.contains('"'))
    {
        let Some((inside, _)) = take_quoted(cell, '\t') else {
            return false;
        };
        let needed_quotes = matches!(column, 1 | 5) && inside.contains(['"', ',', ';']);
        evidence |= matches!(column, 0 | 3 | 7) || (needed_quotes && !text.contains(cell));
    }
    evidence
}

/// A line without the marks that concatenation and quoting in mail or chat put around it.
pub fn undressed(line: &str) -> &str {
    let line = line
        .trim_start_matches('\u{feff}')
        .trim_end_matches('\u{1a}');
    if line == ">" {
        ""
    } else {
        line.trim_start_matches("> ")
    }
}
