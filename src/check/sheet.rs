//! A sentence laid out for the questions that are asked about its words.

use super::advice::Advice;
use crate::correct::revision::context::Context;
use crate::features::{FOLDS, Key, WordAtoms, combine, hash};
use crate::sentence::scheme::Scheme;
use crate::sentence::split::{split_at_byte, split_bytes};
use crate::sentence::text::fold;
use crate::sentence::{Sentence, Word};

/// The dependents whose lemmas tell what kind of phrase their head makes.
const MARKING: [Key; 5] = [
    hash("case"),
    hash("mark"),
    hash("aux"),
    hash("cop"),
    hash("cc"),
];

/// What is known of a word beside its [`WordAtoms`].
#[derive(Clone, Default)]
pub struct Details {
    /// With its subtype.
    pub label: Key,
    pub xpos: Key,
    pub feats: Key,
    /// Each feature's name, and its name with its value.
    pub features: Vec<(Key, Key)>,
    /// Its last letter, and its last two, three and four.
    pub endings: [Key; 4],
    pub start: Key,
    /// Its tag, with the lemmas of its prepositions, conjunctions and auxiliaries.
    pub marks: Key,
    /// Its tag, with the labels of its dependents.
    pub below: Key,
}

impl Details {
    fn of(word: &Word) -> Details {
        let folded = fold(&word.form);
        let mut starts = folded.char_indices().rev().map(|(at, _)| at);
        let third = folded.char_indices().nth(2);
        Details {
            label: hash(&word.deprel),
            xpos: hash(&word.xpos),
            feats: hash(&word.feats),
            features: features(&word.feats)
                .map(|(name, item)| (hash(name), hash(item)))
                .collect(),
            endings: [(); 4].map(|()| hash(&folded[starts.next().unwrap_or(0)..])),
            start: hash(&folded[..third.map_or(folded.len(), |(at, _)| at)]),
            marks: 0,
            below: 0,
        }
    }

    /// The feature with its value, or its bare name where the word lacks it.
    pub fn feature(&self, name: Key) -> Key {
        let found = self.features.iter().find(|feature| feature.0 == name);
        found.map_or(name, |&(_, item)| item)
    }
}

/// Each feature's name, and its whole `Name=Value`.
pub fn features(feats: &str) -> impl Iterator<Item = (&str, &str)> {
    /// More than any language has, and a bound on the work.
    const MOST: usize = 24;
    let items = split_bytes(feats, b'|');
    (items.filter_map(|item| Some((split_at_byte(item, b'=')?.0, item)))).take(MOST)
}

/// The same for every copy of a sentence, however it is annotated and wherever it stands.
pub fn fingerprint(sentence: &Sentence) -> Key {
    let forms = sentence.words.iter().map(|word| hash(&word.form));
    forms.fold(0, combine)
}

pub struct Sheet<'a> {
    pub context: Context<'a>,
    /// Numbered like the context's nodes.
    pub details: Vec<Details>,
    /// The models of this fold never learn from the sentence.
    pub fold: usize,
    advice: &'a [Advice],
}

impl<'a> Sheet<'a> {
    /// `sentence` must have a well-formed tree. `advice` is empty without a pack.
    pub fn new(sentence: &'a Sentence, advice: &'a [Advice]) -> Self {
        // In the other scheme a word's marker is read from its head, which is what is asked for.
        let context = Context::new(sentence, Scheme::ContentHead);
        let mut details = vec![Details::default()];
        details.extend(sentence.words.iter().map(Details::of));
        details.push(Details::default());
        for word in context.tree.words() {
            let (mut marks, mut labels) = (0 as Key, 0u64);
            for child in context.tree.children(word) {
                let WordAtoms { label, lemma, .. } = context.nodes[child].atoms;
                if MARKING.contains(&label) {
                    marks = marks.wrapping_add(lemma);
                }
                labels |= u64::from(!context.is_punctuation(child)) << (label % 64);
            }
            let tag = context.nodes[word].atoms.upos;
            details[word].marks = combine(tag, marks);
            details[word].below = combine(combine(tag, labels as Key), (labels >> 32) as Key);
        }
        Sheet {
            context,
            details,
            fold: fingerprint(sentence) as usize % FOLDS,
            advice,
        }
    }

    pub fn words(&self) -> std::ops::Range<usize> {
        self.context.tree.words()
    }

    pub fn word(&self, word: usize) -> &'a Word {
        self.context.sentence.word(word)
    }

    pub fn atoms(&self, word: usize) -> &WordAtoms {
        &self.context.nodes[word].atoms
    }

    pub fn head(&self, word: usize) -> usize {
        self.context.tree.head(word)
    }

    /// The first dependents of a word, so that a flat tree is not quadratic.
    pub fn children(&self, head: usize) -> impl Iterator<Item = usize> + Clone + '_ {
        const MOST: usize = 12;
        self.context.tree.children(head).take(MOST)
    }

    pub fn advice(&self, word: usize) -> Option<&'a Advice> {
        self.advice.get(word - 1)
    }
}
