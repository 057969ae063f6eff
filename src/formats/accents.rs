//! Joins European letters to their combining accents, as Unicode's form NFC does.

use crate::sentence::text;

/// The text with its accents joined, or `None` if that changes nothing.
pub fn compose(text: &str) -> Option<String> {
    // Every mark that is joined starts with this byte.
    if !text.as_bytes().contains(&0xcc) {
        return None;
    }
    let mut composed = String::with_capacity(text.len());
    let mut letters = text.chars().peekable();
    while let Some(letter) = letters.next() {
        let joined = letters.peek().and_then(|&mark| join(letter, mark));
        if joined.is_some() {
            letters.next();
        }
        composed.push(joined.unwrap_or(letter));
    }
    (composed != text).then_some(composed)
}

fn join(letter: char, mark: char) -> Option<char> {
    let joined = text::compose(letter.to_lowercase().next()?, mark)?;
    if letter.is_uppercase() {
        joined.to_uppercase().next()
    } else {
        Some(joined)
    }
}
