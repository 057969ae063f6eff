//! The Penn Treebank's spellings of brackets.

const ESCAPES: [(&str, &str); 8] = [
    ("-LRB-", "("),
    ("-RRB-", ")"),
    ("-LSB-", "["),
    ("-RSB-", "]"),
    ("-LCB-", "{"),
    ("-RCB-", "}"),
    // NEGRA's and TIGER's.
    ("*LRB*", "("),
    ("*RRB*", ")"),
];

/// The word as it stood in the text.
pub fn unescape(word: &str) -> String {
    let mut word = word.to_owned();
    for (escape, bracket) in ESCAPES {
        if word.eq_ignore_ascii_case(escape) {
            return bracket.into();
        } else if word.contains(escape) {
            word = word.replace(escape, bracket);
        }
    }
    word
}

/// A word as it can stand among brackets.
pub fn escape(word: &str) -> String {
    word.replace('(', "-LRB-").replace(')', "-RRB-")
}
