//! One sentence's lines, cut into cells exactly as they stand.

use super::requirement::Requirement;
use crate::formats::columns::{Id, NAMES};
use crate::formats::source::Line;
use crate::sentence::BLANK;
use crate::sentence::split::split_bytes;

pub struct Row<'a> {
    pub line: usize,
    /// Blank where the line is too short.
    pub cells: [&'a str; 10],
    pub width: usize,
    /// `None` unless it is written as the format asks.
    pub id: Option<Id>,
}

pub struct Table<'a> {
    pub comments: &'a [Line],
    pub rows: Vec<Row<'a>>,
}

/// A whole number without a sign or a leading zero.
pub fn plain_number(text: &str) -> Option<usize> {
    let is_plain =
        text.bytes().all(|byte| byte.is_ascii_digit()) && (text == "0" || !text.starts_with('0'));
    text.parse::<u32>()
        .ok()
        .filter(|_| is_plain)
        .map(|number| number as usize)
}

/// An ID, or the head in DEPS. The root is word 0.
pub fn plain_id(text: &str) -> Option<Id> {
    let positive = |text: &str| plain_number(text).filter(|&number| number > 0);
    match (text.split_once('-'), text.split_once('.')) {
        (Some((first, last)), _) => Some(Id::Range(positive(first)?, positive(last)?)),
        (_, Some((after, place))) => Some(Id::Empty(plain_number(after)?, positive(place)?)),
        _ => plain_number(text).map(Id::Word),
    }
}

impl<'a> Table<'a> {
    /// The comments come first.
    pub fn new(lines: &'a [Line]) -> Self {
        let (comments, rows) =
            lines.split_at(lines.partition_point(|line| line.text.starts_with('#')));
        let row = |line: &'a Line| {
            let (mut cells, mut width) = ([BLANK; 10], 0);
            for cell in split_bytes(&line.text, b'\t') {
                cells
                    .get_mut(width)
                    .into_iter()
                    .for_each(|place| *place = cell);
                width += 1;
            }
            let id = plain_id(cells[0]).filter(|&id| id != Id::Word(0));
            Row {
                line: line.number,
                cells,
                width,
                id,
            }
        };
        Table {
            comments,
            rows: rows.iter().map(row).collect(),
        }
    }

    pub fn words(&self) -> impl Iterator<Item = &Row<'a>> + Clone {
        (self.rows.iter()).filter(|row| matches!(row.id, Some(Id::Word(_)) | None))
    }

    /// The words and the empty nodes.
    pub fn nodes(&self) -> impl Iterator<Item = &Row<'a>> + Clone {
        (self.rows.iter()).filter(|row| !matches!(row.id, Some(Id::Range(..))))
    }
}

/// A fault, before it is placed in its sentence.
pub struct Lapse {
    pub requirement: Requirement,
    pub line: usize,
    pub column: &'static str,
    pub value: String,
}

#[derive(Default)]
pub struct Lapses(pub Vec<Lapse>);

impl Lapses {
    pub fn of_line(
        &mut self,
        requirement: Requirement,
        line: usize,
        column: &'static str,
        value: &str,
    ) {
        let is_repeated = (self.0.last())
            .is_some_and(|last| (last.requirement, last.line) == (requirement, line));
        if !is_repeated {
            let value = value.into();
            self.0.push(Lapse {
                requirement,
                line,
                column,
                value,
            });
        }
    }

    pub fn of_cell(&mut self, requirement: Requirement, row: &Row, column: usize) {
        self.of_line(requirement, row.line, NAMES[column], row.cells[column]);
    }

    /// Returns `holds`.
    pub fn unless(
        &mut self,
        holds: bool,
        requirement: Requirement,
        row: &Row,
        column: usize,
    ) -> bool {
        if !holds {
            self.of_cell(requirement, row, column);
        }
        holds
    }
}
