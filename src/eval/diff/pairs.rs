//! Pairs the words of two versions of a file, whose words and sentences may differ.

use crate::eval::align::Corpus;
use imara_diff::{Algorithm, Diff, InternedInput};
use std::hash::Hash;
use std::ops::Range;

/// The places of a word among all the words of each version.
pub type Pair = [Option<usize>; 2];

/// Every word of both versions once, in the order of the text.
///
/// Sentences with the same words are paired first, and then the words of those between them.
pub fn pairs(versions: &[Corpus; 2]) -> Vec<Pair> {
    let forms = |side: usize, places: Range<usize>| -> Vec<&str> {
        let words = versions[side].words[places].iter();
        words.map(|placed| placed.word.form.as_str()).collect()
    };
    let words_of = |side: usize, sentences: &Range<usize>| {
        let Corpus { starts, words, .. } = &versions[side];
        let start = |sentence: usize| starts.get(sentence).copied().unwrap_or(words.len());
        start(sentences.start)..start(sentences.end)
    };
    let sentences = [0, 1].map(|side| {
        let each = 0..versions[side].starts.len();
        each.map(|at| forms(side, words_of(side, &(at..at + 1))))
            .collect()
    });
    let mut pairs = Vec::new();
    for sentences in runs(sentences) {
        let words = [0, 1].map(|side| words_of(side, &sentences[side]));
        for run in runs([0, 1].map(|side| forms(side, words[side].clone()))) {
            let [a, b] = [0, 1].map(|side| {
                run[side]
                    .clone()
                    .map(|at| Some(words[side].start + at))
                    .collect::<Vec<_>>()
            });
            // As many words on each side are the same words, though they may be spelled otherwise.
            if a.len() == b.len() {
                pairs.extend(a.into_iter().zip(b).map(Pair::from));
            } else {
                pairs.extend(a.into_iter().map(|a| [a, None]));
                pairs.extend(b.into_iter().map(|b| [None, b]));
            }
        }
    }
    pairs
}

/// Cuts two lists into runs that are in turn equal and different.
fn runs<T: Hash + Eq + Default>([a, b]: [Vec<T>; 2]) -> Vec<[Range<usize>; 2]> {
    let (lengths, mut input) = ([a.len(), b.len()], InternedInput::default());
    input.update_before(a.into_iter());
    input.update_after(b.into_iter());
    let (mut runs, mut done) = (Vec::new(), [0, 0]);
    for hunk in Diff::compute(Algorithm::Myers, &input).hunks() {
        let changed = [hunk.before, hunk.after].map(|run| run.start as usize..run.end as usize);
        runs.push([0, 1].map(|side| done[side]..changed[side].start));
        done = [changed[0].end, changed[1].end];
        runs.push(changed);
    }
    runs.push([0, 1].map(|side| done[side]..lengths[side]));
    runs
}
