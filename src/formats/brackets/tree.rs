//! Makes a sentence of the marks of one tree.

use super::marks::Mark;
use crate::error::{Error, counted};
use crate::formats::penn;
use crate::sentence::Word;
use crate::sentence::nfc::compose;
use std::ops::Range;

/// No parser's tree comes near this, and those who read our output may recurse.
pub const MAX_DEPTH: usize = 500;
/// The tag of a trace or another empty element.
const TRACE: &str = "-NONE-";

/// A tree with the line on which it starts.
pub struct Tree {
    pub line: usize,
    pub words: Vec<Word>,
    pub spans: Vec<Range<usize>>,
    /// The brackets on one line, with single spaces.
    pub text: String,
    pub score: Option<f64>,
    /// From a leaf such as `(ID wsj,12)` in the outer bracket, as the Penn historical corpora have it.
    pub id: Option<String>,
}

struct Phrase<'a> {
    label: &'a str,
    line: usize,
    /// How many words came before it.
    start: usize,
}

/// Reads the tree that starts at the first mark, which must open a bracket. Each mark comes
/// with its line. Returns the tree, and how many marks it took.
pub fn read(marks: &[(usize, Mark)]) -> Result<(Tree, usize), Error> {
    let (mut open, mut words, mut spans) = (Vec::<Phrase>::new(), Vec::new(), Vec::new());
    let (mut text, mut id) = (String::new(), None);
    for (at, &(line, mark)) in marks.iter().enumerate() {
        let space = if at > 0 { " " } else { "" };
        match mark {
            Mark::Open(label) => {
                if open.len() == MAX_DEPTH {
                    let cause = format!("the brackets are nested over {MAX_DEPTH} deep");
                    return Err(Error::at(
                        line,
                        format!("{cause}; check that each one is closed"),
                    ));
                }
                open.push(Phrase {
                    label,
                    line,
                    start: words.len(),
                });
                text.extend([space, "(", label]);
            }
            Mark::Word(leaf) => {
                let label = open.last().map_or("", |phrase| phrase.label);
                let is_alone = matches!(marks[at - 1].1, Mark::Open(_))
                    && matches!(marks.get(at + 1), Some((_, Mark::Close)));
                if label == "ID" && is_alone && open.len() == 2 && open[0].label.is_empty() {
                    id = Some(leaf.to_owned());
                } else if label != TRACE {
                    words.push(word(leaf, if is_alone { label } else { "" }));
                }
                text.extend([space, &penn::escape(leaf)]);
            }
            Mark::Close => {
                let start = open.pop().map_or(0, |phrase| phrase.start);
                let span = start + 1..words.len() + 1;
                if span.len() > 1 && spans.last() != Some(&span) {
                    spans.push(span);
                }
                text.push(')');
            }
        }
        if open.is_empty() {
            if words.is_empty() {
                let message = "these brackets hold no words, as when a parser fails; parse the sentence again";
                return Err(Error::at(line, message));
            }
            split_tags(&mut words);
            let tree = Tree {
                line: marks[0].0,
                words,
                spans,
                text: compose(&text).unwrap_or(text),
                score: None,
                id,
            };
            return Ok((tree, at + 1));
        }
    }
    let lacking = counted(open.len(), "closing bracket");
    Err(Error::at(
        open.first().map_or(1, |phrase| phrase.line),
        format!(
            "the tree lacks {lacking}; add what is missing, and write a word such as ( as -LRB-"
        ),
    ))
}

fn word(leaf: &str, tag: &str) -> Word {
    let form = match leaf {
        "``" | "''" => "\"".into(),
        _ if leaf.contains('\\') => penn::unescape(&leaf.replace("\\/", "/").replace("\\*", "*")),
        _ => penn::unescape(leaf),
    };
    let mut word = Word::new(compose(&form).unwrap_or(form));
    if !tag.is_empty() {
        tag.clone_into(&mut word.xpos);
    }
    word
}

/// Where the slash is, if the leaf is written as NLTK's chunks are: `owls/NNS`.
pub fn tag_start(leaf: &str) -> Option<usize> {
    let (form, tag) = leaf.rsplit_once('/')?;
    let is_tag = !tag.is_empty()
        && !tag.contains(|letter: char| letter.is_lowercase() || letter.is_numeric());
    (is_tag && !form.is_empty()).then_some(form.len())
}

fn split_tags(words: &mut [Word]) {
    let slashes: Option<Vec<usize>> = words.iter().map(|word| tag_start(&word.form)).collect();
    for (word, at) in words
        .iter_mut()
        .zip(slashes.filter(|all| all.len() > 1).unwrap_or_default())
    {
        word.xpos = word.form.split_off(at)[1..].into();
    }
}
