//! The methods, each a list of steps over a draft. `docs/architecture.md` says how to add one.

use super::revision::HeadModel;
use super::steps::{self, Step};
use serde::{Deserialize, Serialize};

/// How a tree is corrected.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Method {
    /// The network's second opinion, then the ILP, then neighborhood correction
    #[default]
    Auto,
    /// Move each word to the best head near its old one, from the input tree alone
    Neighborhood,
    /// Choose each head with a log-linear model, from the input tree alone
    Maxent,
    /// Choose among the parser's best trees and the input's
    Rerank,
    /// Choose frames and word pairs with an ILP, and parse around them
    Patch,
    /// Only read, convert and repair: change no arc that a tree can keep
    None,
}

/// What a method does to each sentence.
#[derive(Clone, Copy)]
pub enum Plan {
    /// Draft the parser's best tree, with a bonus for the input's arcs, and take these steps.
    Reparse(&'static [Step]),
    /// Start from the input's own tree, and revise it with a model that sees nothing else, or with
    /// none. The network is asked only where that tree needs repair.
    Revise(Option<HeadModel>),
}

impl Method {
    pub(crate) fn plan(self) -> Plan {
        use steps::{keep_rules, mend_subtypes, patch, pool_best_trees, rerank, revisit};
        match self {
            Method::Auto => Plan::Reparse(&[patch, revisit, mend_subtypes, keep_rules]),
            Method::Patch => Plan::Reparse(&[pool_best_trees, patch, mend_subtypes, keep_rules]),
            Method::Rerank => Plan::Reparse(&[rerank, mend_subtypes, keep_rules]),
            Method::Neighborhood => Plan::Revise(Some(HeadModel::Neighborhood)),
            Method::Maxent => Plan::Revise(Some(HeadModel::Maxent)),
            Method::None => Plan::Revise(None),
        }
    }
}
