//! What a caller may choose about a correction, beside its method.

use serde::{Deserialize, Serialize};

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

impl Factorization {
    pub(crate) const ALL: [Self; 4] = [
        Self::Edge,
        Self::Sibling,
        Self::Grandparent,
        Self::GrandSibling,
    ];

    /// Also the name of its section in a pack.
    pub(crate) fn name(self) -> &'static str {
        ["edge", "sibling", "grandparent", "grand-sibling"][self as usize]
    }
}
