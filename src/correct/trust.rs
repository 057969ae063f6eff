//! Judges an input's quality from how many of its arcs the network finds near impossible.

use super::model::Tuning;
use super::options::Trust;
use crate::parse::lattice::Prior;
use crate::parse::reading::Reading;
use crate::sentence::Sentence;
use crate::sentence::scheme::Kind;

const NEAR_IMPOSSIBLE: f32 = 0.004;
/// Whoever brings one sentence suspects it, so trust starts low, as firmly as this many words would show.
const PRIOR_WORDS: f32 = 60.0;
/// What is left of a window's evidence when the next one comes.
const MEMORY: f32 = 0.6;

/// Counts of the input's arcs.
#[derive(Clone, Copy, Default)]
pub struct Evidence {
    arcs: f32,
    implausible: f32,
}

impl Evidence {
    /// Punctuation is left out: treebanks attach it in too many ways.
    pub fn add(&mut self, reading: &Reading, input: &Sentence) {
        let words = reading
            .scores
            .words()
            .filter(|&word| reading.kinds[word] != Kind::Punctuation);
        for word in words.filter(|&word| !reading.is_head_pinned(word)) {
            if let Some(head) = (Prior { input, bonus: 0.0 }).head(word) {
                self.arcs += 1.0;
                self.implausible += f32::from(reading.marginals.get(head, word) < NEAR_IMPOSSIBLE);
            }
        }
    }

    pub fn fade(&mut self) {
        self.arcs *= MEMORY;
        self.implausible *= MEMORY;
    }

    #[cfg(feature = "train")]
    pub fn raw_share(&self) -> f32 {
        self.implausible / self.arcs.max(1.0)
    }

    /// The log-odds to add to the input's arcs.
    pub fn bonus(&self, trust: Trust, tuning: &Tuning) -> f32 {
        let (bonus, at) = (tuning.bonuses, tuning.implausible_shares);
        let share = (self.implausible + PRIOR_WORDS * at.low) / (self.arcs + PRIOR_WORDS);
        let way = |from: f32, to: f32| ((share - from) / (to - from)).clamp(0.0, 1.0);
        match trust {
            Trust::Low => bonus.low,
            Trust::Medium => bonus.medium,
            Trust::High => bonus.high,
            Trust::Auto => {
                bonus.low
                    + (bonus.medium - bonus.low) * way(at.low, at.medium)
                    + (bonus.high - bonus.medium) * way(at.medium, at.high)
            }
        }
    }
}
