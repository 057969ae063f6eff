//! Decides how far the input is to be believed. See "The judge" in `docs/methods.md`.
//!
//! Each sentence is first compared with the network's reading ([`comparison`]), which gives each word
//! its [`signs`]. Their [`tally`] tells where one source gives way to another ([`runs`]), and what made
//! each run. With that, the signs give the [`chances`] that the input or the network is right about a
//! word, and those give its bonus.

pub mod chances;
pub mod comparison;
mod evidence;
pub mod judgement;
pub mod oddities;
pub mod patterns;
pub mod perceptron;
mod ruling;
pub mod runs;
pub mod signs;
pub mod standing;
pub mod tally;
pub mod telltales;
pub mod weights;

pub use chances::Chances;
pub use evidence::Evidence;
pub use judgement::Judgement;
pub use ruling::Ruling;
pub use standing::Comparison;
pub use weights::Judge;
