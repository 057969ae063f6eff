//! The few settings of a pack that are chosen on dev trees.

use super::confidence::Signs;
use super::options::{Factorization, Trust};
use crate::pack::Section;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Tuning {
    pub factorization: Factorization,
    /// The log-odds added to the input's arcs at low, medium and high trust.
    pub bonuses: [f32; 3],
    /// The share of near-impossible arcs at which an input gets low, medium and high trust.
    pub implausible_shares: [f32; 3],
    /// The weight of the parser's confidence beside the lexicon's score, in a patch.
    pub mu: f32,
    /// The log-odds by which neighborhood correction must prefer a head to the parser's.
    pub revisit_margin: f32,
    /// The weight of the reranker's score beside the parser's.
    pub rerank_weight: f32,
    /// The weights of a logistic model of a link's being right.
    pub calibration: Signs,
}

impl Section for Tuning {
    fn is_sound(&self) -> bool {
        let [low, medium, high] = self.implausible_shares;
        let mut others = self
            .calibration
            .iter()
            .chain([&self.revisit_margin, &self.rerank_weight]);
        self.bonuses
            .iter()
            .all(|bonus| (0.0..=30.0).contains(bonus))
            && (0.0 <= high && high < medium && medium < low && low <= 1.0)
            && (0.0..=1.0).contains(&self.mu)
            && others.all(|value| value.abs() < 100.0)
    }
}

impl Tuning {
    /// The bonus for an input of which `share` is near impossible.
    pub fn bonus(&self, trust: Trust, share: f32) -> f32 {
        let ([low, medium, high], [at_low, at_medium, at_high]) =
            (self.bonuses, self.implausible_shares);
        let way = |from: f32, to: f32| ((share - from) / (to - from)).clamp(0.0, 1.0);
        match trust {
            Trust::Low => low,
            Trust::Medium => medium,
            Trust::High => high,
            Trust::Auto => {
                low + (medium - low) * way(at_low, at_medium)
                    + (high - medium) * way(at_medium, at_high)
            }
        }
    }
}
