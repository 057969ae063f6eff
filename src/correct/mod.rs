//! Takes a sentence through a method. See "The path of a sentence" in `docs/architecture.md`.

mod corrector;
pub mod draft;
pub mod methods;
pub mod model;
pub mod odds;
pub mod options;
pub mod record;
pub mod revision;
pub mod steps;
#[cfg(test)]
mod tests;
pub mod trust;

pub use corrector::{Corrector, Request, WINDOW_WORDS};
