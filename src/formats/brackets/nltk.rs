//! Trees as Python shows NLTK's: `Tree('NP', [Tree('DT', ['The']), ('owls', 'NNS')])`.

use crate::formats::penn;
use crate::formats::source::Line;
use crate::formats::table::undressed;

pub fn is_found(sample: &[Line]) -> bool {
    let opens_tree = |line: &Line| line.text.contains("Tree(") && as_brackets(&line.text).is_some();
    sample.iter().take(12).any(opens_tree)
}

/// The line in plain brackets, if it is a stretch of such a tree and nothing else.
pub fn as_brackets(line: &str) -> Option<String> {
    let line = undressed(line);
    let mut rest = line.trim();
    let mut brackets = line[..line.len() - line.trim_start().len()].to_owned();
    while !rest.is_empty() {
        // ParentedTree, ProbabilisticTree and others differ only in their names.
        let name = rest.trim_start_matches(|letter: char| letter.is_ascii_alphabetic());
        if name.starts_with('(') && rest[..rest.len() - name.len()].ends_with("Tree") {
            rest = &name[1..];
            brackets.extend([" (", &string(&mut rest)?]);
        } else if let Some(probability) = rest.strip_prefix("(p=") {
            let (probability, after) = probability.split_once(')')?;
            // Each phrase has one, but only the whole tree's is a score.
            if after.is_empty() {
                brackets.extend([" (p=", probability, ")"]);
            }
            rest = after;
        } else if let Some(pair) = rest.strip_prefix('(') {
            rest = pair;
            let (word, tag) = (string(&mut rest)?, string(&mut rest)?);
            rest = rest.strip_prefix(')')?;
            brackets.extend([" (", &tag, " ", &word, ")"]);
        } else if let Some(after) = rest.strip_prefix(')') {
            brackets.push(')');
            rest = after;
        } else if let Some(after) = rest.strip_prefix(['[', ']', ',', ' ']) {
            rest = after;
        } else {
            brackets.extend([" ", &string(&mut rest)?]);
        }
    }
    Some(brackets)
}

/// Takes a string of Python's from the front, and spells it as one word among brackets.
fn string(rest: &mut &str) -> Option<String> {
    let text = rest.trim_start_matches([',', ' ']);
    let mut letters = text.strip_prefix('u').unwrap_or(text).chars();
    let quote = letters.next().filter(|quote| matches!(quote, '\'' | '"'))?;
    let mut word = String::new();
    loop {
        word.push(match letters.next()? {
            letter if letter == quote => break,
            '\\' if letters.as_str().starts_with(['\\', '\'', '"']) => letters.next()?,
            ' ' | '\t' => '\u{a0}',
            letter => letter,
        });
    }
    *rest = letters.as_str();
    Some(penn::escape(&word))
}
