//! What the judge learns from: each set's trees, compared with the network's and with the right ones.

use crate::correct::judge::oddities::{LEAST_ODDITY, Oddity};
use crate::correct::judge::standing::{Comparison, Contender, GIVEN, MOVED, RELABELLED};
use crate::features::{combine, hash};
use crate::formats::convert::UNIVERSAL_LABELS;
use serde::{Deserialize, Serialize};

#[derive(Clone, Serialize, Deserialize)]
pub struct ObservedTree {
    pub comparison: Comparison,
    /// For each word, the place of the contender that is right, or the place after the last.
    pub outcomes: Vec<usize>,
}

/// One source's trees over a set's words.
#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Version(pub Vec<ObservedTree>);

impl Version {
    /// Of its disputes with the network that either side wins, the share that it does.
    pub fn wins(&self) -> f32 {
        let words = self
            .0
            .iter()
            .flat_map(|tree| tree.comparison.standings.iter().zip(&tree.outcomes));
        let (mut won, mut lost) = (0.0, 0.0);
        for (word, &outcome) in words.filter(|(word, _)| word.is_disputed()) {
            won += f32::from(outcome == GIVEN);
            lost += f32::from(outcome == word.ours);
        }
        won / f32::max(won + lost, 1.0)
    }

    pub fn undisputed(&self) -> impl Iterator<Item = usize> {
        let agrees = |tree: &ObservedTree| {
            let words = &tree.comparison.standings;
            words.iter().all(|word| !word.is_disputed())
        };
        (0..self.0.len()).filter(move |&at| agrees(&self.0[at]))
    }

    /// As if its annotators had other conventions: some kinds of word, by label and tag, all take
    /// another label or another head, which the network finds unlikely. That is one kind in `rarity`,
    /// and half of those take a shape that elsewhere gives a parser away.
    pub fn with_conventions(&self, seed: u32, rarity: u32) -> Version {
        let (mut other, mut random) = (self.clone(), fastrand::Rng::with_seed(seed.into()));
        for tree in &mut other.0 {
            let length = tree.outcomes.len();
            for (id, word) in (1..).zip(&mut tree.comparison.standings) {
                let kind = combine(seed, combine(word.label(GIVEN), word.tag));
                let is_chosen = kind.is_multiple_of(rarity) && word.ours == GIVEN;
                let Some(usual) =
                    word.contenders[GIVEN].filter(|usual| is_chosen && usual.head != 0)
                else {
                    continue;
                };
                let (unlikely, label) = ((-3.0 - 9.0 * random.f32()).exp(), (kind >> 8) as usize);
                let label = hash(UNIVERSAL_LABELS[label % UNIVERSAL_LABELS.len()]);
                let (place, given) = match kind >> 31 {
                    0 => (
                        RELABELLED,
                        Contender {
                            label,
                            label_belief: unlikely,
                            ..usual
                        },
                    ),
                    _ => (
                        MOVED,
                        Contender {
                            head: (id - 1 + random.usize(1..length)) % length + 1,
                            marginal: unlikely,
                            ..usual
                        },
                    ),
                };
                (word.contenders[GIVEN], word.contenders[place], word.ours) =
                    (Some(given), Some(usual), place);
                if kind >> 30 & 1 == 1 {
                    let shape = |strength| {
                        Some(Oddity {
                            shape: kind,
                            strength,
                        })
                    };
                    let strength = 1.5 * random.f32();
                    (word.telltale, word.oddity) =
                        (shape(strength), shape(LEAST_ODDITY + strength));
                }
            }
        }
        other
    }

    /// As if it had been made to keep the rules. Its errors stay, which is harder than if they had been mended.
    pub fn without_breaks(&self) -> Version {
        let mut valid = self.clone();
        for word in valid
            .0
            .iter_mut()
            .flat_map(|tree| &mut tree.comparison.standings)
        {
            (word.shape_breaks, word.tag_breaks, word.broken_rule) = Default::default();
        }
        valid
    }
}

/// A version that the set lacks is empty.
#[derive(Serialize, Deserialize)]
pub struct ObservedSet {
    pub gold: Version,
    /// The same trees, each with one slip.
    pub slipped: Version,
    pub old: Version,
    /// The weakest parser first.
    pub parsed: Vec<Version>,
    /// The weakest parser's trees under the gold tags.
    pub gold_tagged: Version,
}
