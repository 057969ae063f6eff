//! Mends the dependency parse of a sentence.

mod annotate;
mod correct;
mod network;
mod features;
mod pack;
mod parse;
mod sentence;
#[cfg(feature = "train")]
mod train;
