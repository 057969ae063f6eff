//! How long and how hard the network learns.

use super::kinship::Kinship;
use crate::train::network::Pace;

/// For a treebank of so many words. The work grows with the root of that, so a small one gets more passes.
pub fn pace(kinship: Kinship, words: usize) -> Pace {
    let root = (words as f32).sqrt();
    let step_words = (1.5 * root) as usize;
    if kinship.suits() {
        return Pace {
            words: (500.0 * root) as usize,
            step_words,
            rate: 0.0006,
            embedding_rate: 0.03,
            dropout: 0.2,
            tagged: 0.35,
            // Further, and the pack loses more on its own genre than it gains on the new one.
            reach: 0.55,
        };
    }
    Pace {
        words: (1300.0 * root) as usize,
        step_words,
        // The fewer the trees, the more is to be kept of what other languages have taught.
        rate: (0.0006 + 0.000_009 * root).min(0.002),
        embedding_rate: 0.03,
        dropout: 0.35,
        tagged: 0.5,
        reach: 1.0,
    }
}
