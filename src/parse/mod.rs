//! From arc scores to trees.

pub mod mst;
mod scores;

pub use scores::{ArcScores, FORBIDDEN};
