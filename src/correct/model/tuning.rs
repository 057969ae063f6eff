//! The few settings of a pack that are chosen on dev trees. They are stored as JSON, so a new one
//! needs only a `#[serde(default)]`.

use super::info::Info;
use crate::correct::options::{Factorization, Trust};
use crate::formats::convert::is_universal;
use crate::pack::{PackError, Reader, Section, version_1};
use crate::rules::RuleSet;
use serde::{Deserialize, Serialize};

/// What a word's confidence is computed from, or the weight of each such sign.
pub type Signs = [f32; 10];

/// A value for each fixed trust.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct ByTrust {
    pub low: f32,
    pub medium: f32,
    pub high: f32,
}

impl ByTrust {
    /// `None` where the trust is left to the judge.
    pub fn at(self, trust: Trust) -> Option<f32> {
        match trust {
            Trust::Auto => None,
            Trust::Low => Some(self.low),
            Trust::Medium => Some(self.medium),
            Trust::High => Some(self.high),
        }
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub struct Tuning {
    pub factorization: Factorization,
    /// The log-odds added to the input's arcs.
    pub bonuses: ByTrust,
    /// The weight of the parser's confidence beside the lexicon's score, in a patch.
    pub mu: f32,
    /// The log-odds by which neighborhood correction must prefer a head to the parser's.
    pub revisit_margin: f32,
    /// The weight of the reranker's score beside the parser's.
    pub rerank_weight: f32,
    /// The weights of a logistic model of a link's being right.
    pub calibration: Signs,
    /// The rules of UD that the treebank obeys.
    pub rules: RuleSet,
}

impl Section for Tuning {
    fn is_sound(&self) -> bool {
        let ByTrust { low, medium, high } = self.bonuses;
        let mut others = self
            .calibration
            .iter()
            .chain([&self.revisit_margin, &self.rerank_weight]);
        [low, medium, high]
            .iter()
            .all(|bonus| (0.0..=30.0).contains(bonus))
            && (0.0..=1.0).contains(&self.mu)
            && others.all(|value| value.abs() < 100.0)
    }
}

impl Tuning {
    pub fn read(pack: &Reader, info: &Info) -> Result<Tuning, PackError> {
        if pack.has("settings") {
            return pack.settings("settings");
        }
        // Format 1 does not say which rules its treebank obeys, so its labels decide.
        let rules = if is_universal(info.scheme, &info.labels) {
            RuleSet::ALL
        } else {
            RuleSet::NONE
        };
        let FromVersion1(tuning) = pack.section("tuning")?;
        Ok(Tuning { rules, ..tuning })
    }
}

#[derive(Deserialize)]
#[serde(from = "version_1::Tuning")]
struct FromVersion1(Tuning);

impl Section for FromVersion1 {
    fn is_sound(&self) -> bool {
        self.0.is_sound()
    }
}

impl From<version_1::Tuning> for FromVersion1 {
    fn from(stored: version_1::Tuning) -> Self {
        let [low, medium, high] = stored.bonuses;
        FromVersion1(Tuning {
            factorization: stored.factorization.into(),
            bonuses: ByTrust { low, medium, high },
            mu: stored.mu,
            revisit_margin: stored.revisit_margin,
            rerank_weight: stored.rerank_weight,
            // Its last three weights are for an input's arcs, which the judge now weighs.
            calibration: std::array::from_fn(|sign| stored.calibration[sign]),
            rules: RuleSet::NONE,
        })
    }
}

version_1::same_variants!(Factorization {
    Edge,
    Sibling,
    Grandparent,
    GrandSibling
});
