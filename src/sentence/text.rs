//! The spelling under which words are looked up.

/// For each combining mark, the lower-case letters that it composes with and what they become.
/// Full normalisation tables would weigh more than the rest of the wasm module's data.
const COMPOSED: [(char, &str, &str); 11] = [
    ('\u{300}', "aeiou", "àèìòù"),
    ('\u{301}', "aceilnorsuyz", "áćéíĺńóŕśúýź"),
    ('\u{302}', "aeiou", "âêîôû"),
    ('\u{303}', "ano", "ãñõ"),
    ('\u{306}', "agи", "ăğй"),
    ('\u{308}', "aeiouyе", "äëïöüÿё"),
    ('\u{30a}', "au", "åů"),
    ('\u{30b}', "ou", "őű"),
    ('\u{30c}', "cdelnrstz", "čďěľňřšťž"),
    ('\u{327}', "cst", "çşţ"),
    ('\u{328}', "aeiu", "ąęįų"),
];

/// `form` in lower case, with composed accents and straight quotes.
pub fn fold(form: &str) -> String {
    if form.is_ascii() {
        return form.to_ascii_lowercase();
    }
    let mut folded = String::with_capacity(form.len());
    for letter in form.chars().flat_map(char::to_lowercase) {
        match (
            letter,
            folded
                .chars()
                .next_back()
                .and_then(|base| compose(base, letter)),
        ) {
            (_, Some(composed)) => {
                folded.pop();
                folded.push(composed);
            }
            ('‘' | '’' | 'ʼ', _) => folded.push('\''),
            ('“' | '”' | '„' | '«' | '»', _) => folded.push('"'),
            _ => folded.push(letter),
        }
    }
    folded
}

/// A lower-case letter and a combining mark as one character.
pub fn compose(base: char, mark: char) -> Option<char> {
    let (_, bases, results) = COMPOSED.iter().find(|entry| entry.0 == mark)?;
    bases
        .chars()
        .zip(results.chars())
        .find(|pair| pair.0 == base)
        .map(|pair| pair.1)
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
