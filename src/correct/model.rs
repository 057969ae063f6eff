//! Everything that one language needs, loaded from a pack.

use crate::pack::{PackError, Reader, Section};
use crate::sentence::scheme::Scheme;
use serde::{Deserialize, Serialize};

/// What a pack says about itself.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Info {
    /// A language code such as `en`, or `und` where training was told none.
    pub language: String,
    /// The licences of the training data, and who made it.
    pub credits: String,
    pub scheme: Scheme,
    /// Every label of the training trees, subtypes included.
    pub labels: Vec<String>,
    /// The commonest lower-cased words that have a letter, by which the language is recognised.
    pub common_words: Vec<String>,
    /// Their share of the training words that have a letter.
    pub common_share: f32,
}

impl Section for Info {
    fn is_sound(&self) -> bool {
        (0.0..=1.0).contains(&self.common_share)
    }
}

/// A loaded pack.
pub struct Model {
    pub info: Info,
}

impl Model {
    pub fn from_bytes(bytes: &[u8]) -> Result<Model, PackError> {
        Ok(Model { info: Reader::new(bytes)?.section("info")? })
    }

    /// Splits text into sentences of words, with `# text`, spacing, multiword tokens and spans.
    pub fn tokenize(&self, _text: &str) -> Vec<crate::sentence::Sentence> {
        todo!()
    }
}
