//! A sentence's brackets in its comments, and back out of them.

use crate::formats::conllu::comment_value;

pub const COMMENT_KEY: &str = "constituency";

/// The tree that a comment holds, if it holds one.
pub fn in_comment(comment: &str) -> Option<&str> {
    comment_value(comment, COMMENT_KEY)
}

/// The tree in a sentence's comments as the Berkeley parser writes it: a line, after its score if it
/// has one, and a blank line between lists.
#[cfg(feature = "cli")]
pub fn write(comments: &[String]) -> Option<String> {
    let stated = |key| {
        comments
            .iter()
            .rev()
            .find_map(|line| comment_value(line, key))
    };
    let gap = if stated("rank") == Some("1") {
        "\n"
    } else {
        ""
    };
    let score = stated("score").map_or(String::new(), |score| format!("{score}\t"));
    Some(format!("{gap}{score}{}\n", stated(COMMENT_KEY)?))
}

/// The brackets of a sentence that was left as it came, from the CoNLL-U that stands for it.
#[cfg(feature = "cli")]
pub fn restore(source: &str) -> Option<String> {
    let lines = source.lines().filter_map(|line| {
        line.strip_prefix(crate::formats::QUOTING)
            .or(in_comment(line))
    });
    let text: String = lines.flat_map(|line| [line, "\n"]).collect();
    (!text.is_empty()).then_some(text)
}
