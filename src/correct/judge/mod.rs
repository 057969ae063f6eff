//! Decides how far the input is to be believed. See "The judge" in `docs/methods.md`.
//!
//! Each sentence is first compared with the network's reading ([`comparison`]). The comparisons of
//! a window tell what kind of source made it ([`source`]). With that, each word's [`signs`] give the
//! [`chances`] that the input or the network is right about it, and those give its bonus.

pub mod chances;
pub mod comparison;
pub mod judgement;
pub mod oddities;
pub mod patterns;
pub mod perceptron;
mod ruling;
pub mod signs;
pub mod source;
pub mod weights;

pub use chances::Chances;
pub use comparison::Comparison;
pub use judgement::Judgement;
pub use ruling::Ruling;
pub use source::Evidence;
pub use weights::Judge;
