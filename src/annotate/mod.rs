//! From plain text to words, and from tagged words to lemmas.

pub mod dictionary;
mod lemmas;
pub mod lemmatizer;
pub mod rules;
pub mod tokenizer;

pub use lemmas::Lemmas;
pub use lemmatizer::Lemmatizer;
pub use tokenizer::{Cutting, Tokenizer};
