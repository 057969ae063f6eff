//! The sentences of a recipe, read and checked.

use super::corpus;
use super::recipe::Recipe;
use crate::correct::model::Info;
use crate::formats::Notices;
use crate::formats::convert::{Converter, is_universal};
use crate::sentence::scheme::Scheme;
use crate::sentence::text::fold;
use crate::sentence::{BLANK, MAX_WORDS, Sentence};
use anyhow::{Result, bail, ensure};
use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

const LEAST_SENTENCES: usize = 20;
/// A weaker labeller goes most wrong on short sentences, which it takes for headings.
const SHORTEST_OLDER: usize = 8;
const COMMON_WORDS: usize = 200;
const MOST_LABELS: usize = 1000;

pub struct Data {
    pub gold: Vec<Sentence>,
    /// The newer trees, then the older.
    pub silver: Vec<Sentence>,
    pub newer_silver_count: usize,
    pub dev: Vec<Sentence>,
    /// Empty, or one for each of `dev`.
    pub dev_parsed: Vec<Sentence>,
    pub references: Vec<Sentence>,
    /// For each parser, one for each of `references`.
    pub pairs: Vec<Vec<Sentence>>,
    pub info: Info,
}

fn is_usable(sentence: &Sentence) -> bool {
    sentence.words.len() <= MAX_WORDS
        && sentence.tree().is_some()
        && sentence.words.iter().all(|word| word.deprel != BLANK)
}

/// The labelled trees of a file, and for each of its sentences whether it is among them.
fn trees(path: &Path) -> Result<(Vec<Sentence>, Vec<bool>)> {
    let mut sentences = corpus::read(path)?;
    let is_kept: Vec<bool> = sentences.iter().map(is_usable).collect();
    sentences.retain(is_usable);
    ensure!(
        !sentences.is_empty(),
        "{} has no labelled tree; give a file whose HEAD and DEPREL are filled",
        path.display()
    );
    if let Some(first) = is_kept.iter().position(|is_kept| !is_kept) {
        let (name, count) = (path.display(), is_kept.len() - sentences.len());
        super::tell(format!(
            "{name}: left out {count} without one labelled tree, first sentence {}",
            first + 1
        ));
    }
    // Whatever a treebank calls it, every method writes `root` there.
    let roots = sentences
        .iter_mut()
        .flat_map(|sentence| &mut sentence.words)
        .filter(|word| word.head == Some(0));
    roots.for_each(|word| word.deprel = crate::parse::labels::ROOT.into());
    Ok((sentences, is_kept))
}

fn all_trees(paths: &[PathBuf]) -> Result<Vec<Sentence>> {
    Ok(paths
        .iter()
        .map(|path| Ok(trees(path)?.0))
        .collect::<Result<Vec<_>>>()?
        .concat())
}

/// A parser's trees for the sentences that were kept of a reference, in the reference's scheme.
fn parsed(
    path: &Path,
    (references, is_kept): &(Vec<Sentence>, Vec<bool>),
    info: &Info,
) -> Result<Vec<Sentence>> {
    let (all, name) = (corpus::read(path)?, path.display());
    ensure!(
        all.len() == is_kept.len(),
        "{name} has {} sentences and its reference {}; parse the reference's own words",
        all.len(),
        is_kept.len()
    );
    let mut kept: Vec<Sentence> = all
        .into_iter()
        .zip(is_kept)
        .filter(|pair| *pair.1)
        .map(|pair| pair.0)
        .collect();
    if let Some(at) = kept
        .iter()
        .zip(references)
        .position(|(one, other)| one.words.len() != other.words.len())
    {
        bail!(
            "{name}: sentence {} has other words than its reference; parse the reference's own words",
            at + 1
        );
    }
    if is_universal(info.scheme, &info.labels) {
        let lines = vec![0; kept.len()];
        Converter::default().convert(&mut kept, &lines, &info.language, &mut Notices::default());
    }
    Ok(kept)
}

impl Data {
    pub fn read(recipe: &Recipe) -> Result<Data> {
        let (gold, mut silver) = (all_trees(&recipe.train)?, all_trees(&recipe.silver)?);
        let newer_silver_count = silver.len();
        let older = all_trees(&recipe.older_silver)?.into_iter();
        silver.extend(older.filter(|sentence| sentence.words.len() >= SHORTEST_OLDER));
        ensure!(
            gold.len() >= LEAST_SENTENCES,
            "the treebank has {} trees; training needs {LEAST_SENTENCES} at least",
            gold.len()
        );
        let info = info(recipe, &gold, &silver);
        ensure!(
            info.labels.len() <= MOST_LABELS,
            "the treebank has over {MOST_LABELS} labels; check that its columns are in order"
        );
        let optional =
            |path: &Option<PathBuf>| path.as_deref().map_or(Ok(Default::default()), trees);
        let (dev, references) = (optional(&recipe.dev)?, optional(&recipe.pairs_reference)?);
        Ok(Data {
            dev_parsed: recipe
                .dev_parsed
                .as_deref()
                .map_or(Ok(Vec::new()), |path| parsed(path, &dev, &info))?,
            pairs: recipe
                .pairs
                .iter()
                .map(|path| parsed(path, &references, &info))
                .collect::<Result<_>>()?,
            gold,
            silver,
            newer_silver_count,
            dev: dev.0,
            references: references.0,
            info,
        })
    }
}

fn info(recipe: &Recipe, gold: &[Sentence], silver: &[Sentence]) -> Info {
    let words = || {
        gold.iter()
            .chain(silver)
            .flat_map(|sentence| &sentence.words)
    };
    let mut counts: BTreeMap<String, usize> = BTreeMap::new();
    words()
        .filter(|word| word.form.contains(char::is_alphabetic))
        .for_each(|word| *counts.entry(fold(&word.form)).or_default() += 1);
    let total: usize = counts.values().sum();
    let mut common: Vec<_> = counts.into_iter().collect();
    common.sort_by_key(|&(_, count)| std::cmp::Reverse(count));
    common.truncate(COMMON_WORDS);
    Info {
        language: recipe.language.clone(),
        credits: recipe.credits.trim().into(),
        scheme: Scheme::detect(gold).unwrap_or(Scheme::ContentHead),
        labels: words()
            .map(|word| &word.deprel)
            .collect::<BTreeSet<_>>()
            .into_iter()
            .cloned()
            .collect(),
        common_share: common.iter().map(|word| word.1).sum::<usize>() as f32 / total.max(1) as f32,
        common_words: common.into_iter().map(|word| word.0).collect(),
    }
}
