//! Tells bracketed trees from other text.

use super::marks::{Mark, marks};
use super::nltk;
use super::tree::tag_start;
use crate::formats::source::Line;
use crate::formats::table::undressed;

/// What stands in front of a tree, and the rest of the line. `None` unless that is only numbers,
/// and a cell or two of a table.
pub fn opening(line: &str) -> Option<(&str, &str)> {
    let (front, tree) = line.split_at(line.find('(')?);
    let is_number = |text: &str| text.trim_end_matches(':').parse::<f64>().is_ok();
    let others = || front.trim().split('\t').filter(|cell| !is_number(cell));
    let are_cells = front.ends_with('\t') && others().count() <= 2 && !front.starts_with('#');
    (are_cells || front.split_whitespace().all(is_number)).then_some((front, tree))
}

/// Whether the line starts as only a whole tree does, and not one of its phrases.
pub fn opens_top(line: &str) -> bool {
    opening(line).is_some_and(|(front, tree)| {
        !front.trim().is_empty()
            || matches!(
                marks(tree).next(),
                Some(Mark::Open("" | "ROOT" | "TOP" | "S1"))
            )
    })
}

/// Whether a tree starts near the top, and brackets fill the lines as they do in no prose.
pub fn is_found(sample: &[Line]) -> bool {
    if nltk::is_found(sample) {
        return true;
    }
    let lines = sample.iter().map(|line| undressed(&line.text));
    let lines = lines.filter(|line| !line.starts_with('#'));
    let Some(start) = lines.clone().take(12).position(|line| line.contains('(')) else {
        return false;
    };
    let (mut phrases, mut in_lower_case, mut words, mut depth) = (0, 0, 0, 0usize);
    let (mut has_nested_word, mut tagged) = (false, 0);
    for mark in lines
        .skip(start)
        .flat_map(|line| marks(opening(line).map_or(line, |(_, tree)| tree)))
    {
        match mark {
            Mark::Open(label) => {
                (phrases, depth) = (phrases + 1, depth + 1);
                in_lower_case += usize::from(label.contains(char::is_lowercase));
            }
            Mark::Word(word) => {
                tagged += usize::from(depth > 0 && tag_start(word).is_some());
                has_nested_word |= depth > 1;
                words += 1;
            }
            Mark::Close => depth = depth.saturating_sub(1),
        }
    }
    // A few treebanks, such as AnCora, label their phrases in lower case.
    let is_labelled = in_lower_case * 2 < phrases || (phrases >= 4 && phrases > words);
    // A chunker's phrases may be few, but each of its words has a tag.
    let are_chunks = tagged > 1 && tagged * 10 >= words * 8;
    is_labelled && (are_chunks || (has_nested_word && phrases * 3 > words))
}

/// Whether the line alone holds a tree, so that another reader must not pass over it.
pub fn is_tree(line: &Line) -> bool {
    is_found(std::slice::from_ref(line))
}
