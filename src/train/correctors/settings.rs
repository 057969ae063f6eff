//! What a recipe may set about the correctors.

use serde::{Deserialize, Serialize};

/// For a model that is trained by averaged passive-aggressive ranking.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
pub struct RankerRecipe {
    pub epochs: u32,
    /// The most that one update moves a weight.
    pub aggressiveness: f32,
    /// The lead that training asks of the right candidate.
    pub margin: f32,
    /// The frequency threshold.
    pub min_count: u8,
    /// Conditional-entropy reduction applies to the combinations that are rarer than this.
    pub reduce_below: u32,
    /// The size of the table in the pack.
    pub max_bytes: usize,
}

impl Default for RankerRecipe {
    fn default() -> Self {
        RankerRecipe {
            epochs: 8,
            aggressiveness: 0.007,
            margin: 1.0,
            min_count: 3,
            reduce_below: 5,
            max_bytes: 270_000,
        }
    }
}

/// For a log-linear model.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
pub struct LogLinearRecipe {
    /// Of L-BFGS.
    pub iterations: u32,
    /// Of the Gaussian prior.
    pub variance: f32,
    /// The frequency threshold.
    pub min_count: u8,
    /// The size of the table in the pack.
    pub max_bytes: usize,
}

impl Default for LogLinearRecipe {
    fn default() -> Self {
        LogLinearRecipe {
            iterations: 25,
            variance: 0.15,
            min_count: 5,
            max_bytes: 130_000,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
pub struct ReviserRecipe {
    /// The share of the held-out errors that the first pass must let through.
    pub screen_recall: f32,
    pub screen: LogLinearRecipe,
    pub neighborhood: RankerRecipe,
    pub maxent: LogLinearRecipe,
    pub labeller: LogLinearRecipe,
}

impl Default for ReviserRecipe {
    fn default() -> Self {
        ReviserRecipe {
            screen_recall: 0.98,
            screen: LogLinearRecipe {
                iterations: 20,
                variance: 0.05,
                max_bytes: 40_000,
                ..Default::default()
            },
            neighborhood: RankerRecipe::default(),
            maxent: LogLinearRecipe::default(),
            labeller: LogLinearRecipe {
                variance: 0.4,
                max_bytes: 130_000,
                ..Default::default()
            },
        }
    }
}
