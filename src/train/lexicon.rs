//! Mines the lexicon from parsed sentences.

use super::linear::{self, Learned};
use crate::features::{Key, Table, WordAtoms};
use crate::lexicon::{Frame, Leaf, Lexicon, Words, triple_keys};
use crate::sentence::Sentence;
use crate::sentence::scheme::{Kind, Role, Scheme};
use std::collections::BTreeMap;

/// The frequency thresholds.
const LEAST_TRIPLES: u32 = 2;
const LEAST_PAIRS: u32 = 3;
const LEAST_PREDICATES: u32 = 8;
/// The most that each table takes of a pack.
const TABLE_BYTES: usize = 45_000;

#[derive(Default)]
struct Counts(rustc_hash::FxHashMap<Key, u32>);

impl Counts {
    fn add(&mut self, keys: impl IntoIterator<Item = Key>) {
        keys.into_iter()
            .for_each(|key| *self.0.entry(key).or_default() += 1);
    }

    fn get(&self, key: Key) -> u32 {
        self.0.get(&key).copied().unwrap_or(0)
    }
}

/// `classes` come from [`super::classes`], which needs no trees.
pub fn mine<'a>(
    sentences: impl Iterator<Item = &'a Sentence>,
    scheme: Scheme,
    classes: Table,
) -> Lexicon {
    let (mut counts, mut lemmas, mut words_seen) = (Counts::default(), Counts::default(), 0.0);
    // Each frame's key with its context's, and each triple with whether a word links it.
    let (mut frames, mut triples) = (BTreeMap::new(), BTreeMap::new());
    for (sentence, tree) in sentences.filter_map(|sentence| Some((sentence, sentence.tree()?))) {
        let (atoms, kinds) = (WordAtoms::all(sentence), Kind::all(sentence));
        let role = |word: usize| Role::of(&sentence.word(word).deprel);
        lemmas.add(atoms[1..].iter().map(|word| word.lemma));
        words_seen += sentence.words.len() as f32;
        for word in tree.words() {
            if let Some(frame) = tree
                .children(word)
                .filter_map(role)
                .try_fold(Frame::default(), Frame::with)
            {
                for (key, context) in frame
                    .keys(&atoms[word])
                    .into_iter()
                    .take(1 + usize::from(kinds[word] == Kind::Verb))
                {
                    counts.add([key, context]);
                    frames.insert(key, context);
                }
            }
            if let Some(leaf) = Leaf::of(
                scheme,
                Words {
                    atoms: &atoms,
                    kinds: &kinds,
                },
                &tree,
                word,
                role(word),
            ) {
                let triple = [
                    atoms[tree.head(word)].lemma,
                    leaf.pattern,
                    atoms[leaf.content].lemma,
                ];
                counts.add(triple_keys(triple[0], triple[1], triple[2]));
                triples.insert(triple, leaf.marker.is_some());
            }
        }
    }

    let learned = |key: Key, weight: f32| Learned {
        key,
        weight,
        count: counts.get(key),
    };
    let share = |key: Key, whole: Key| counts.get(key) as f32 / counts.get(whole) as f32;
    let frames = frames
        .into_iter()
        .filter(|&(_, context)| counts.get(context) >= LEAST_PREDICATES);
    let frames = frames.map(|(key, context)| learned(key, share(key, context).sqrt()));
    let (mut constraints, mut associations) = (Vec::new(), BTreeMap::new());
    for ([governor, pattern, dependent], is_linked) in triples {
        let [triple, with_governor, with_dependent] = triple_keys(governor, pattern, dependent);
        if counts.get(triple) >= LEAST_TRIPLES {
            constraints.push(learned(
                triple,
                (0.5 * (share(triple, with_governor) + share(triple, with_dependent))).sqrt(),
            ));
        }
        let groups: [(Key, &[u32], u32); 3] = [
            (triple, &[governor, pattern, dependent], LEAST_TRIPLES),
            (with_governor, &[governor, pattern], LEAST_PAIRS),
            (with_dependent, &[pattern, dependent], LEAST_PAIRS),
        ];
        for (key, words, _) in groups
            .into_iter()
            .filter(|&(key, _, least)| is_linked && counts.get(key) >= least)
        {
            let by_chance: f32 = words
                .iter()
                .map(|&lemma| lemmas.get(lemma).max(1) as f32 / words_seen)
                .product();
            let information = libm::logf(counts.get(key) as f32 / words_seen / by_chance);
            associations.insert(
                key,
                learned(key, (information.floor() + 2.0).clamp(1.0, 14.0)),
            );
        }
    }
    Lexicon {
        classes,
        associations: linear::table(associations.into_values(), TABLE_BYTES),
        frames: linear::table(frames, TABLE_BYTES),
        constraints: linear::table(constraints, TABLE_BYTES),
    }
}
