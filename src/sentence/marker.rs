//! What comes before an item of a list or a numbered example, and is no part of its syntax: `•`, `(1) a. *`.

use super::Word;

/// As in `(1) a. *`.
pub const MOST_LABELS: usize = 3;

/// Whether `label` is one such as `•`, `(12a)`, `b)` or `3.`, given what comes `next`.
pub fn is_label(label: &str, next: &str) -> bool {
    if let Some(count) = label.strip_suffix(')') {
        is_count(count.strip_prefix('(').unwrap_or(count))
    } else if let Some(count) = label.strip_suffix('.') {
        // Czech `5. května` is a date, and `c. 1900` a year.
        let is_date = count.starts_with(char::is_numeric) && next.starts_with(char::is_lowercase);
        is_count(count) && !is_date && !next.starts_with(char::is_numeric)
    } else {
        matches!(
            label,
            "*" | "-" | "–" | "—" | "+" | "•" | "◦" | "‣" | "▪" | "·"
        )
    }
}

fn is_count(count: &str) -> bool {
    let number = count.trim_end_matches(|letter: char| letter.is_ascii_lowercase());
    let is_number =
        (1..=3).contains(&number.len()) && number.bytes().all(|byte| byte.is_ascii_digit());
    is_number && count.len() <= number.len() + 1
        || matches!(count.as_bytes(), [b'a'..=b'h'])
        || (1..=4).contains(&count.len()) && count.bytes().all(|byte| b"ivx".contains(&byte))
}

/// Whether a mark is one by which linguists judge an example.
pub fn is_judgement(mark: &str) -> bool {
    matches!(mark, "*" | "?" | "??" | "#" | "%")
}

/// The place of one of a marker's words in the tree.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct MarkerWord {
    pub is_punctuation: bool,
    /// The number or letter that it goes with. Without one, it hangs from the sentence's main word.
    pub head: Option<usize>,
}

/// The words of the marker that a sentence starts with. A dash is left to the parser: treebanks have many.
pub fn marker(words: &[Word]) -> Vec<MarkerWord> {
    let mut marker = Vec::new();
    for _ in 0..MOST_LABELS + 1 {
        let rest = &words[marker.len()..];
        let Some(length) = label_length(rest) else {
            break;
        };
        let is_punctuation = |word: &Word| !word.form.contains(char::is_alphanumeric);
        let count = rest[..length].iter().position(|word| !is_punctuation(word));
        let head = count.map(|at| marker.len() + at + 1);
        marker.extend(
            rest[..length]
                .iter()
                .map(is_punctuation)
                .map(|is_punctuation| MarkerWord {
                    is_punctuation,
                    head: head.filter(|_| is_punctuation),
                }),
        );
    }
    let has_item = || {
        words[marker.len()..]
            .iter()
            .any(|word| word.form.contains(char::is_alphabetic))
    };
    if !marker.is_empty() && has_item() {
        marker
    } else {
        Vec::new()
    }
}

fn label_length(words: &[Word]) -> Option<usize> {
    let first = words
        .first()
        .filter(|word| word.form.len() <= "(123a)".len())?;
    if matches!(first.form.as_str(), "-" | "–" | "—") {
        return None;
    }
    let mut label = String::new();
    let length = words.windows(2).take(3).position(|pair| {
        label += &pair[0].form;
        is_label(&label, &pair[1].form) || is_judgement(&label)
    });
    length.map(|at| at + 1)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn heads(text: &str) -> Vec<Option<usize>> {
        let words: Vec<Word> = text.split(' ').map(Word::new).collect();
        marker(&words).iter().map(|word| word.head).collect()
    }

    #[test]
    fn brackets_go_with_their_number_and_dates_and_bare_numbers_are_no_markers() {
        assert_eq!(heads("( 1 ) a. * Go"), [Some(2), None, Some(2), None, None]);
        for text in [
            "5 . května",
            "c. 1900 it fell",
            "( 1 ) .",
            "a dog barks",
            "- Yes",
            "*",
        ] {
            assert_eq!(heads(text), [], "{text}");
        }
    }
}
