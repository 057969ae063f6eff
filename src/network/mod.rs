//! The quantised encoder: words to tag, arc and label scores.

pub mod layers;
pub mod math;
pub mod tags;
pub mod vocabulary;
