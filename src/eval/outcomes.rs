//! What each gold word is, and how a system did on it.

use super::align::{Corpus, Head, align};
use crate::error::Error;
use crate::sentence::scheme::{Kind, Role, Scheme};
use crate::sentence::tree::Tree;
use crate::sentence::{MAX_WORDS, Sentence, Word, universal};

/// The tree distances of the oracle table.
pub const RADII: [usize; 3] = [2, 3, 4];

/// A label as it is compared: in lower case and without its subtype.
pub fn label(word: &Word) -> String {
    universal(&word.deprel).to_lowercase()
}

/// The slot of a frame that the word fills. French and Czech mark governed obliques with a subtype.
pub fn role(word: &Word) -> Option<Role> {
    let deprel = word.deprel.to_lowercase();
    Role::of(&deprel).or((deprel == "obl:arg").then_some(Role::IndirectObject))
}

fn tree(sentence: &Sentence) -> Option<Tree> {
    sentence
        .tree()
        .filter(|_| sentence.words.len() <= MAX_WORDS)
}

/// The constructions that a gold word's arc belongs to.
#[derive(Clone, Copy, Debug, Default)]
pub struct Constructions {
    pub is_punctuation: bool,
    /// If it heads a prepositional phrase, the other one of the preposition and its object.
    pub phrase_partner: Option<usize>,
    pub is_conjunct: bool,
    pub is_non_projective: bool,
}

pub fn constructions(gold: &Corpus, scheme: Scheme) -> Vec<Constructions> {
    let mut constructions = Vec::new();
    for (sentence, &start) in gold.sentences.iter().zip(&gold.starts) {
        let (kinds, tree) = (Kind::all(sentence), tree(sentence));
        constructions.extend((1..).zip(&sentence.words).map(|(id, word)| {
            let phrase = tree
                .as_ref()
                .and_then(|tree| scheme.phrase(&kinds, tree, id));
            Constructions {
                is_punctuation: word.upos == "PUNCT" || label(word) == "punct",
                phrase_partner: phrase.map(|found| start + found.marker + found.content - id - 1),
                is_conjunct: matches!(label(word).as_str(), "conj" | "coord"),
                is_non_projective: tree
                    .as_ref()
                    .is_some_and(|tree| !tree.is_projective_arc(id)),
            }
        }));
    }
    constructions
}

/// A system's answer for one gold word.
#[derive(Clone, Copy, Default)]
pub struct Outcome<'a> {
    /// `None` where the system tokenized otherwise.
    pub word: Option<&'a Word>,
    /// Its head among the gold words.
    pub head: Option<Head>,
    pub head_is_right: bool,
    pub arc_is_right: bool,
    /// The tree distance from the word to its true head, where an oracle could reach that.
    pub distance: Option<usize>,
}

pub fn outcomes<'a>(
    gold: &Corpus,
    system: &Corpus<'a>,
    name: &str,
) -> Result<Vec<Outcome<'a>>, Error> {
    let pairs = align(gold, system, name)?;
    let mut gold_of = vec![None; system.words.len()];
    pairs
        .iter()
        .enumerate()
        .filter_map(|(at, pair)| pair.zip(Some(at)))
        .for_each(|(found, at)| gold_of[found] = Some(at));
    let in_gold = |head: Head| {
        if let Head::Word(at) = head {
            gold_of[at].map(Head::Word)
        } else {
            Some(head)
        }
    };
    let trees: Vec<_> = system.sentences.iter().map(tree).collect();
    let mut near = Vec::new();
    let outcome = |(golden, pair): (&super::align::Placed, &Option<usize>)| {
        let Some(at) = *pair else {
            return Outcome::default();
        };
        let found = &system.words[at];
        let (head, start) = (found.head.and_then(in_gold), system.starts[found.sentence]);
        let head_is_right = head.is_some() && head == golden.head;
        let distance = trees[found.sentence]
            .as_ref()
            .filter(|_| !head_is_right && golden.head.is_some())
            .and_then(|tree| {
                tree.neighborhood(at - start + 1, RADII[RADII.len() - 1], &mut near);
                let as_head = |id: usize| {
                    id.checked_sub(1)
                        .map_or(Head::Root, |offset| Head::Word(start + offset))
                };
                near.iter()
                    .find(|neighbor| in_gold(as_head(neighbor.word)) == golden.head)
                    .map(|neighbor| neighbor.distance)
            });
        Outcome {
            word: Some(found.word),
            head,
            head_is_right,
            arc_is_right: head_is_right && label(found.word) == label(golden.word),
            distance: if head_is_right { Some(1) } else { distance },
        }
    };
    Ok(gold.words.iter().zip(&pairs).map(outcome).collect())
}
