//! Writes CoNLL-U, and reads the comments and items that have a meaning in it.

use crate::sentence::{BLANK, Sentence, item_value};
use std::fmt::Write;

/// Appends the sentence and the blank line that ends it.
pub fn write(sentence: &Sentence, out: &mut String) {
    let mut tokens = sentence.multiwords.iter().peekable();
    let mut nodes = sentence.empty_nodes.iter().peekable();
    out.extend(sentence.comments.iter().flat_map(|comment| [comment, "\n"]));
    // Writing to a string cannot fail.
    for (id, word) in (1..).zip(&sentence.words) {
        while let Some(node) = nodes.next_if(|node| node.after < id) {
            out.extend([&node.line, "\n"]);
        }
        if let Some(token) = tokens.next_if(|token| token.first == id) {
            _ = writeln!(
                out,
                "{id}-{}\t{}\t{}\t{}",
                token.last, token.form, token.middle, token.misc
            );
        }
        _ = write!(out, "{id}\t");
        out.extend(
            [&word.form, &word.lemma, &word.upos, &word.xpos, &word.feats]
                .iter()
                .flat_map(|cell| [cell, "\t"]),
        );
        match word.head {
            Some(head) => _ = write!(out, "{head}"),
            None => out.push_str(BLANK),
        }
        out.extend(["\t", &word.deprel, "\t", &word.deps, "\t", &word.misc, "\n"]);
    }
    out.extend(nodes.flat_map(|node| [&node.line, "\n"]));
    out.push('\n');
}

/// The value of a `# key = value` comment.
pub fn comment_value<'a>(comment: &'a str, key: &str) -> Option<&'a str> {
    Some(
        comment
            .strip_prefix('#')?
            .trim_start()
            .strip_prefix(key)?
            .trim_start()
            .strip_prefix('=')?
            .trim(),
    )
}

/// The value of the sentence's last `# key = value` comment.
pub fn metadata<'a>(sentence: &'a Sentence, key: &str) -> Option<&'a str> {
    sentence
        .comments
        .iter()
        .rev()
        .find_map(|comment| comment_value(comment, key))
}

/// A token as it stands in the text: one word, or a multiword token.
pub struct Token<'a> {
    pub form: &'a str,
    pub misc: &'a str,
    /// Its positions in `Sentence::words`.
    pub words: std::ops::Range<usize>,
}

pub fn tokens(sentence: &Sentence) -> impl Iterator<Item = Token<'_>> {
    let (mut multiwords, mut next) = (sentence.multiwords.iter().peekable(), 0);
    std::iter::from_fn(move || {
        let word = sentence.words.get(next)?;
        let token = match multiwords.next_if(|token| token.first == next + 1) {
            Some(token) => Token {
                form: &token.form,
                misc: &token.misc,
                words: next..token.last,
            },
            None => Token {
                form: &word.form,
                misc: &word.misc,
                words: next..next + 1,
            },
        };
        next = token.words.end;
        Some(token)
    })
}

/// The sentence's `# text`, or else its tokens with their spacing.
pub fn text(sentence: &Sentence) -> String {
    metadata(sentence, "text")
        .map(String::from)
        .unwrap_or_else(|| {
            let space = |token: &Token| {
                if item_value(token.misc, "SpaceAfter") == Some("No") {
                    ""
                } else {
                    " "
                }
            };
            tokens(sentence)
                .flat_map(|token| [token.form, space(&token)])
                .collect::<String>()
                .trim_end()
                .into()
        })
}

/// Adds the `sent_id` and the `text` that CoNLL-U asks for. Where there is a text, the tokens take its spacing.
pub fn complete(sentence: &mut Sentence, id: &str) {
    if metadata(sentence, "sent_id").is_none() {
        sentence.comments.push(format!("# sent_id = {id}"));
    }
    let Some(mut rest) = metadata(sentence, "text") else {
        let text = text(sentence);
        return sentence.comments.push(format!("# text = {text}"));
    };
    let mut joined = Vec::new();
    for token in tokens(sentence) {
        let Some(after) = rest.trim_start().strip_prefix(token.form) else {
            return;
        };
        rest = after;
        if rest.starts_with(|next: char| !next.is_whitespace()) {
            joined.push(token.words.start);
        }
    }
    for at in joined {
        let mut multiwords = sentence.multiwords.iter_mut();
        let misc = match multiwords.find(|token| token.first == at + 1) {
            Some(token) => &mut token.misc,
            None => &mut sentence.words[at].misc,
        };
        set_item(misc, "SpaceAfter", Some("No"));
    }
}

/// Sets or removes one `Key=Value` item of a column, leaving the others as they are.
pub fn set_item(column: &mut String, key: &str, value: Option<&str>) {
    let new = value.map(|value| format!("{key}={value}"));
    let mut new = new.as_deref();
    let old = column.split('|').filter(|_| column != BLANK);
    let mut items: Vec<&str> = old
        .filter_map(|item| {
            if item_value(item, key).is_some() {
                new.take()
            } else {
                Some(item)
            }
        })
        .collect();
    items.extend(new);
    *column = if items.is_empty() {
        BLANK.into()
    } else {
        items.join("|")
    };
}

/// A number with a fixed count of decimals. Halves round up, and zero has no sign.
pub fn decimal(value: f32, places: usize) -> String {
    let scale = 10f64.powi(places as i32);
    format!(
        "{:.places$}",
        (f64::from(value) * scale).round() / scale + 0.0
    )
}
