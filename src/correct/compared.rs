//! A window between the two phases of a correction: read and compared, but not yet judged or solved.

use super::judge::Comparison;
use super::model::Model;
use super::record::{Analysis, Refusal};
use crate::parse::lattice::Lattice;
use crate::parse::reading::Reading;
use crate::sentence::Sentence;
use self_cell::self_cell;
use std::sync::Arc;

type EachReading<'a> = Vec<Result<Reading<'a>, Refusal>>;
type EachComparison<'a> = Vec<Result<Contested<'a>, Refusal>>;

/// One sentence's links, and where its own tree differs from the network's.
pub struct Contested<'a> {
    pub lattice: Lattice<'a>,
    pub comparison: Comparison,
    /// For a sentence with pins, the same without them. A pin bends the network's reading, which
    /// must not change what the source is taken for.
    pub unpinned: Option<Comparison>,
}

self_cell!(
    /// What the network made of each sentence, with the pack that it borrows from.
    pub struct Readings {
        owner: Arc<Model>,
        #[covariant]
        dependent: EachReading,
    }
);

self_cell!(
    pub struct Comparisons {
        owner: (Vec<Sentence>, Readings),
        #[covariant]
        dependent: EachComparison,
    }
);

/// It owns all that it needs, so a worker may keep it until the evidence of the earlier windows comes.
pub enum Compared {
    /// For a method that asks the judge.
    Open(Comparisons),
    /// Any other has done all its work.
    Solved(Solved),
}

/// What came of each sentence of a window.
pub struct Solved {
    pub analyses: Vec<Result<Analysis, Refusal>>,
    /// A sentence moves into its analysis, and stays here if it is refused.
    pub refused: Vec<Sentence>,
}
