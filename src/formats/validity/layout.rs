//! The shape of the rows and the order of their IDs.

use super::requirement::Requirement::*;
use super::table::{Lapses, Row, Table};
use crate::formats::columns::{FORM, ID, Id, LEMMA, MISC};

/// Returns whether each row has its ten cells and its place.
pub fn check(table: &Table, lapses: &mut Lapses) -> bool {
    if let Some(row) = table.rows.iter().find(|row| row.width != 10) {
        lapses.of_line(NumberOfColumns, row.line, "line", &row.width.to_string());
        return false;
    }
    table.rows.iter().for_each(|row| spaces(row, lapses));
    let Some((requirement, row)) = misplaced(table) else {
        return true;
    };
    lapses.of_cell(requirement, row, ID);
    false
}

fn spaces(row: &Row, lapses: &mut Lapses) {
    let is_token = matches!(row.id, Some(Id::Range(..)));
    for (column, cell) in row.cells.into_iter().enumerate() {
        let mut pairs = cell.chars().zip(cell.chars().skip(1));
        let requirement = match column {
            _ if cell.is_empty() => EmptyColumn,
            _ if !cell.contains(char::is_whitespace) => continue,
            FORM | LEMMA if is_token => InvalidWhitespaceMwt,
            FORM | LEMMA | MISC if cell.starts_with(char::is_whitespace) => LeadingWhitespace,
            FORM | LEMMA | MISC if cell.ends_with(char::is_whitespace) => TrailingWhitespace,
            FORM | LEMMA | MISC
                if pairs.any(|(one, next)| one.is_whitespace() && next.is_whitespace()) =>
            {
                RepeatedWhitespace
            }
            FORM | LEMMA | MISC => continue,
            _ => InvalidWhitespace,
        };
        lapses.of_cell(requirement, row, column);
    }
}

/// The first row whose ID is not the one that is due.
fn misplaced<'t>(table: &'t Table) -> Option<(super::Requirement, &'t Row<'t>)> {
    let count = table.words().count();
    let (mut word, mut empty, mut covered, mut follows_token) = (0, 0, 0, false);
    table.rows.iter().find_map(|row| {
        let broken = match row.id {
            None => Some(InvalidWordId),
            Some(Id::Word(id)) => {
                (word, empty) = (word + 1, 0);
                (id != word).then_some(WordIdSequence)
            }
            Some(Id::Empty(after, place)) => {
                empty += 1;
                ((after, place) != (word, empty) || follows_token).then_some(MisplacedEmptyNode)
            }
            Some(Id::Range(first, last)) if first > last => Some(ReversedWordInterval),
            Some(Id::Range(_, last)) if last > count => Some(WordIntervalOut),
            Some(Id::Range(first, last)) if first <= std::mem::replace(&mut covered, last) => {
                Some(OverlappingWordIntervals)
            }
            Some(Id::Range(first, _)) => (first != word + 1).then_some(MisplacedWordInterval),
        };
        follows_token = matches!(row.id, Some(Id::Range(..)));
        Some((broken?, row))
    })
}
