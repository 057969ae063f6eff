//! Cuts a line of bracketed text into its brackets and words.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark<'a> {
    /// With its label, which may be empty.
    Open(&'a str),
    Word(&'a str),
    Close,
}

pub fn marks(line: &str) -> impl Iterator<Item = Mark<'_>> {
    let (mut rest, mut after_label) = (line, false);
    std::iter::from_fn(move || {
        let text = rest.trim_start();
        // Some writers leave a bracket unescaped, as in `(PUNCT ))`.
        let is_literal = after_label
            && text.len() < rest.len()
            && (text.starts_with("()") || text.starts_with("))"));
        let atom = |text: &str, is_space: fn(char) -> bool| {
            text.find(|letter| letter == '(' || letter == ')' || is_space(letter))
                .unwrap_or(text.len())
        };
        // NLTK's chunker writes a bracket and its tag as `(/(`.
        let tag = text
            .strip_prefix(['(', ')'])
            .and_then(|rest| rest.strip_prefix('/'));
        let tag_length = tag.map_or(0, |tag| match tag.as_bytes().first() {
            Some(b'(' | b')') => 1,
            _ => atom(tag, char::is_whitespace),
        });
        let (mark, length) = match text.as_bytes().first()? {
            _ if tag_length > 0 => (Mark::Word(&text[..2 + tag_length]), 2 + tag_length),
            _ if is_literal => (Mark::Word(&text[..1]), 1),
            b')' => (Mark::Close, 1),
            b'(' => {
                let inside = text[1..].trim_start();
                // German treebanks tag quotes, dashes and brackets `$(`.
                let kept = inside
                    .strip_prefix("$(")
                    .filter(|rest| !rest.starts_with(char::is_alphanumeric));
                let kept = kept.map_or(0, |_| 2);
                let label = &inside[..kept + atom(&inside[kept..], char::is_whitespace)];
                (Mark::Open(label), text.len() - inside.len() + label.len())
            }
            // CoreNLP joins the parts of a word with no-break spaces.
            _ => {
                let length = atom(text, |letter| letter.is_ascii_whitespace());
                (Mark::Word(text[..length].trim_end()), length)
            }
        };
        after_label = matches!(mark, Mark::Open(label) if !label.is_empty());
        rest = &text[length..];
        Some(mark)
    })
}

/// How many more brackets the line opens than it closes.
pub fn balance(line: &str) -> isize {
    let step = |mark| match mark {
        Mark::Open(_) => 1,
        Mark::Word(_) => 0,
        Mark::Close => -1,
    };
    marks(line).map(step).sum()
}

/// The value of a parser's score. A bare `12` or `12.` is rather the number of a sentence.
pub fn score(text: &str) -> Option<f64> {
    // Java and spreadsheets write numbers as the user's country does.
    let text = text.replace(',', ".").replace('−', "-");
    let is_count = text != "0"
        && text
            .trim_end_matches('.')
            .bytes()
            .all(|byte| byte.is_ascii_digit());
    let is_number = text.starts_with(|mark: char| mark.is_ascii_digit() || mark == '-');
    text.parse().ok().filter(|_| is_number && !is_count)
}
