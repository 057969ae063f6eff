//! Everything that one language needs, as it runs. [`crate::pack`] has how it is stored.

mod info;
mod list_ranker;
mod load;
mod tables;
mod tuning;

pub use info::Info;
pub use list_ranker::ListRanker;
pub use load::Model;
pub use tables::Tables;
#[cfg(any(test, feature = "train"))]
pub use tuning::ByTrust;
pub use tuning::{Signs, Tuning};
