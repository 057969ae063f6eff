//! From words to scores, and from scores to trees.

pub mod atoms;
pub mod climb;
pub mod constituents;
pub mod contractions;
pub mod encoder;
pub mod factors;
pub mod kbest;
pub mod labels;
pub mod lattice;
mod marginals;
pub mod mst;
pub mod pairings;
pub mod parts;
pub mod pins;
pub mod prior;
pub mod reading;
mod scores;
pub mod tag_odds;
#[cfg(test)]
mod tests;

pub use scores::{ArcScores, FORBIDDEN};
