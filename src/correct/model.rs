//! Everything that one language needs, loaded from a pack.

use super::correctors::Correctors;
use super::neighborhood::rankers::Rankers;
use super::options::Factorization;
use super::pipeline::Pipeline;
use super::tuning::Tuning;
use crate::annotate::Tokenizer;
use crate::network::Network;
use crate::pack::{PackError, Reader, Section};
use crate::parse::factors::Factors;
use crate::parse::reading::Analyser;
use crate::sentence::Sentence;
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

/// The sections that hold the factors of each [`Factorization`], in its order.
pub const FACTOR_SECTIONS: [&str; 4] = ["edge", "sibling", "grandparent", "grand-sibling"];

/// A loaded pack.
pub struct Model {
    pub info: Info,
    tokenizer: Tokenizer,
    pub analyser: Analyser,
    factors: Vec<Factors>,
    reranker: Factors,
    revisers: Rankers,
    pub correctors: Correctors,
    pub tuning: Tuning,
}

impl Model {
    pub fn from_bytes(bytes: &[u8]) -> Result<Model, PackError> {
        let pack = Reader::new(bytes)?;
        let info: Info = pack.section("info")?;
        let network = Network::new(pack.section("network")?);
        Ok(Model {
            tokenizer: pack.section("tokenizer")?,
            analyser: Analyser::new(
                network,
                pack.section("lemmatizer")?,
                pack.section("lexicon")?,
                info.scheme,
            ),
            factors: FACTOR_SECTIONS
                .iter()
                .map(|name| pack.section(name))
                .collect::<Result<_, _>>()?,
            reranker: pack.section("reranker")?,
            revisers: pack.section("revisers")?,
            correctors: pack.section("correctors")?,
            tuning: pack.section("tuning")?,
            info,
        })
    }

    /// Splits text into sentences of words, with `# text`, spacing, multiword tokens and spans.
    pub fn tokenize(&self, text: &str) -> Vec<Sentence> {
        self.tokenizer.tokenize(text)
    }

    /// `None` takes the pack's own choice.
    pub fn pipeline(&self, factorization: Option<Factorization>) -> Pipeline<'_> {
        let factors = &self.factors[factorization.unwrap_or(self.tuning.factorization) as usize];
        Pipeline {
            factors,
            reranker: &self.reranker,
            revisers: &self.revisers,
            tuning: &self.tuning,
        }
    }
}
