//! Finds the doubts that recur. Where the file does the same thing throughout, that is one
//! convention to decide on, and not many errors.

use super::doubt::{self, Doubt, Place};
use crate::features::{Key, WordAtoms, combine, hash};
use crate::view::Sentence;
use rustc_hash::FxHashMap;

const LEAST_REPEATS: usize = 8;

/// How often the input gives each label to each part of speech, and to each form.
#[derive(Default)]
pub struct Usage {
    counts: FxHashMap<Key, usize>,
}

/// The general one first.
fn uses(upos: &str, form: &str, label: &str) -> [Key; 2] {
    [hash(upos), !hash(&form.to_lowercase())].map(|word| combine(word, WordAtoms::label(label)))
}

/// Each use of the doubted word, with what is proposed instead.
fn patterns(doubt: &Doubt) -> impl Iterator<Item = (Key, Key)> {
    let proposed = doubt.proposal.as_ref().map(|proposal| {
        combine(
            WordAtoms::label(&proposal.deprel),
            (proposal.head == doubt.arc.head).into(),
        )
    });
    let uses = uses(&doubt.upos, &doubt.form, &doubt.arc.deprel);
    proposed
        .into_iter()
        .flat_map(move |proposed| uses.map(|usage| (usage, proposed)))
}

impl Usage {
    pub fn add(&mut self, sentence: &Sentence) {
        for word in &sentence.words {
            for key in uses(word.upos, word.form, doubt::given_label(sentence, word)) {
                *self.counts.entry(key).or_default() += 1;
            }
        }
    }

    /// Folds the doubts of each convention into the first of them. A pattern is a convention if
    /// it holds for half of the words that are used that way.
    pub fn group(&self, doubts: Vec<Doubt>) -> Vec<Doubt> {
        let mut repeats = FxHashMap::<_, usize>::default();
        doubts
            .iter()
            .flat_map(patterns)
            .for_each(|pattern| *repeats.entry(pattern).or_default() += 1);
        let is_convention = |pattern @ (usage, _): &(Key, Key)| {
            repeats[pattern] >= LEAST_REPEATS.max(self.counts[usage] / 2)
        };
        let (mut rows, mut firsts) = (Vec::<Doubt>::new(), FxHashMap::default());
        for doubt in doubts {
            let convention = patterns(&doubt).find(is_convention);
            match convention
                .map(|pattern| *firsts.entry(pattern).or_insert(rows.len()))
                .and_then(|first| rows.get_mut(first))
            {
                Some(first) => first.also.push(Place {
                    line: doubt.line,
                    sentence: doubt.sentence,
                    word: doubt.word,
                }),
                None => rows.push(doubt),
            }
        }
        rows.iter_mut()
            .for_each(|row| row.also.sort_by_key(|place| (place.line, place.word)));
        rows
    }
}
