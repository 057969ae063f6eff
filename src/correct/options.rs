//! What a caller may choose about a correction.

use serde::{Deserialize, Serialize};

/// How a tree is corrected.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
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
}

/// How far the input's arcs are believed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Trust {
    /// Judge from the input itself
    #[default]
    Auto,
    /// A weak parser: overrule it freely
    Low,
    /// A parser about as good as this one
    Medium,
    /// A strong parser or a treebank: change only what is plainly wrong
    High,
}

/// Which groups of arcs the parser scores together.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Factorization {
    /// Single arcs
    Edge,
    /// Arcs, and pairs of adjacent dependents of one head
    Sibling,
    /// Arcs, and chains of two arcs
    Grandparent,
    /// All of those, and adjacent dependents with their grandparent
    GrandSibling,
}

/// The choices that the engine reads.
#[derive(Clone, Copy, Debug, Default)]
pub struct Settings {
    pub method: Method,
    pub trust: Trust,
    /// Whether LEMMA, UPOS, XPOS and FEATS may change.
    pub retag: bool,
    /// Whether reports carry an [`Explanation`](super::report::Explanation).
    pub explain: bool,
    /// `None` takes the pack's own choice.
    pub factorization: Option<Factorization>,
}
