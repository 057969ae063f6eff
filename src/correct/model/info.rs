//! What a pack says about itself.

use crate::pack::{Section, version_1};
use crate::sentence::scheme::Scheme;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(from = "version_1::Info", into = "version_1::Info")]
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

version_1::same_fields!(Info {
    language,
    credits,
    scheme,
    labels,
    common_words,
    common_share
});
