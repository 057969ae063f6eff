//! What became of a sentence: one record a word, from the step that decides it to the output.

mod analysis;
mod breaks;
pub mod repairs;
pub mod tags;
mod word;

pub use analysis::{Analysis, Refusal, WeighedPatch};
pub use breaks::RuleBreak;
pub use word::{Attachment, Candidate, Dispute, Record};
