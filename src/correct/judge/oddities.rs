//! Shapes that no rule forbids, but that parsers make far more often than annotators do, such as a
//! noun with two prepositions. They still tell a parser's output once it has been made valid.

use crate::features::{Key, WordAtoms, combine, hash};
use crate::sentence::Sentence;
use serde::{Deserialize, Serialize};

/// A shape is kept, and counts, by its strength above this.
#[cfg(feature = "cli")]
pub const LEAST_ODDITY: f32 = 1.5;

const COPULA: u32 = hash("cop");
const PUNCTUATION: u32 = hash("punct");

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Oddity {
    pub shape: Key,
    /// The logarithm of how many times commoner it is in parsers' output.
    pub strength: f32,
}

#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Oddities {
    /// Sorted.
    pub shapes: Vec<Key>,
    /// In tenths.
    pub strengths: Vec<u8>,
}

/// Calls `take` with each word and each shape that its arc is in. They are made of labels and parts
/// of speech alone, without the words' order, so they mean the same in every language.
pub fn shapes(sentence: &Sentence, mut take: impl FnMut(usize, Key)) {
    let labels = sentence
        .words
        .iter()
        .map(|word| WordAtoms::label(&word.deprel));
    let labels: Vec<u32> = std::iter::once(0).chain(labels).collect();
    let tags = sentence.words.iter().map(|word| hash(&word.upos));
    let tags: Vec<u32> = std::iter::once(0).chain(tags).collect();
    let head = |word: usize| sentence.word(word).head.filter(|&head| head < labels.len());
    // The labels of each word's dependents, twice at most, so that a flat tree is not quadratic.
    let mut below = vec![Vec::new(); labels.len()];
    for (word, &label) in labels.iter().enumerate().skip(1) {
        if let Some(head) = head(word)
            && label != PUNCTUATION
            && below[head].iter().filter(|&&other| other == label).count() < 2
        {
            below[head].push(label);
        }
    }
    for (word, &label) in labels.iter().enumerate().skip(1) {
        let Some(head) = head(word) else { continue };
        let own = below[head].iter().position(|&other| other == label);
        let sisters = below[head]
            .iter()
            .enumerate()
            .filter(|&(at, _)| Some(at) != own)
            .map(|(_, &label)| label);
        let has_copula = u32::from(sisters.clone().any(|sister| sister == COPULA));
        let mut shape = |kind: u32, atoms: &[u32]| {
            take(
                word,
                atoms.iter().copied().fold(combine(kind, label), combine),
            )
        };
        shape(1, &[tags[word], tags[head], has_copula]);
        shape(2, &[labels[head], has_copula]);
        sisters
            .filter(|_| label != PUNCTUATION)
            .for_each(|sister| shape(3, &[sister]));
        below[word]
            .iter()
            .for_each(|&dependent| shape(4, &[tags[word], dependent]));
    }
}

impl Oddities {
    /// The oddest shape of each word, from the first.
    pub fn find(&self, sentence: &Sentence) -> Vec<Option<Oddity>> {
        let mut oddest: Vec<Option<Oddity>> = vec![None; sentence.words.len()];
        shapes(sentence, |word, shape| {
            let Ok(at) = self.shapes.binary_search(&shape) else {
                return;
            };
            let strength = f32::from(self.strengths[at]) / 10.0;
            if oddest[word - 1].is_none_or(|other| other.strength < strength) {
                oddest[word - 1] = Some(Oddity { shape, strength });
            }
        });
        oddest
    }
}
