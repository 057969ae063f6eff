//! Pairs a system's words with the gold words, as the CoNLL 2018 scorer does when tokens differ.

use crate::error::{Error, ErrorKind, quoted};
use crate::formats::conllu::tokens;
use crate::sentence::{Sentence, Word};
use std::ops::Range;

/// The most cells of the table that aligns one stretch of multiword tokens.
const MAX_TABLE: usize = 1 << 22;

/// A word's head among all the words of a stretch.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Head {
    Root,
    Word(usize),
}

pub struct Placed<'a> {
    pub word: &'a Word,
    pub head: Option<Head>,
    pub sentence: usize,
    /// The bytes of its token in the stretch's text without spaces.
    span: Range<usize>,
    in_multiword: bool,
}

/// The words of a stretch of a file in one row.
pub struct Corpus<'a> {
    pub sentences: &'a [Sentence],
    pub words: Vec<Placed<'a>>,
    /// Where each sentence starts in `words`.
    pub starts: Vec<usize>,
    /// How many sentences of the file came before.
    skipped: usize,
    text: String,
}

impl<'a> Corpus<'a> {
    pub fn new(sentences: &'a [Sentence], skipped: usize) -> Self {
        let (mut words, mut starts, mut text) = (Vec::new(), Vec::new(), String::new());
        for (index, sentence) in sentences.iter().enumerate() {
            let first = words.len();
            starts.push(first);
            for token in tokens(sentence) {
                let start = text.len();
                text.extend(token.form.split_whitespace());
                let in_multiword = token.words.len() > 1;
                words.extend(sentence.words[token.words].iter().map(|word| {
                    let head = word.head.filter(|&head| head <= sentence.words.len());
                    let head = head.map(|head| {
                        head.checked_sub(1)
                            .map_or(Head::Root, |at| Head::Word(first + at))
                    });
                    Placed {
                        word,
                        head,
                        sentence: index,
                        span: start..text.len(),
                        in_multiword,
                    }
                }));
            }
        }
        Corpus {
            sentences,
            words,
            starts,
            skipped,
            text,
        }
    }
}

/// For each gold word, the system's word that stands for it.
pub fn align(gold: &Corpus, system: &Corpus, name: &str) -> Result<Vec<Option<usize>>, Error> {
    let (golden, found) = (&gold.words[..], &system.words[..]);
    if golden
        .iter()
        .map(|placed| &placed.word.form)
        .eq(found.iter().map(|placed| &placed.word.form))
    {
        return Ok((0..golden.len()).map(Some).collect());
    }
    if gold.text != system.text {
        return Err(different_text(gold, system, name));
    }
    let (mut pairs, mut at) = (vec![None; golden.len()], [0, 0]);
    while let (Some(one), Some(other)) = (golden.get(at[0]), found.get(at[1])) {
        if one.in_multiword || other.in_multiword {
            let [left, right] = multiword_stretch([golden, found], at);
            for (one, other) in common_forms(&golden[left.clone()], &found[right.clone()]) {
                pairs[left.start + one] = Some(right.start + other);
            }
            at = [left.end, right.end];
        } else if one.span == other.span {
            pairs[at[0]] = Some(at[1]);
            at = at.map(|index| index + 1);
        } else {
            at[usize::from(one.span.start > other.span.start)] += 1;
        }
    }
    Ok(pairs)
}

/// The shortest stretch of both files, from `at`, that cuts no multiword token.
fn multiword_stretch(sides: [&[Placed]; 2], mut at: [usize; 2]) -> [Range<usize>; 2] {
    let leader = usize::from(!sides[0][at[0]].in_multiword);
    let (token, other) = (
        &sides[leader][at[leader]],
        &sides[1 - leader][at[1 - leader]],
    );
    let mut end = token.span.end;
    at[1 - leader] += usize::from(!other.in_multiword && other.span.start < token.span.start);
    let start = at;
    loop {
        let next = [0, 1].map(|side| sides[side].get(at[side]));
        let is_inside = |placed: &&Placed| {
            if placed.in_multiword {
                placed.span.start < end
            } else {
                placed.span.end <= end
            }
        };
        if at != start && !next.iter().flatten().any(is_inside) {
            return [start[0]..at[0], start[1]..at[1]];
        }
        let side = usize::from(
            next[0]
                .is_none_or(|one| next[1].is_some_and(|other| one.span.start > other.span.start)),
        );
        end = next[side]
            .filter(|placed| placed.in_multiword)
            .map_or(end, |placed| end.max(placed.span.end));
        at[side] += 1;
    }
}

/// The positions of a longest common subsequence of forms, whatever their case.
fn common_forms(left: &[Placed], right: &[Placed]) -> Vec<(usize, usize)> {
    if left.len().saturating_mul(right.len()) > MAX_TABLE {
        return Vec::new();
    }
    let forms = |side: &[Placed]| {
        side.iter()
            .map(|placed| placed.word.form.to_lowercase())
            .collect::<Vec<_>>()
    };
    let (left, right) = (forms(left), forms(right));
    let mut longest = vec![vec![0u32; right.len() + 1]; left.len() + 1];
    for one in (0..left.len()).rev() {
        for other in (0..right.len()).rev() {
            let both = longest[one + 1][other + 1] + u32::from(left[one] == right[other]);
            longest[one][other] = both
                .max(longest[one + 1][other])
                .max(longest[one][other + 1]);
        }
    }
    let (mut pairs, mut one, mut other) = (Vec::new(), 0, 0);
    while one < left.len() && other < right.len() {
        if left[one] == right[other] {
            pairs.push((one, other));
            (one, other) = (one + 1, other + 1);
        } else if longest[one][other] == longest[one + 1][other] {
            one += 1;
        } else {
            other += 1;
        }
    }
    pairs
}

fn different_text(gold: &Corpus, system: &Corpus, name: &str) -> Error {
    let shared = gold
        .text
        .bytes()
        .zip(system.text.bytes())
        .take_while(|(one, other)| one == other)
        .count();
    let [golden, found] = [gold, system].map(|corpus| {
        match corpus.words.iter().find(|placed| placed.span.end > shared) {
            Some(placed) => format!(
                "{} in sentence {}",
                quoted(&placed.word.form),
                corpus.skipped + placed.sentence + 1
            ),
            None => "nothing more".into(),
        }
    });
    let message = format!(
        "the texts differ: gold has {golden} where {name} has {found}; give files over the same text"
    );
    Error::new(ErrorKind::Input, None, message)
}
