//! What a word's possible tags say about the labels at its end of an arc.

use super::pairings::{End, Pairings};

/// A tag that is this far behind the best, in log-odds, has no say.
pub const OUT_OF_THE_RUNNING: f32 = 7.0;

/// The network knows the ordinary preferences of labels already: weighing those again lost accuracy. So a lift
/// counts only by how far it is below this, where a treebank all but never has the pair.
const CLASHING: f32 = -3.5;

/// Chosen on dev, with the true tags pinned where ours were wrong. It is over 1 because such a pin also says that
/// the network has misread the words around it.
const PIN_WEIGHT: f32 = 1.5;

/// What a lift takes from a pair's log-odds.
pub fn clash(lift: f32) -> f32 {
    if lift < CLASHING {
        lift - CLASHING
    } else {
        0.0
    }
}

/// One of a word's possible tags.
#[derive(Clone, Copy)]
pub struct TagChance {
    /// In the [`Pairings`].
    pub class: Option<usize>,
    /// Its log-odds against the best.
    pub score: f32,
}

/// What is known of a word's tag.
pub enum TagOdds {
    Sure(Option<usize>),
    Open(Vec<TagChance>),
    /// The pinned class, and what the network would have thought.
    Pinned(Option<usize>, Vec<TagChance>),
}

impl TagOdds {
    /// What the tag adds to a label's log-probability.
    pub fn gain(&self, pairings: &Pairings, end: End, column: Option<usize>) -> f32 {
        let lift = |class| pairings.lift(end, class, column);
        let mean = |chances: &[TagChance]| {
            let sum = |weight: f32| -> f32 {
                let terms = chances
                    .iter()
                    .map(|tag| tag.score + weight * lift(tag.class));
                terms.map(libm::expf).sum()
            };
            libm::logf(sum(1.0) / sum(0.0))
        };
        match self {
            TagOdds::Sure(class) => clash(lift(*class)),
            // Most labels go with each of the tags, and their mean is slow.
            TagOdds::Open(chances) if chances.iter().all(|tag| lift(tag.class) >= CLASHING) => 0.0,
            TagOdds::Open(chances) => clash(mean(chances)),
            // The network's labels already allow for the tags that it expected.
            TagOdds::Pinned(class, chances) => {
                clash(lift(*class)) + PIN_WEIGHT * (lift(*class) - mean(chances))
            }
        }
    }
}
