//! Takes a sentence through a method. See "The path of a sentence" in `docs/architecture.md`.

mod compared;
pub mod confidence;
pub mod constituency;
mod corrector;
pub mod draft;
pub mod judge;
pub mod methods;
pub mod model;
pub mod odds;
pub mod options;
pub mod record;
pub mod revision;
pub mod steps;
#[cfg(test)]
mod tests;

pub use compared::{Compared, Solved};
pub use corrector::{Corrector, Request};
pub use judge::tally::WINDOW_WORDS;
