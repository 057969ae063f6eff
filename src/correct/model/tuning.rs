//! The few settings of a pack that are chosen on dev trees.

use crate::correct::options::Factorization;
use crate::pack::{Section, version_1};
use serde::{Deserialize, Serialize};

/// What a word's confidence is computed from, or the weight of each such sign.
pub type Signs = [f32; 13];

/// A value for each fixed trust.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct ByTrust {
    pub low: f32,
    pub medium: f32,
    pub high: f32,
}

impl From<[f32; 3]> for ByTrust {
    fn from([low, medium, high]: [f32; 3]) -> Self {
        ByTrust { low, medium, high }
    }
}

impl From<ByTrust> for [f32; 3] {
    fn from(ByTrust { low, medium, high }: ByTrust) -> Self {
        [low, medium, high]
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(from = "version_1::Tuning", into = "version_1::Tuning")]
pub struct Tuning {
    pub factorization: Factorization,
    /// The log-odds added to the input's arcs.
    pub bonuses: ByTrust,
    /// The share of near-impossible arcs at which an input gets each trust.
    pub implausible_shares: ByTrust,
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
        let ByTrust { low, medium, high } = self.implausible_shares;
        let mut others = self
            .calibration
            .iter()
            .chain([&self.revisit_margin, &self.rerank_weight]);
        <[f32; 3]>::from(self.bonuses)
            .iter()
            .all(|bonus| (0.0..=30.0).contains(bonus))
            && (0.0 <= high && high < medium && medium < low && low <= 1.0)
            && (0.0..=1.0).contains(&self.mu)
            && others.all(|value| value.abs() < 100.0)
    }
}

version_1::same_fields!(Tuning {
    factorization,
    bonuses,
    implausible_shares,
    mu,
    revisit_margin,
    rerank_weight,
    calibration
});
version_1::same_variants!(Factorization {
    Edge,
    Sibling,
    Grandparent,
    GrandSibling
});
