//! From plain text to words, and from tagged words to lemmas.

pub mod lemmatizer;
pub mod rules;
pub mod tokenizer;

pub use lemmatizer::{Lemmatizer, first_word};
pub use tokenizer::Tokenizer;
