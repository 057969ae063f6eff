//! Edits the comments of a sentence. `# text` is not edited here, since it follows the words.

use super::cells;
use crate::formats::conllu::comment_value;

fn is_text(comment: &str) -> bool {
    comment_value(comment, "text").is_some()
}

/// An empty value removes the comment.
pub fn set(comments: &mut Vec<String>, key: &str, value: &str) -> Result<(), String> {
    let (key, value) = (cells::text(key, "key")?, cells::line(value, "comment")?);
    if key == "text" || key.contains('=') {
        return Err(format!("“{key}” cannot be set as a comment."));
    }
    let line = Some(format!("# {key} = {value}")).filter(|_| !value.is_empty());
    let place = comments
        .iter()
        .position(|old| comment_value(old, &key).is_some());
    let end = comments.len();
    comments.splice(place.map_or(end..end, |at| at..at + 1), line);
    Ok(())
}

/// Lines that the sentence has already keep their bytes, and `# text` keeps its place.
pub fn replace(comments: &mut Vec<String>, typed: &str) -> Result<(), String> {
    let mut lines = Vec::new();
    for line in typed.lines().filter(|line| !line.trim().is_empty()) {
        lines.push(match cells::line(line, "comment") {
            _ if comments.iter().any(|old| old == line) => line.into(),
            Ok(tidy) if !tidy.starts_with('#') => format!("# {tidy}"),
            tidy => tidy?,
        });
    }
    let text = comments.iter().position(|old| is_text(old));
    if lines.iter().any(|line| is_text(line)) {
        return Err("The text follows the words: change their forms instead.".into());
    } else if let Some(at) = text {
        lines.insert(at.min(lines.len()), comments[at].clone());
    }
    *comments = lines;
    Ok(())
}
