//! What the judge is fitted on, and how. `models/judge.toml` explains each key.

use crate::correct::judge::weights::Policy;
use anyhow::{Context, Result};
use serde::{Deserialize, Serialize};
use std::path::{Path, PathBuf};

#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
pub struct JudgeRecipe {
    #[serde(skip)]
    folder: PathBuf,
    pub seed: u64,
    pub steps: usize,
    pub policy: Policy,
    pub penalties: Penalties,
    #[serde(rename = "size")]
    pub sizes: Vec<Size>,
    pub weights: Weights,
    pub oddities: OddityFiles,
    pub telltales: Vec<TelltaleFiles>,
    #[serde(rename = "set")]
    pub sets: Vec<Set>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Penalties {
    pub suspicion: f32,
    pub source: f32,
    pub words: f32,
}

/// One length of input that the judge must serve.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Size {
    pub words: usize,
    pub documents: usize,
    pub weight: f32,
    pub people: f32,
    pub sloppy: f32,
}

/// Of each kind of document, beside the weakest parser's raw output.
#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
pub struct Weights {
    pub treebank: f32,
    pub other_conventions: f32,
    pub old_release: f32,
    pub mixed: f32,
    pub further_parser: f32,
    pub valid_parser: f32,
    pub gold_tags: f32,
    pub easy: f32,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct OddityFiles {
    pub treebanks: Vec<PathBuf>,
    pub parsed: Vec<PathBuf>,
    pub references: Vec<PathBuf>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct TelltaleFiles {
    #[serde(rename = "parsed")]
    pub is_parsed: bool,
    /// How many are read from the start of each file.
    pub words: usize,
    pub files: Vec<PathBuf>,
}

/// Gold trees of one genre, and other trees over the same words.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Set {
    pub name: String,
    pub language: String,
    pub weight: f32,
    pub gold: PathBuf,
    /// Whether `gold` is a model's work, which can score a parser but not stand for people.
    #[serde(default, rename = "model-labelled")]
    pub is_model_labelled: bool,
    /// The weakest parser first.
    pub parsed: Vec<PathBuf>,
    pub old: Option<PathBuf>,
}

impl JudgeRecipe {
    pub fn read(path: &Path, data: &Path) -> Result<Self> {
        let text = std::fs::read_to_string(path)
            .with_context(|| format!("cannot read {}", path.display()))?;
        let recipe: Self = toml::from_str(&text)
            .with_context(|| format!("{} is not a recipe for the judge", path.display()))?;
        Ok(JudgeRecipe {
            folder: data.into(),
            ..recipe
        })
    }

    pub fn path(&self, file: &Path) -> PathBuf {
        self.folder.join(file)
    }
}
