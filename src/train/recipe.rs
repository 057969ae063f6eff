//! What a pack is trained from, and how. See `docs/training.md`.

use super::{correctors, factors, lemmatizer, network, tokenizer};
use anyhow::{Result, ensure};
use serde::{Deserialize, Serialize};
use std::path::PathBuf;

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
pub struct Recipe {
    pub language: String,
    /// The licences of the data, and who made it.
    pub credits: String,
    pub output: Option<PathBuf>,
    /// Gold trees.
    pub train: Vec<PathBuf>,
    /// Makes each file of `train` a language of its own, of which at most so many words are used.
    pub pooled_words: Option<usize>,
    pub dev: Option<PathBuf>,
    /// A parser's trees for the words of `dev`.
    pub dev_parsed: Option<PathBuf>,
    /// Model-labelled trees.
    pub silver: Vec<PathBuf>,
    /// Model-labelled trees that give way to `silver` where the two differ.
    pub older_silver: Vec<PathBuf>,
    /// A full-form dictionary, which teaches lemmas.
    pub forms: Option<PathBuf>,
    /// A pack whose network is trained further, in place of a random one.
    pub start: Option<PathBuf>,
    /// Reference trees that are in neither `train` nor `silver`.
    pub pairs_reference: Option<PathBuf>,
    /// Parsers' trees for the words of `pairs_reference`.
    pub pairs: Vec<PathBuf>,
    /// A constituency parser's n-best lists, and the gold trees of their sentences.
    pub lists: Option<PathBuf>,
    pub lists_reference: Option<PathBuf>,
    /// Into how many parts `train` is cut for jackknifing, where there are no pairs.
    pub folds: usize,
    pub tokenizer: tokenizer::conventions::TokenizerRecipe,
    pub lemmatizer: lemmatizer::LemmatizerRecipe,
    pub network: network::NetworkRecipe,
    pub factors: factors::FactorRecipe,
    pub correctors: correctors::ReviserRecipe,
    /// For neighborhood correction within `auto`.
    pub revisers: correctors::RankerRecipe,
    /// These two tables are for `./build.sh pack` (docs/teacher.md).
    #[serde(rename = "source", skip_serializing)]
    pub _sources: serde::de::IgnoredAny,
    #[serde(rename = "teacher", skip_serializing)]
    pub _teacher: serde::de::IgnoredAny,
}

impl Default for Recipe {
    fn default() -> Self {
        Recipe {
            language: "und".into(),
            credits: String::new(),
            output: None,
            train: Vec::new(),
            pooled_words: None,
            dev: None,
            dev_parsed: None,
            silver: Vec::new(),
            older_silver: Vec::new(),
            forms: None,
            start: None,
            pairs_reference: None,
            pairs: Vec::new(),
            lists: None,
            lists_reference: None,
            folds: 3,
            tokenizer: Default::default(),
            lemmatizer: Default::default(),
            network: Default::default(),
            factors: Default::default(),
            correctors: Default::default(),
            revisers: correctors::RankerRecipe {
                max_bytes: 50_000,
                ..Default::default()
            },
            _sources: Default::default(),
            _teacher: Default::default(),
        }
    }
}

impl Recipe {
    pub fn check(&self) -> Result<()> {
        ensure!(
            !self.train.is_empty(),
            "there is no treebank; give one with --train, or as `train` in the recipe"
        );
        ensure!(
            self.pairs.is_empty() == self.pairs_reference.is_none(),
            "pairs need both a parser's trees (--pairs) and their reference (--pairs-reference)"
        );
        ensure!(
            self.dev_parsed.is_none() || self.dev.is_some(),
            "--dev-parsed needs its gold trees, with --dev"
        );
        ensure!(
            self.pooled_words.is_none() || self.pairs.is_empty(),
            "a pooled pack holds out references of its own, and takes no pairs"
        );
        ensure!(
            (2..=20).contains(&self.folds),
            "`folds` must be from 2 to 20"
        );
        self.network.check()
    }
}
