//! The correction methods, and the model that holds their tables.

pub mod confidence;
pub mod correctors;
pub mod draft;
mod engine;
pub mod labeller;
pub mod maxent;
mod model;
pub mod neighborhood;
pub mod options;
mod outcome;
pub mod patch;
pub mod pipeline;
pub mod report;
pub mod rerank;
pub mod revisit;
mod subtypes;
pub mod trust;
pub mod tuning;

pub use engine::{Engine, WINDOW_WORDS, map};
#[cfg(feature = "train")]
pub use model::FACTOR_SECTIONS;
pub use model::{Info, Model};
