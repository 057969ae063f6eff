//! A sentence's brackets in its comments, and back out of them.

use crate::formats::conllu::{comment_value, metadata};
use crate::sentence::Sentence;

pub const COMMENT_KEY: &str = "constituency";
/// The key of what stood in front of a tree, on its line.
pub const ID_KEY: &str = "tree_id";

/// The name that the input gave to the tree's sentence.
pub fn given_id(tree: &Sentence) -> Option<&str> {
    metadata(tree, "sent_id").or(metadata(tree, ID_KEY))
}

/// The tree that a comment holds, if it holds one.
pub fn in_comment(comment: &str) -> Option<&str> {
    comment_value(comment, COMMENT_KEY)
}

/// The tree in a sentence's comments as the Berkeley parser writes it: a line, after its ID and its
/// score if it has them, and a blank line between lists. The comments that came with it stay around it.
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
    let cells = [stated(ID_KEY), stated("score"), stated(COMMENT_KEY)];
    let line = cells.into_iter().flatten().collect::<Vec<_>>().join("\t");
    let (above, below) = comments.split_at(
        comments
            .iter()
            .rposition(|line| in_comment(line).is_some())?,
    );
    let without = |comments: &[String], keys: &[&str]| -> String {
        let is_kept = |line: &&String| keys.iter().all(|key| comment_value(line, key).is_none());
        comments
            .iter()
            .filter(is_kept)
            .flat_map(|line| [line, "\n"])
            .collect()
    };
    // A `sent_id` or a `text` below the tree is one that we added.
    let keys = [COMMENT_KEY, ID_KEY, "rank", "score", "sent_id", "text"];
    let (above, below) = (without(above, &keys[..4]), without(below, &keys));
    Some(format!("{gap}{above}{line}\n{below}"))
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
