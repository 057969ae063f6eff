//! The first lines that say something about the format.

use super::MAX_ENTRY_BYTES;
use super::source::{Line, MAX_LINE_BYTES, Source};
use crate::error::Error;

const TELLING_LINES: usize = 500;
/// How many comments and lines of bare marks are kept beside the telling lines.
const OTHER_LINES: usize = 2000;
/// How far the search goes. What it passes stays in memory until it is read.
const MAX_LINES: usize = 1_000_000;

/// Whether the line could hold a word: it is not blank, a comment or a row of empty cells.
fn is_telling(text: &str) -> bool {
    let text = text.trim_start_matches(['\u{feff}', '>', '"', '|', ' ', '\t']);
    !text.starts_with('#') && text.contains(char::is_alphanumeric)
}

/// The first lines but the blank ones, left unread. It is empty only if the whole input is blank.
pub fn sample(source: &mut Source) -> Result<Vec<Line>, Error> {
    let mut lines = Vec::new();
    let (mut telling, mut telling_bytes, mut all_bytes) = (0, 0, 0);
    for distance in 0..MAX_LINES {
        let Some(line) = source.peek(distance)? else {
            return Ok(lines);
        };
        if is_telling(&line.text) {
            telling += 1;
            telling_bytes += line.text.len();
            lines.push(line.clone());
        } else if line.text.contains("global.columns")
            || (lines.len() - telling < OTHER_LINES && !line.text.trim().is_empty())
        {
            lines.push(line.clone());
        }
        all_bytes += line.text.len();
        if telling >= TELLING_LINES
            || telling_bytes >= MAX_LINE_BYTES
            || all_bytes > MAX_ENTRY_BYTES
        {
            break;
        }
    }
    if telling == 0 {
        let cause =
            format!("no word comes in the first {MAX_LINES} lines or {MAX_ENTRY_BYTES} bytes");
        return Err(Error::at(
            1,
            format!("{cause}, so the format is unknown; delete the blank lines and comments there"),
        ));
    }
    Ok(lines)
}
