//! The spelling under which words are looked up.

/// `form` in lower case, with composed accents and straight quotes.
pub fn fold(form: &str) -> String {
    if form.is_ascii() {
        return form.to_ascii_lowercase();
    }
    let straight = |letter| match letter {
        '‘' | '’' | 'ʼ' => '\'',
        '“' | '”' | '„' | '«' | '»' => '"',
        _ => letter,
    };
    let letters = form.chars().flat_map(char::to_lowercase);
    let folded: String = letters.map(straight).collect();
    super::nfc::compose(&folded).unwrap_or(folded)
}

#[cfg(test)]
mod tests {
    use super::fold;

    #[test]
    fn spellings_of_one_word_fold_alike() {
        assert_eq!(fold("Zoe\u{308}’S"), "zoë's");
        assert_eq!(fold("R\u{30c}EKA"), fold("řeka"));
        assert_eq!(fold("\u{301}x"), "\u{301}x");
    }
}
