//! Splitting at an ASCII mark. In the size-optimised wasm module, the standard searcher costs more to set up than
//! a short column takes to search.

/// As `str::split_once`.
pub fn split_at_byte(text: &str, mark: u8) -> Option<(&str, &str)> {
    let bytes = text.as_bytes();
    let mut at = 0;
    while at < bytes.len() && bytes[at] != mark {
        at += 1;
    }
    let (before, rest) = text.split_at_checked(at)?;
    Some((before, rest.get(1..)?))
}

/// As `str::split`.
pub fn split_bytes(text: &str, mark: u8) -> impl Iterator<Item = &str> {
    let mut rest = Some(text);
    std::iter::from_fn(move || {
        let text = rest?;
        let parts = split_at_byte(text, mark);
        rest = parts.map(|parts| parts.1);
        Some(parts.map_or(text, |parts| parts.0))
    })
}

#[cfg(test)]
mod tests {
    #[test]
    fn it_agrees_with_the_standard_split() {
        for text in ["", "|", "a", "é|", "|ř||b", "Case=Nom|Number=Sing"] {
            assert_eq!(super::split_at_byte(text, b'|'), text.split_once('|'));
            assert!(super::split_bytes(text, b'|').eq(text.split('|')));
        }
    }
}
