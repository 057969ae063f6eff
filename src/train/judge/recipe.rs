//! What the judge is fitted on, and how. `models/judge.toml` explains each key.

use anyhow::{Context, Result};
use serde::Deserialize;
use std::path::{Path, PathBuf};

#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
pub struct JudgeRecipe {
    #[serde(skip)]
    folder: PathBuf,
    pub seed: u64,
    pub steps: usize,
    pub words_a_weight: f32,
    pub source_penalty: f32,
    pub lone_treebank: f32,
    pub cleanness_shift: f32,
    pub soundness_shift: f32,
    pub caution: f32,
    pub restraint: f32,
    pub weights: Weights,
    pub oddities: OddityFiles,
    #[serde(rename = "set")]
    pub sets: Vec<Set>,
}

/// Of each kind of source, beside a parser's raw output.
#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
pub struct Weights {
    pub treebank: f32,
    pub lax_treebank: f32,
    pub flawed_treebank: f32,
    pub old_release: f32,
    pub valid_parser: f32,
    pub gold_tags: f32,
    pub small_pack: f32,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct OddityFiles {
    pub treebanks: Vec<PathBuf>,
    pub parsed: Vec<PathBuf>,
    pub references: Vec<PathBuf>,
}

/// Gold trees of one genre, and other trees over the same words.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Set {
    pub name: String,
    pub language: String,
    pub weight: f32,
    pub gold: PathBuf,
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
