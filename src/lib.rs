//! Mends the dependency parse of a sentence.

mod correct;
mod pack;
mod sentence;
#[cfg(feature = "train")]
mod train;
