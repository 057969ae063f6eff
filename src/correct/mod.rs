//! The correction methods, and the model that holds their tables.

mod engine;
mod model;
pub mod options;
pub mod report;

pub use engine::{Engine, WINDOW_WORDS};
pub use model::{Info, Model};
