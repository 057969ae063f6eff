//! From words to scores, and from scores to trees.

pub mod climb;
pub mod factors;
pub mod facts;
pub mod kbest;
pub mod labels;
pub mod lattice;
mod marginals;
pub mod mst;
pub mod parts;
mod pins;
pub mod reading;
mod scores;
#[cfg(test)]
mod tests;

pub use scores::{ArcScores, FORBIDDEN};
