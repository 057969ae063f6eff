//! What gives a parser's tree away by itself, whatever the network thinks of its words: a log-linear
//! model over the shapes around each arc. It has seen treebanks in forty languages, so that their
//! conventions do not count.

use super::oddities::{self, Oddity};
use crate::features::{Key, WordAtoms, combine, hash};
use crate::sentence::Sentence;
use serde::{Deserialize, Serialize};

/// The log-odds for a parser above which a word tells a tale.
const LEAST: f32 = 0.5;
/// A weight counts in these.
pub const STEP: f32 = 0.1;
/// Only so many bits of a shape are kept, which makes the table smaller.
const MASK: Key = (1 << 22) - 1;
const AGREEING: [&str; 5] = ["Gender", "Number", "Case", "Person", "VerbForm"];
const MARKERS: [u32; 4] = [hash("case"), hash("mark"), hash("aux"), hash("cop")];

#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Telltales {
    /// Sorted.
    #[serde(with = "gaps")]
    pub shapes: Vec<Key>,
    pub weights: Vec<i8>,
}

/// Sorted keys are stored as the gaps between them, which take half the room.
mod gaps {
    use super::Key;
    use serde::{Deserialize, Deserializer, Serializer};

    pub fn serialize<S: Serializer>(keys: &[Key], out: S) -> Result<S::Ok, S::Error> {
        let before = |at: usize| at.checked_sub(1).map_or(0, |at| keys[at]);
        out.collect_seq((0..keys.len()).map(|at| keys[at] - before(at)))
    }

    pub fn deserialize<'a, D: Deserializer<'a>>(from: D) -> Result<Vec<Key>, D::Error> {
        let mut keys = Vec::<Key>::deserialize(from)?;
        (1..keys.len()).for_each(|at| keys[at] += keys[at - 1]);
        Ok(keys)
    }
}

/// Calls `take` with each word and each of its shapes: those of the oddities, and some that read
/// the order of the words and their features.
pub fn shapes(sentence: &Sentence, mut take: impl FnMut(usize, Key)) {
    oddities::shapes(sentence, |word, shape| take(word, shape & MASK));
    let length = sentence.words.len();
    let mut markers = vec![[0; MARKERS.len()]; length + 1];
    for word in &sentence.words {
        let marker = MARKERS
            .iter()
            .position(|&marker| marker == WordAtoms::label(&word.deprel));
        if let Some((head, marker)) = word.head.filter(|&head| head <= length).zip(marker) {
            markers[head][marker] = 1;
        }
    }
    for (id, word) in (1usize..).zip(&sentence.words) {
        let Some(head) = word.head.filter(|&head| head <= length) else {
            continue;
        };
        let above = (head > 0).then(|| sentence.word(head));
        let (label, tag) = (WordAtoms::label(&word.deprel), hash(&word.upos));
        let mut shape = |kind: u32, atoms: &[u32]| {
            take(
                id,
                atoms.iter().copied().fold(combine(kind, label), combine) & MASK,
            )
        };
        let [case, mark, aux, copula] = markers[id];
        let follows = u32::from(head < id);
        let distance = above.map_or(0, |_| 1 + head.abs_diff(id).clamp(1, 8).ilog2());
        shape(5, &[tag, follows]);
        shape(6, &[distance, follows]);
        shape(7, &[tag, above.map_or(0, |above| hash(&above.upos)), case]);
        shape(
            8,
            &[
                tag,
                word.feature("VerbForm").map_or(0, hash),
                mark,
                aux | copula,
            ],
        );
        if let Some(value) = word.feature("Case") {
            shape(9, &[hash(value), case]);
        }
        for (at, name) in (0..).zip(AGREEING) {
            if let Some((own, other)) = word
                .feature(name)
                .and_then(|own| Some((own, above?.feature(name)?)))
            {
                shape(10, &[tag, at, u32::from(own == other)]);
            }
        }
    }
}

impl Telltales {
    /// For each word from the first that tells one: its weightiest shape, and its log-odds above the least.
    pub fn find(&self, sentence: &Sentence) -> Vec<Option<Oddity>> {
        let mut words = vec![(0, (i8::MIN, 0)); sentence.words.len()];
        shapes(sentence, |word, shape| {
            if let Ok(at) = self.shapes.binary_search(&shape) {
                let (sum, weightiest) = &mut words[word - 1];
                *sum += i32::from(self.weights[at]);
                *weightiest = (self.weights[at], shape).max(*weightiest);
            }
        });
        let telltale = |(sum, (_, shape)): (i32, (i8, Key))| {
            let strength = STEP * sum as f32 - LEAST;
            (strength > 0.0).then_some(Oddity { shape, strength })
        };
        words.into_iter().map(telltale).collect()
    }
}
