//! The correction methods, and the model that holds their tables.

pub mod correctors;
mod engine;
pub mod labeller;
pub mod maxent;
pub mod neighborhood;
mod model;
pub mod options;
pub mod report;

pub use engine::{Engine, WINDOW_WORDS};
pub use model::{Info, Model};
