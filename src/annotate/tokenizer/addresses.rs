//! Finds URLs, e-mail addresses, handles and hashtags, of which treebanks hold too few to learn from.

use std::ops::Range;

/// Endings that make a bare name a web address. Those that are also common words are left out.
const DOMAINS: [&str; 12] = [
    "com", "org", "net", "edu", "gov", "io", "eu", "uk", "cz", "sk", "fr", "ch",
];

/// The addresses in `chunk`, which holds no space, in order.
pub fn find(chunk: &str) -> Vec<Range<usize>> {
    let mut found = Vec::new();
    if !chunk.trim_end_matches('.').contains(['.', '@', '#', ':']) {
        return found;
    }
    let mut at = 0;
    while let Some(skipped) = chunk[at..].find(char::is_alphanumeric) {
        let start = at + skipped;
        let run = leading(&chunk[start..], |letter| {
            in_word(letter) || ".%+-@".contains(letter)
        });
        at = start + run.len();
        if let Some(address) = address_in(chunk, start, run) {
            at = address.end;
            found.push(address);
        }
    }
    found
}

fn in_word(letter: char) -> bool {
    letter.is_alphanumeric() || matches!(letter, '_' | '\u{300}'..='\u{36f}')
}

fn leading(text: &str, belongs: impl Fn(char) -> bool) -> &str {
    &text[..text.find(|letter| !belongs(letter)).unwrap_or(text.len())]
}

/// The address that starts in `run`, a stretch of name-like characters at `start`.
fn address_in(chunk: &str, start: usize, run: &str) -> Option<Range<usize>> {
    let name = run.trim_end_matches(|letter| !in_word(letter));
    let end = start + name.len();
    let rest = &chunk[end..];
    let scheme = name.len()
        - name
            .trim_end_matches(|letter: char| letter.is_ascii_alphabetic())
            .len();
    if scheme > 0 && (rest.starts_with("://") || name == "mailto" && rest.starts_with(':')) {
        return Some(end - scheme..end + path_length(rest));
    }
    if let Some((_, host)) = name.split_once('@') {
        return host.contains('.').then_some(start..end);
    }
    let host = name.rsplit("..").next()?;
    if let Some((_, domain)) = host.rsplit_once('.') {
        let has_port = rest
            .strip_prefix(':')
            .is_some_and(|port| port.starts_with(|digit: char| digit.is_ascii_digit()));
        if host.starts_with("www.") || DOMAINS.contains(&domain) {
            let path = if has_port || rest.starts_with('/') {
                path_length(rest)
            } else {
                0
            };
            return Some(end - host.len()..end + path);
        }
    }
    let tagged =
        matches!(&chunk[..start], "@" | "#" | "(@" | "(#") && name.starts_with(char::is_alphabetic);
    tagged.then(|| start - 1..start + leading(name, in_word).len())
}

/// How much of `rest` belongs to a URL: not its final punctuation, nor a bracket that it did not open.
fn path_length(rest: &str) -> usize {
    let (mut depth, mut length) = (0, 0);
    for (at, letter) in rest.char_indices() {
        match letter {
            '(' | '[' => depth += 1,
            ')' | ']' if depth > 0 => (depth, length) = (depth - 1, at + 1),
            ')' | ']' | '<' | '>' | '"' => break,
            '/' | '=' => length = at + 1,
            _ if in_word(letter) => length = at + letter.len_utf8(),
            _ if letter.is_ascii() || letter == '’' => {}
            _ => break,
        }
    }
    length
}
